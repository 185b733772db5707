import type { Scope } from '../../access/scope';
import type { Statement, TextRow } from '../../db/statement';
import { type Target, type View } from '../access/view';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import type { Labels, Row } from '../model/description';
import { type PageTexts } from './page-texts';
export interface SelectPlan {
    fields: Field[];
    head?: string;
    joins?: string;
    conditions: string[];
    tail?: string;
    extras?: string[];
    sortValues?: string[];
    sortTypes?: string[];
    preview?: number;
    maxBytes?: number;
    mostRows?: number;
    withLabels?: boolean | 'unique';
    prepare?: boolean;
    isQuick?: boolean;
}
export interface Selected {
    records: Row[];
    extras: TextRow[];
    labels: Labels;
    endsEarly?: boolean;
}
interface PlannedSelect extends PageTexts {
    canBeKept: boolean;
    read(rows: TextRow[]): Selected;
}
export declare function select(view: View, statement: Statement, plan: SelectPlan): Promise<Selected>;
export declare function planSelect(view: View, statement: Statement, plan: SelectPlan): PlannedSelect;
export declare function only(fields: Field[], record: Row): Row;
export declare function labelSql(scope: Scope, resource: Resource): string;
export declare function withUniqueLabel({ resource, field }: Target): Target;
export declare function labelLookup(scope: Scope, { resource, field }: Target, value: string, statement: Statement): string;
export {};
