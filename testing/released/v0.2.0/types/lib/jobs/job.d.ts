import { z } from 'zod';
import type { Actor } from '../access/scope';
import type { Language } from '../language/current';
import type { Context, WriteContext } from '../runtime/context';
export interface JobOptions {
    retries?: number;
    retryDelaySeconds?: number;
    concurrency?: number;
    timeoutSeconds?: number;
    runAs?: 'system' | 'caller';
    tenantAware?: boolean;
    language?: string;
    whenGivenUp?: Job;
}
export interface Job<Payload extends z.ZodType = z.ZodType> extends JobOptions {
    name: string;
    payload: Payload;
    schedule?: string;
    event?: string;
    beforeRetry?(context: WriteContext, payload: z.output<Payload>): Promise<void>;
    run(context: Context, payload: z.output<Payload>, stopping: AbortSignal): Promise<void>;
}
export interface Envelope {
    payload?: unknown;
    actor?: Actor;
    correlationId?: string;
    language?: Pick<Language, 'tag' | 'locale'>;
}
declare const NO_PAYLOAD: z.ZodObject<{}, z.core.$strict>;
export declare function job<Payload extends z.ZodType = typeof NO_PAYLOAD>(name: string, definition: Omit<Job<Payload>, 'name' | 'payload' | 'event'> & {
    payload?: Payload;
}): Job<Payload>;
export {};
