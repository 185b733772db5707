export declare const MAX_GROUP_DEPTH = 3;
export declare const MAX_STEPS = 3;
export declare const MAX_CONDITIONS = 100;
export declare const MAX_RELATIONS = 20;
export declare const ME = "me";
export declare const RELATIVE_DATE: RegExp;
export declare const JSON_KEY: RegExp;
export declare const FILTER_OPERATORS: readonly ['eq', 'ne', 'gt', 'gte', 'lt', 'lte', 'in', 'contains', 'startsWith', 'under', 'null'];
export type Operand = string | number | boolean | (string | number | boolean)[];
export type FieldTests = {
    [Operator in (typeof FILTER_OPERATORS)[number]]?: Operand;
};
export interface RelatedTests {
    some?: Filter;
    none?: Filter;
}
export interface Filter {
    [name: string]: Operand | FieldTests | RelatedTests | Filter | Filter[] | undefined;
}
export declare function isGroup(name: string, given: unknown): given is Filter[];
export declare function filterToParameters(filter: Filter, prefix?: string): [string, string][];
export declare function isFilterParameter(name: string): boolean;
export declare function filterFromParameters(parameters: URLSearchParams): Filter;
export declare function isOperator(name: string): boolean;
export declare function tooDeep(name: string): Error;
