import { z } from 'zod';
export declare const totalsShape: z.ZodObject<{
    q: z.ZodOptional<z.ZodString>;
    filter: z.ZodOptional<z.ZodType<import("..").Filter, import("..").Filter, z.core.$ZodTypeInternals<import("..").Filter, import("..").Filter>>>;
    resource: z.ZodString;
    show: z.ZodEnum<{
        bar: "bar";
        figure: "figure";
        line: "line";
        share: "share";
        top: "top";
    }>;
    groupBy: z.ZodOptional<z.ZodString>;
    sum: z.ZodOptional<z.ZodString>;
    avg: z.ZodOptional<z.ZodString>;
    min: z.ZodOptional<z.ZodString>;
    max: z.ZodOptional<z.ZodString>;
    date: z.ZodOptional<z.ZodString>;
    limit: z.ZodOptional<z.ZodInt>;
}, z.core.$strict>;
export type Totals = z.output<typeof totalsShape>;
export declare const dateRangeShape: z.ZodString & z.ZodType<import("./ranges").DateRange, string, z.core.$ZodTypeInternals<import("./ranges").DateRange, string>>;
