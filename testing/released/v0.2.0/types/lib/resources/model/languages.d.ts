import { z } from 'zod';
import type { Context } from '../../runtime/context';
import type { Choice } from './description';
export declare const siteLanguages: import("../../slots/slots").Slot<(context: Context) => Promise<string[]>>;
export declare const LANGUAGE_HINT: "Use a language tag, such as en or pt-BR.";
export declare const languageShape: z.ZodString;
export declare const languageField: {
    readonly input: 'picker';
    readonly suggest: typeof spokenLanguages;
};
export declare function spokenLanguages(context: Context): Promise<Choice[]>;
export declare function languagesOf(context: Context): Promise<string[]>;
export declare function primaryLanguageOf(context: Context): Promise<string>;
export declare function languageChoices(tags: string[]): Choice[];
export declare const MAX_LANGUAGES = 50;
export declare function translationsShape<Texts extends z.ZodObject>(texts: Texts): z.ZodOptional<z.ZodRecord<z.ZodString, Texts>>;
export declare function isLanguageTag(tag: string): boolean;
