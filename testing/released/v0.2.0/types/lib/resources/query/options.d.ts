import { z } from 'zod';
import { type View } from '../access/view';
import type { OptionsPage } from '../model/description';
export declare const optionsShape: z.ZodObject<{
    q: z.ZodOptional<z.ZodString>;
    filter: z.ZodOptional<z.ZodType<import("../..").Filter, import("../..").Filter, z.core.$ZodTypeInternals<import("../..").Filter, import("../..").Filter>>>;
    limit: z.ZodDefault<z.ZodCoercedNumber<unknown>>;
    cursor: z.ZodOptional<z.ZodString>;
    field: z.ZodOptional<z.ZodString>;
    outside: z.ZodOptional<z.ZodString>;
    values: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    names: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
}, z.core.$strip>;
export declare function listOptions(view: View, input: z.output<typeof optionsShape>): Promise<OptionsPage>;
