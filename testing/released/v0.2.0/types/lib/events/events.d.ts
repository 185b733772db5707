import type { z } from 'zod';
import type { OptionalAccessRule } from '../access/rules';
import { type Job, type JobOptions } from '../jobs/job';
import type { Context } from '../runtime/context';
export interface Event<Payload extends z.ZodType = z.ZodType> extends OptionalAccessRule {
    name: string;
    payload: Payload;
}
export declare function event<Payload extends z.ZodType>(name: string, definition: Omit<Event<Payload>, 'name'>): Event<Payload>;
export declare function subscriber<Payload extends z.ZodType>(name: string, definition: JobOptions & {
    on: Event<Payload>;
    run(context: Context, payload: z.output<Payload>): Promise<void>;
}): Job<Payload>;
export declare function publish<Payload extends z.ZodType>(context: Context, { name, payload: shape }: Event<Payload>, payload: z.input<Payload>): Promise<void>;
export declare function publishEach<Payload extends z.ZodType>(context: Context, published: Event<Payload>, findPayloads: () => z.input<Payload>[] | Promise<z.input<Payload>[]>): Promise<void>;
export declare function subscribersOf(context: Context, eventName: string): Job[];
