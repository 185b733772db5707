import type { Context } from '../../runtime/context';
import type { Resource } from '../define/resource';
import type { Row } from '../model/description';
export interface WatchedChange {
    action: 'created' | 'updated' | 'deleted';
    id: string;
    record: Row;
    before?: Row;
}
type Watcher = (context: Context, resource: Resource, findChanges: () => WatchedChange[]) => Promise<void>;
export declare const recordWatchers: import("../../slots/slots").Slot<Watcher>;
export declare function tellWatchers(context: Context, resource: Resource, findChanges: () => Omit<WatchedChange, 'id'>[]): Promise<void>;
export {};
