import { z } from 'zod';
import type { Context } from '../../runtime/context';
export declare const throughShape: z.ZodObject<{
    changeSet: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export declare function readingThrough(context: Context, changeSet?: string): Promise<Context>;
export declare function previewing(context: Context, token?: string | null): Promise<Context>;
