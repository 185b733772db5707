import { type ConstructorOptions, PgBoss } from 'pg-boss';
import type { z } from 'zod';
import type { App } from '../app/app';
import type { Context } from '../runtime/context';
import type { Runtime } from '../runtime/runtime';
import type { Job } from './job';
export declare function enqueue<Payload extends z.ZodType>(context: Context, job: Job<Payload>, payload: z.input<Payload>, options?: {
    startAfter?: Date;
}): Promise<string>;
export declare function queueOf(runtime: Runtime): Promise<PgBoss>;
export declare function createBoss(runtime: Runtime, options: ConstructorOptions): PgBoss;
export declare function declareQueues(app: App): Promise<void>;
