import { z } from 'zod';
import type { JsonSchema } from '../requests/endpoint';
export type Components = Record<string, JsonSchema>;
export declare function outputSchema(name: string, output: z.ZodType, components: Components): JsonSchema;
export declare function exactAnswerSchema(output: z.ZodType): z.core.JSONSchema.JSONSchema;
