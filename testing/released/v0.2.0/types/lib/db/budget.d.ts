import type { Share } from './gate';
export interface Borrower {
    caller?: string;
    subject?: string;
    recordId?: string;
    long?: 'work' | 'export';
    isGone?(): boolean;
    stop?: AbortSignal;
}
export interface Budget {
    pool: number;
    aside: number;
    sessions: number;
}
export declare const CALLER = "caller ";
export declare const RECORD = "\0";
export declare function divideConnections(total: number): Budget;
export declare function sharesOf({ caller, subject, recordId, long }: Borrower, pool: number): Share[];
