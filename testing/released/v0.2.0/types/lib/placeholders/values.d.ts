import type { FieldDescription, Json } from '../resources/model/description';
export interface PlaceholderValue {
    raw: Json;
    text: string;
    html?: string;
    field?: FieldDescription;
    refersTo?: string;
    items?: PlaceholderValues[];
    repeats?: boolean;
}
export type PlaceholderValues = Map<string, PlaceholderValue>;
export interface Wording {
    timeZone: string;
    labels?: Map<string, string>;
}
export declare function toValue(field: FieldDescription, raw: Json, wording: Wording): PlaceholderValue;
export declare function joined(texts: string[]): string;
export declare function wallClockIn(instant: Date, timeZone: string): string;
