import { z } from 'zod';
import type { AccessRule } from '../../access/rules';
import type { WriteContext } from '../../runtime/context';
export declare const MAX_INDEXED_FIELDS = 10;
export interface Indexing {
    rule: AccessRule;
    offered: string[];
    marked: string[];
    where?: string;
    mark(context: WriteContext, field: string): Promise<void>;
}
export declare const indexesOutput: z.ZodObject<{
    fields: z.ZodArray<z.ZodObject<{
        name: z.ZodString;
        label: z.ZodString;
        state: z.ZodEnum<{
            building: "building";
            missing: "missing";
            ready: "ready";
        }>;
    }, z.core.$strip>>;
    failure: z.ZodOptional<z.ZodString>;
    offer: z.ZodOptional<z.ZodObject<{
        name: z.ZodString;
        label: z.ZodString;
    }, z.core.$strip>>;
}, z.core.$strip>;
export type Indexes = z.output<typeof indexesOutput>;
