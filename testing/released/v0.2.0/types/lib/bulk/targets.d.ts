import { z } from 'zod';
import { type TextRow } from '../db/statement';
import type { View } from '../resources/access/view';
export declare const targetsShape: z.ZodObject<{
    q: z.ZodOptional<z.ZodString>;
    filter: z.ZodOptional<z.ZodType<import("..").Filter, import("..").Filter, z.core.$ZodTypeInternals<import("..").Filter, import("..").Filter>>>;
    ids: z.ZodOptional<z.ZodArray<z.ZodUnion<readonly [z.ZodString, z.ZodPipe<z.ZodNumber, z.ZodTransform<string, number>>]>>>;
    all: z.ZodOptional<z.ZodLiteral<true>>;
}, z.core.$strip>;
export type Targets = z.output<typeof targetsShape>;
export declare function countTargets(view: View, targets: Targets, limit?: number): Promise<number>;
export declare function targetKeys(view: View, targets: Targets): AsyncGenerator<TextRow[]>;
