import { z } from 'zod';
export declare const questionOutput: z.ZodObject<{
    about: z.ZodEnum<{
        dateOrder: "dateOrder";
        decimalMark: "decimalMark";
        encoding: "encoding";
        field: "field";
        value: "value";
    }>;
    column: z.ZodOptional<z.ZodString>;
    value: z.ZodOptional<z.ZodString>;
    message: z.ZodString;
    answers: z.ZodArray<z.ZodObject<{
        value: z.ZodString;
        label: z.ZodString;
    }, z.core.$strip>>;
}, z.core.$strip>;
export type Question = z.output<typeof questionOutput>;
