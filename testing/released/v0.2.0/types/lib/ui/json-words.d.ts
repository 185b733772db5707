import type { Json } from '../resources/model/description';
export interface JsonChange {
    place: string;
    from?: string;
    to?: string;
}
export declare function jsonInWords(value: Json, separator?: string): string;
export declare function changesBetween(before: Json, after: Json, path?: string[]): JsonChange[];
