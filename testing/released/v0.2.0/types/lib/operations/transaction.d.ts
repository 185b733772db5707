import { type Context, type WriteContext } from '../runtime/context';
type Work<Result> = (context: WriteContext) => Promise<Result>;
export declare function inTransaction<Result>(context: Context, work: Work<Result>): Promise<Result>;
export declare function inSavepoint<Result>(context: WriteContext, work: Work<Result>): Promise<Result>;
export declare function runAlone<Result>(context: Context, name: string, work: (context: Context) => Promise<Result>): Promise<Result>;
export declare function runsStatements(context: WriteContext, work: Work<unknown>): Promise<boolean>;
export {};
