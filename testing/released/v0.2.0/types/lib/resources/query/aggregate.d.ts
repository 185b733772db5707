import { z } from 'zod';
import type { View } from '../access/view';
import { type Aggregate } from '../model/aggregate';
export declare const aggregateShape: z.ZodObject<{
    q: z.ZodOptional<z.ZodString>;
    filter: z.ZodOptional<z.ZodType<import("../..").Filter, import("../..").Filter, z.core.$ZodTypeInternals<import("../..").Filter, import("../..").Filter>>>;
    groupBy: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    timeZone: z.ZodOptional<z.ZodString>;
    sum: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    avg: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    min: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    max: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    sort: z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>;
    limit: z.ZodOptional<z.ZodCoercedNumber<unknown>>;
}, z.core.$strip>;
type AggregateQuery = z.output<typeof aggregateShape>;
export declare function aggregate(view: View, query: AggregateQuery): Promise<Aggregate>;
export {};
