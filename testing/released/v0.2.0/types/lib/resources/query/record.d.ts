import { Statement } from '../../db/statement';
import { type Problem } from '../../errors/problem';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import type { RecordResult, Row } from '../model/description';
interface Finding {
    fields?: Field[];
    lock?: boolean;
    where?: string[];
    largest?: number;
}
type Found = RecordResult & {
    shown?: Row;
};
export declare function readRecord(view: View, id: string, { chosen, largest }?: {
    chosen?: Field[];
    largest?: number;
}): Promise<RecordResult>;
export declare function lockRecord(view: View, id: string, { toDelete }?: {
    toDelete?: boolean | undefined;
}): Promise<RecordResult>;
export declare function underPolicies({ table }: Resource): string;
export declare function readsOtherTables({ fields }: Resource): boolean;
export declare function ambiguousKey(resource: Resource): Problem;
export declare function findRecord(view: View, key: (string | null)[], { fields, lock, where, largest }?: Finding): Promise<Found | undefined>;
export declare function shownTo(view: View, result: Found): RecordResult;
export declare function checkedKey(view: View, id: string): Promise<string[]>;
export declare function keyOf(resource: Resource, id: string): string[];
export declare function keyConditions(resource: Resource, key: (string | null)[], statement: Statement): string[];
export {};
