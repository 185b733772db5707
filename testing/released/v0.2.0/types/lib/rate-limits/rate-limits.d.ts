import type { Context } from '../runtime/context';
export interface RateLimit {
    key: string;
    max: number;
    seconds: number;
}
export interface Attempt {
    refund(): Promise<void>;
}
export declare function countAttempt(context: Context, limits: RateLimit[]): Promise<Attempt>;
export declare function countCall(context: Context, limit: RateLimit): Promise<void>;
export declare function countAttempts(context: Context, limits: RateLimit[], times: number): Promise<Attempt>;
export declare const pruneRateLimits: import("../extend").Job<import("zod").ZodObject<{}, import("zod/v4/core").$strict>>;
