import { z } from 'zod';
export declare const settingsFormOutput: z.ZodObject<{
    fields: z.ZodArray<z.ZodType<import("..").FieldDescription, unknown, z.core.$ZodTypeInternals<import("..").FieldDescription, unknown>>>;
    values: z.ZodRecord<z.ZodString, z.ZodUnknown>;
    secretsSet: z.ZodArray<z.ZodString>;
    canUpdate: z.ZodBoolean;
}, z.core.$strip>;
export type SettingsForm = z.output<typeof settingsFormOutput>;
