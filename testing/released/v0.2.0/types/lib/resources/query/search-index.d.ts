import { z } from 'zod';
import type { Context, WriteContext } from '../../runtime/context';
import type { Resource } from '../define/resource';
export declare const buildSearchIndex: import("../../extend").Job<z.ZodObject<{
    resource: z.ZodString;
}, z.core.$strip>>;
export declare function requestDeclaredIndexes(context: WriteContext): Promise<void>;
export declare function canIndexSearch(resource: Resource): boolean;
export declare function hasSearchIndex({ sql }: Context, resource: Resource): Promise<boolean>;
