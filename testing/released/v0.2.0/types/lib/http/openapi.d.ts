import type { JsonSchema } from '../requests/endpoint';
import type { Context } from '../runtime/context';
import { toJsonSchema } from './openapi-operation';
import { type TopicFilter } from './openapi-topics';
export { toJsonSchema };
export declare const openApiRoute: import("..").Route;
export declare function openApiDocument(context: Context, isWanted?: TopicFilter): Promise<JsonSchema>;
