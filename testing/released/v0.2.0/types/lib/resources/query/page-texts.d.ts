import type { TextRow } from '../../db/statement';
import type { SelectPlan } from './select';
export declare const PAGE = "\"keelson page\"";
export interface PageColumn {
    sql: string;
    size?: string;
}
export interface PageTexts {
    text: string;
    textIfSmall?: string;
    hasFlags: boolean;
}
export declare function pageTexts(page: string, columns: PageColumn[], plan: SelectPlan): PageTexts;
export declare function isFlagged(row?: TextRow): boolean;
