import type { Labels, ResourceDescription, Total } from './outputs';
export type { BlockDescription, Choice, FieldDescription, FieldKind, InputKind, Relation, } from '../../values/outputs';
export type { ActionDescription, HiddenParts, Labels, OnDelete, Option, OptionsPage, RelatedDescription, ResourceDescription, Total, } from './outputs';
export type Json = string | number | boolean | null | Json[] | {
    [key: string]: Json;
};
export type Row = Record<string, Json>;
export declare const TRANSLATIONS = "translations";
export declare const LISTED_LINKS = 100;
export declare const MASK = "\u2022\u2022\u2022\u2022\u2022\u2022\u2022\u2022";
export type Translations = Record<string, Row>;
export type Condition<Name extends string = string> = {
    field: Name;
    not?: boolean;
} & ({
    equals: Json;
} | {
    oneOf: Json[];
});
export type Layout<Name extends string = string, Label = string> = Name | {
    section: Label;
    help?: Label;
    visibleWhen?: Condition;
    children: Layout<Name, Label>[];
} | {
    columns: number;
    children: Layout<Name, Label>[];
};
export type ResourceNames = Pick<ResourceDescription, 'singular' | 'plural' | 'inSentence'>;
export type FilterOperator = 'eq' | 'ne' | 'gt' | 'gte' | 'lt' | 'lte' | 'in' | 'contains' | 'null';
export type Included = Record<string, Record<string, Row>>;
export interface ListPage<Item = Row> {
    data: Item[];
    labels: Labels;
    included?: Included;
    nextCursor: string | null;
    total: Total;
}
export interface RecordResult<Item = Row> {
    data: Item;
    labels: Labels;
    included?: Included;
    refused?: ('update' | 'delete')[];
    refusedActions?: string[];
    reasons?: Record<string, string>;
    large?: Record<string, number>;
    transactionId?: string;
    etag: string;
}
