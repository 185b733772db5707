import { z } from 'zod';
import { type Event } from '../../events/events';
import type { WriteContext } from '../../runtime/context';
import type { View } from '../access/view';
import type { Resource } from '../define/resource';
import type { RecordResult, Row } from '../model/description';
import { HOOKS } from './hooks';
import { type RowChange } from './rows';
import type { Taking } from './state-rules';
type Writing = View<WriteContext>;
export interface CheckedChange extends RowChange {
    verb: keyof typeof HOOKS;
    before?: Row;
    force?: boolean;
    keepsChildren?: boolean;
    taking?: Taking;
}
declare const changeShape: z.ZodObject<{
    action: z.ZodEnum<{
        created: "created";
        deleted: "deleted";
        updated: "updated";
    }>;
    id: z.ZodString;
}, z.core.$strip>;
export declare function changesOf({ name }: Resource): Event<typeof changeShape>;
export declare function applyChanges(view: Writing, changes: CheckedChange[], { asSet }?: {
    asSet?: boolean | undefined;
}): Promise<RecordResult[]>;
export type Apply = typeof applyChanges;
export declare function announce({ context, catalog, resource }: Writing, action: z.input<typeof changeShape>['action'], record: Row, before?: Row): Promise<void>;
export {};
