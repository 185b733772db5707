import type { View } from '../access/view';
import type { Total } from '../model/description';
import type { Selection } from './list-query';
export declare const EXACT_UP_TO = 10000;
export declare function countRecords(view: View, query: Selection & {
    count?: 'exact';
}): Promise<Total>;
export declare function withRecentEstimate(view: View, query: Selection, take: () => Promise<Total>): Promise<Total>;
export declare function estimateRecords(view: View, query: Selection): Promise<Total>;
