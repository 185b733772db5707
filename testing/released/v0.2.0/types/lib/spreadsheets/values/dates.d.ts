import { Unreadable } from '../cells';
import type { DateOrder } from '../questions';
export interface Moment {
    date: string;
    time?: string;
    offset?: number;
}
export declare function readMoment(text: string, order: DateOrder, from1904?: boolean): Moment | Unreadable;
export declare function orderOf(text: string): DateOrder | 'either' | undefined;
export declare function readClock(text: string): string | undefined;
