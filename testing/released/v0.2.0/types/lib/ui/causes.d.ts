export declare function firstCauseOf(error: unknown): string;
export declare function causesOf(error: unknown): string;
