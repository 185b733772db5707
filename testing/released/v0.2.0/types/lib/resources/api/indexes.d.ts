import { z } from 'zod';
import { type Operation } from '../../operations/operation';
import { type View } from '../access/view';
import type { Resource } from '../define/resource';
export declare const indexesShape: z.ZodObject<{
    filter: z.ZodOptional<z.ZodType<import("../..").Filter, import("../..").Filter, z.core.$ZodTypeInternals<import("../..").Filter, import("../..").Filter>>>;
    sort: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export declare function indexOperations(resource: Resource): Operation[];
export declare function offersIndexes({ context, catalog, resource }: View): boolean;
