import type { Json, Row } from './description';
import type { Filter as AnyFilter, RelatedTests } from './filter';
interface Untyped extends Record<'record' | 'listed' | 'created' | 'create' | 'update', Row> {
    actions: Record<string, {
        input: Row;
        result: unknown;
    }>;
}
export type ResourceTypes = Record<keyof Untyped, unknown>;
export type TypesOf<Of> = Of extends {
    types?: infer Types extends ResourceTypes;
} ? Types : Untyped;
export type RecordOf<Of> = TypesOf<Of>['record'];
export type ListedOf<Of> = TypesOf<Of>['listed'];
export type DraftOf<Of> = unknown extends Of ? Row : {
    [Name in FieldOf<Of>]?: RecordOf<Of>[Name] | null;
};
export type FieldOf<Of> = keyof RecordOf<Of> & string;
export type ValueOf<Of, Name extends FieldOf<Of>> = string extends Name ? Json | undefined : RecordOf<Of>[Name];
export interface QueryFor<Item> {
    q?: string;
    filter?: FilterFor<Item>;
    sort?: Sort<Item> | Sort<Item>[];
    expand?: Expand<Item> | Expand<Item>[];
    limit?: number;
    cursor?: string;
    page?: number;
    count?: 'exact';
    lang?: string;
}
type FilterFor<Item> = string extends keyof Item ? AnyFilter : {
    [Name in keyof Item]?: Filter<Operand<Item[Name]>> | RelatedFor<Item[Name]>;
} & {
    [Name in Path<Item>]?: Filter<Scalar> | RelatedTests;
} & {
    [Name in Referrers]?: RelatedTests;
} & Omit<Groups<Item>, keyof Item>;
interface Groups<Item> {
    or?: FilterFor<Item>[];
    and?: FilterFor<Item>[];
    not?: FilterFor<Item>;
}
type RelatedFor<Value> = NonNullable<Value> extends (infer Child)[] ? [Child] extends [Scalar] ? RelatedTests : {
    some?: FilterFor<Child>;
    none?: FilterFor<Child>;
} : never;
type Scalar = string | number | boolean;
type Operand<Value> = Value extends (infer Item)[] ? Extract<Item, Scalar> : string extends Value ? string | number : Extract<Value, Scalar>;
type Filter<Value> = Value | ({
    [Operator in 'eq' | 'ne' | 'gt' | 'gte' | 'lt' | 'lte' | 'under']?: Value;
} & {
    in?: Value[];
    contains?: Value | string;
    startsWith?: string;
    null?: boolean;
});
type Path<Item> = `${keyof Item & string}.${string}`;
type Referrers = `${string}:${string}`;
type Sort<Item> = `${'' | '-'}${(keyof Item & string) | Path<Item>}`;
type Expand<Item> = (keyof Item & string) | Path<Item> | Referrers;
export {};
