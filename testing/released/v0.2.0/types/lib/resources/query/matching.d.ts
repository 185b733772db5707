import type { View } from '../access/view';
import type { Field } from '../define/field';
import type { Filter } from '../model/filter';
interface Match {
    label: string;
    value: string | null;
}
export declare function matchRecords(view: View, ids: string[], { filter, field }?: {
    filter?: Filter;
    field?: Field;
}): Promise<Map<string, Match>>;
export declare function idOfKey({ resource }: Pick<View, 'resource'>, key: (string | null)[]): string;
export {};
