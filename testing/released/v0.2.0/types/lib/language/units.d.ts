export declare function formatPercent(percentage: string | number, places?: number): string;
export declare function formatDuration(seconds: number): string;
export declare function formatDay(day: string): string;
export declare function formatList(items: string[]): string;
