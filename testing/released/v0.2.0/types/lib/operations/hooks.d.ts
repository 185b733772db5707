import type { Context } from '../runtime/context';
import type { Operation } from './operation';
export type Hook<Subject, Result> = (context: Context, subject: Subject, next: () => Promise<Result>) => Promise<Result>;
export interface Redirect {
    redirect: string;
}
export interface Failure {
    name: string;
    operation?: Operation;
    input?: unknown;
    error: unknown;
}
export interface FinishedRequest {
    method: string;
    status: number;
}
export interface Hooks {
    operation?: Hook<{
        operation: Operation;
        input: unknown;
    }, unknown>;
    page?: Hook<{
        path: string;
    }, Redirect | undefined>;
    failure?(context: Context, failure: Failure): Promise<void>;
    writeRequest?(context: Context, request: FinishedRequest): Promise<void>;
}
export declare function throughHooks<Subject, Result>([hook, ...inner]: Hook<Subject, Result>[], context: Context, subject: Subject, last: () => Promise<Result>): Promise<Result>;
