import { z } from 'zod';
declare const aggregateRowOutput: z.ZodObject<{
    group: z.ZodRecord<z.ZodString, z.ZodCustom<import("./description").Json, import("./description").Json>>;
    count: z.ZodNumber;
    sum: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodNullable<z.ZodString>>>;
    avg: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodNullable<z.ZodString>>>;
    min: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodCustom<import("./description").Json, import("./description").Json>>>;
    max: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodCustom<import("./description").Json, import("./description").Json>>>;
}, z.core.$strip>;
export type AggregateRow = z.output<typeof aggregateRowOutput>;
export declare const aggregateOutput: z.ZodObject<{
    data: z.ZodArray<z.ZodObject<{
        group: z.ZodRecord<z.ZodString, z.ZodCustom<import("./description").Json, import("./description").Json>>;
        count: z.ZodNumber;
        sum: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodNullable<z.ZodString>>>;
        avg: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodNullable<z.ZodString>>>;
        min: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodCustom<import("./description").Json, import("./description").Json>>>;
        max: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodCustom<import("./description").Json, import("./description").Json>>>;
    }, z.core.$strip>>;
    labels: z.ZodRecord<z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>>;
    timeZones: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodString>>;
}, z.core.$strip>;
export type Aggregate = z.output<typeof aggregateOutput>;
export {};
