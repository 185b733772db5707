import type { FieldError } from '../../errors/problem';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import { type Json, type Row, type Translations } from './description';
type Checked = {
    value: Json;
} | FieldError[];
export declare function translationsField({ fields }: Pick<Resource, 'fields'>): Field | undefined;
export declare function assertTranslatable(name: string, fields: Field[]): void;
export declare function mergeTranslations(view: View, given: unknown, stored: Json | undefined, check: (field: Field, value: unknown) => Checked): Checked;
export declare function replacing(stored: Row, wanted: Row): Translations;
export declare function readingIn(view: View, language: string | undefined): View;
export declare function translate({ resource, reading }: View, record: Row): Row;
export declare const NOT_TRANSLATED: "There is no such field to translate.";
export {};
