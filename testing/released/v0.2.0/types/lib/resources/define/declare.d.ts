import { PgTable } from 'drizzle-orm/pg-core';
import type { Text } from '../../language/messages';
import type { Actions, Additions, ChildOptions, Declaration, RowOf } from '../model/declaration';
import type { Json, Row } from '../model/description';
import type { At, Inferred, SqlValue, Stepping } from '../model/inferred';
import type { ResourceTypes } from '../model/record-types';
import type { States, Transitions } from '../model/states';
import { type Records } from './records';
import { type Resource } from './resource';
export interface DeclaredResource<Name extends string, Item, Types extends ResourceTypes> extends Resource<Item>, Records<Types> {
    name: Name;
}
type ItemOf<Table extends PgTable, Extra extends string> = RowOf<Table> & Record<Extra, Json>;
type Whole<Table extends PgTable, Computed extends string, Others extends string, Formulas> = ItemOf<Table, Others> & {
    [Name in Computed]: SqlValue<At<Formulas, Name>, Json>;
};
type ChildRows<Parts> = unknown extends Parts ? unknown : {
    [Field in keyof Parts]: Parts[Field][];
};
type Noted<Given> = [Given] extends [unknown] ? unknown : Given;
export declare function resource<Table extends PgTable, Computed extends string = never, Virtual extends string = never, Linked extends string = never, Inputs = object, Name extends string = string, Formulas = unknown, Declared = unknown, Parts = unknown, StateField extends keyof RowOf<Table> = keyof RowOf<Table>, StepInputs = object>(name: Name, declaration: {
    table: Table;
    actions?: Actions<NoInfer<Whole<Table, Computed, Virtual | Linked, Formulas> & ChildRows<Parts>>, Inputs, At<Declared, 'actions'>, Text>;
    states?: {
        field: StateField;
        transitions: Transitions<NoInfer<Whole<Table, Computed, Virtual | Linked, Formulas> & ChildRows<Parts>>, NoInfer<RowOf<Table>[StateField] & string>, StepInputs, Text>;
    } & Pick<States<Row, NoInfer<RowOf<Table>[StateField] & string>, NoInfer<keyof RowOf<Table> | Virtual | Linked | (keyof Parts & string)>>, 'initial' | 'locks'>;
    computed?: Noted<{
        [Field in keyof Formulas]: Formulas[Field];
    }>;
    children?: {
        [Field in keyof Parts]: {
            resource: Resource<Parts[Field]>;
        } & ChildOptions<NoInfer<keyof Parts[Field] & string>>;
    };
} & Additions<RowOf<Table>, Computed, Virtual, Linked> & Declaration<NoInfer<Whole<Table, Computed, Virtual | Linked, Formulas> & ChildRows<Parts>>, NoInfer<keyof RowOf<Table> | Computed | Virtual | Linked | (keyof Parts & string)>, Text, boolean | string> & Noted<Declared>): DeclaredResource<Name, ItemOf<Table, Computed | Virtual | Linked> & ChildRows<Parts>, Inferred<Table, Declared> & Stepping<Inferred<Table, Declared>['record'], StepInputs>>;
export declare function resourcesFrom<Declared extends Resource[] = []>(module: string, schema: object, given?: [...Declared]): [...Declared, ...Resource[]];
export {};
