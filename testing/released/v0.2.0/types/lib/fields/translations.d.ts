import type { FieldEdit } from './definition';
export declare function settledTranslations({ translations, options, renamedOptions, }: FieldEdit): FieldEdit['translations'];
export declare function filled<Value extends object>(value: Value): Value | undefined;
export declare function withoutBlankTexts<Texts extends object>(translations?: Record<string, Texts>): Record<string, Texts> | undefined;
