import { type Scope } from '../../access/scope';
import type { Statement } from '../../db/statement';
import type { Context } from '../../runtime/context';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import type { Clock } from '../model/relative-dates';
import { type Catalog } from './catalog';
export interface View<Within extends Context = Context> {
    context: Within;
    catalog: Catalog;
    resource: Resource;
    fields: Field[];
    languages: string[];
    reading?: string[];
    level?: number;
    clock?: Clock;
    fetchedKeys?: Map<string, (statement: Statement) => string>;
}
export interface Target {
    resource: Resource;
    field: Field;
}
export declare function viewOf<Within extends Context>(context: Within, resource: Resource): Promise<View<Within>>;
export declare function fieldsFor(scope: Scope, catalog: Catalog, resource: Resource): Field[];
export declare function relationOf(catalog: Catalog, { references, relation }: Field | Pick<Field, 'references' | 'relation'>): Target | undefined;
export declare function holdsAccounts({ context, catalog }: View, field: Field): boolean;
export declare function targetOf({ context, catalog }: Pick<View, 'context' | 'catalog'>, field: Field): Target | undefined;
export declare function labelledTargetOf({ context, catalog }: Pick<View, 'context' | 'catalog'>, field: Field): Target | undefined;
export declare function editabilityOf({ context, catalog, resource }: View, field: Field): Field['editable'];
export declare function labelFieldsFor(scope: Scope, { labelFields, key }: Resource): Field[];
export declare function uniqueLabelFor(scope: Scope, { uniqueLabel }: Resource): Field | undefined;
export declare function isReadableBy(scope: Scope, field: Field): boolean;
