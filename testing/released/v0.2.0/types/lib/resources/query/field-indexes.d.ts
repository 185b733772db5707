import { z } from 'zod';
import type { Context } from '../../runtime/context';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import { type LeafTable } from './index-building';
export interface FieldIndex {
    field: Field;
    expression: string;
    definition: string;
}
export declare const buildFieldIndexes: import("../../extend").Job<z.ZodObject<{
    table: z.ZodString;
}, z.core.$strip>>;
export declare function requestFieldIndexes(context: Context, table: string, { isAnyMarked }: {
    isAnyMarked: boolean;
}): Promise<void>;
export declare function indexesOf({ fields, key, table, indexing }: Resource): FieldIndex[];
export declare function isBuilt(leaf: LeafTable, index: FieldIndex): boolean;
