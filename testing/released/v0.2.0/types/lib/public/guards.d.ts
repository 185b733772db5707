import { z } from 'zod';
import type { App } from '../app/app';
import type { Context, WriteContext } from '../runtime/context';
import { type Markup } from './page';
export declare const HONEYPOT_FIELD = "_leave_empty";
export declare const START_FIELD = "_started";
export declare const MINIMUM_MS = 3000;
export declare const guardChoices: z.ZodObject<{
    honeypot: z.ZodDefault<z.ZodEnum<{
        drop: "drop";
        flag: "flag";
        refuse: "refuse";
    }>>;
    tooFast: z.ZodDefault<z.ZodEnum<{
        drop: "drop";
        flag: "flag";
        refuse: "refuse";
    }>>;
    tooMany: z.ZodDefault<z.ZodEnum<{
        drop: "drop";
        flag: "flag";
        refuse: "refuse";
    }>>;
}, z.core.$strip>;
export type GuardChoices = z.output<typeof guardChoices>;
export type Guard = keyof GuardChoices;
export interface Screening {
    dropped: boolean;
    suspicions: Guard[];
}
export declare function guardInputs(app: App, form: string, posted?: FormData): Markup;
export declare function screenSubmission(context: Context, form: string, posted: FormData, chosen: GuardChoices): Promise<Screening>;
export declare function isFirstSubmission(context: WriteContext, form: string, posted: FormData): Promise<boolean>;
