import type { Json, Row } from './description';
export interface Children {
    resource: string;
    field: string;
    position?: string;
    columns?: string[];
    totals?: string[];
}
export declare const MAX_CHILDREN = 1000;
export declare function tooManyChildren(): string;
export declare const MAX_LEVELS = 2;
export declare function markHidden(row: Row): void;
export declare function isHidden(row: Row): boolean;
export declare function rowsIn(value: Json | undefined): Row[];
export declare function rowIn(value: Json | undefined): Row;
