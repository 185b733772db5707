import type { Json } from '../resources/model/description';
import { type FieldDefinition, type FieldEdit } from './definition';
export interface Converted {
    value: Json;
    isWhole: boolean;
}
export declare const LOST: Converted;
export declare function holdsTheSame(from: FieldDefinition, to: FieldEdit): boolean;
export declare function converter(from: FieldDefinition, to: FieldEdit, isImage: (id: Json) => boolean): (value: Json) => Converted;
export declare function toParagraphs(text: string): string;
