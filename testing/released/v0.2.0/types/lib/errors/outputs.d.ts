import { z } from 'zod';
export declare const fieldErrorOutput: z.ZodObject<{
    field: z.ZodString;
    message: z.ZodString;
}, z.core.$strip>;
export type FieldError = z.output<typeof fieldErrorOutput>;
