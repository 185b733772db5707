import { type SQL } from 'drizzle-orm';
import type { Resource } from '../resources/define/resource';
import type { Context, WriteContext } from '../runtime/context';
import { type FieldDefinition, type FieldEdit, type Loss } from './definition';
export interface FieldChange {
    resource: Resource;
    inside: string;
    where?: SQL;
    before: FieldDefinition[];
    after: FieldEdit[];
    imagesAmong?(context: Context, ids: string[]): Promise<string[]>;
}
export declare function lossesOf(context: Context, change: FieldChange): Promise<Loss[]>;
export declare function moveValues(context: WriteContext, change: FieldChange, { acceptLoss }?: {
    acceptLoss?: boolean | undefined;
}): Promise<Loss[]>;
