export declare const DATE_RANGES: readonly ['7d', '30d', '90d', '12m', 'month', 'quarter', 'year', 'all'];
export type DateRange = (typeof DATE_RANGES)[number] | `${string}..${string}`;
export interface Days {
    start: string;
    end: string;
}
export declare function isDateRange(text: string): text is DateRange;
export declare function daysOf(range: DateRange, today: string): {
    current: Days;
    previous: Days;
} | undefined;
export declare function lengthOf({ start, end }: Days): number;
export declare function addDays(day: string, count: number): string;
export declare function startOfPeriod(day: string, period: string): string;
