import { Statement } from '../../db/statement';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import { type ListPage } from '../model/description';
import { type FieldChoice } from './chosen-fields';
import type { ListQuery } from './list-query';
import { type SortTerm } from './order';
import { type Selected, type SelectPlan } from './select';
export interface Page extends Selected {
    nextCursor: string | null;
}
interface Window {
    conditions: string[];
    terms: SortTerm[];
    size: number;
    skipped: number;
}
interface Reading extends Pick<SelectPlan, 'preview' | 'maxBytes'> {
    fields?: Field[];
    extras?: string[];
    sortsAll?: boolean;
    window?: typeof windowOf;
}
export declare function listPage(view: View, query: ListQuery & FieldChoice, { maxBytes, also }?: Pick<Reading, 'maxBytes'> & {
    also?: Field[];
}): Promise<ListPage>;
export declare function readFound(view: View, query: ListQuery, { extras, most, ...reading }: Reading & {
    most?: number;
}): Promise<Page & {
    count?: number;
}>;
export declare function readPage(view: View, query: ListQuery, reading?: Reading): Promise<Page>;
export declare function listedFields(view: View): Field[];
export declare function listableFields(view: View): Field[];
declare function windowOf(view: View, statement: Statement, { conditions, terms, size, skipped }: Window): Pick<SelectPlan, 'conditions' | 'tail'>;
export declare function mergedLabels<Value>(earlier: Record<string, Record<string, Value>>, later: Record<string, Record<string, Value>>): Record<string, Record<string, Value>>;
export {};
