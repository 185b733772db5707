import { type JsonSchema } from '../requests/endpoint';
import type { Context } from '../runtime/context';
import type { Components } from './openapi-output';
export type TopicFilter = (topic: string) => boolean;
export declare const EVERY_TOPIC: TopicFilter;
export type PathItem = [path: string, methods: Record<string, JsonSchema>];
export declare function listTopics(context: Context, isWanted?: TopicFilter): Promise<string[]>;
export declare function describePaths(context: Context, isWanted: TopicFilter, components: Components): AsyncGenerator<PathItem>;
