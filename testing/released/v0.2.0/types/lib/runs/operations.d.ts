import { z } from 'zod';
import type { RunView } from './shared';
export declare const runOperations: (import("..").Operation<z.ZodObject<{
    id: z.ZodString;
}, z.core.$strip>, void, "kernel.runs.delete"> | import("..").Operation<z.ZodObject<{
    id: z.ZodString;
}, z.core.$strip>, RunView<unknown>, "kernel.runs.cancel"> | import("..").Operation<z.ZodObject<{
    id: z.ZodString;
}, z.core.$strip>, RunView<unknown> & {
    input: unknown;
}, "kernel.runs.get"> | import("..").Operation<z.ZodObject<{
    resource: z.ZodOptional<z.ZodString>;
}, z.core.$strip>, RunView<unknown>[], "kernel.runs.list">)[];
export declare const pruneRuns: import("../extend").Job<z.ZodObject<{}, z.core.$strict>>;
