import { z } from 'zod';
import type { OptionalAccessRule } from '../access/rules';
import { type Endpoint, type JsonSchema, type Schemas } from '../requests/endpoint';
import { type Components } from './openapi-output';
export interface Documented extends OptionalAccessRule {
    name: string;
    summary?: string;
    input: z.ZodType;
    output?: z.ZodType;
}
export declare function describeOperation(operation: Documented, endpoint: Pick<Endpoint, 'method' | 'path' | 'status' | 'isBare'>, components: Components, given?: Schemas): JsonSchema;
export declare function toJsonSchema(shape: z.ZodType): JsonSchema;
