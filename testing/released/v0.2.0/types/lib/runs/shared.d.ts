import type { z } from 'zod';
import type { runViewOutput } from './outputs';
export type { RunFailure, RunStatus } from './outputs';
export interface RunView<Result = unknown> extends z.output<typeof runViewOutput> {
    result: Result | null;
}
export declare function isActive({ status }: Pick<RunView, 'status'>): boolean;
export declare const RUNS_PATH = "/api/v1/runs";
