import { type Statement, type TextRow } from '../../db/statement';
import type { View } from '../access/view';
export interface SortTerm {
    sql: string;
    type: string;
    descending: boolean;
    nullable: boolean;
    join?(statement: Statement): string;
    amongNulls?: string;
}
export interface Range {
    where(statement: Statement): string;
    isAmongNulls?: boolean;
}
export declare function orderOf(view: View, sort: string | undefined): SortTerm[];
export declare function orderSql(terms: SortTerm[]): string;
export declare function joinsSql(terms: SortTerm[], statement: Statement): string;
export declare function unindexed(term: SortTerm): SortTerm;
export declare function rangesAfter(terms: SortTerm[], values: TextRow): Range[];
export declare function firstRanges([first]: SortTerm[]): Range[] | undefined;
