import { z } from 'zod';
import { type Filter } from '../model/filter';
export declare const MAX_LIMIT = 1000;
export declare const operands: z.ZodUnion<readonly [z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodBoolean]>, z.ZodArray<z.ZodUnion<readonly [z.ZodString, z.ZodNumber, z.ZodBoolean]>>]>;
export declare const filterShape: z.ZodType<Filter, Filter>;
export declare const selectionShape: z.ZodObject<{
    q: z.ZodOptional<z.ZodString>;
    filter: z.ZodOptional<z.ZodType<Filter, Filter, z.core.$ZodTypeInternals<Filter, Filter>>>;
}, z.core.$strip>;
export declare const listShape: z.ZodObject<{
    q: z.ZodOptional<z.ZodString>;
    filter: z.ZodOptional<z.ZodType<Filter, Filter, z.core.$ZodTypeInternals<Filter, Filter>>>;
    sort: z.ZodOptional<z.ZodString>;
    limit: z.ZodDefault<z.ZodCoercedNumber<unknown>>;
    cursor: z.ZodOptional<z.ZodString>;
    page: z.ZodOptional<z.ZodCoercedNumber<unknown>>;
    count: z.ZodOptional<z.ZodLiteral<"exact">>;
}, z.core.$strip>;
export type Selection = z.output<typeof selectionShape>;
export type ListQuery = z.output<typeof listShape>;
export declare function parseListQuery(parameters: URLSearchParams): Record<string, unknown>;
