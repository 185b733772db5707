import type { z } from 'zod';
import type { Scope } from '../access/scope';
import type { App } from '../app/app';
import type { Catalog } from '../resources/access/catalog';
import { type Context } from '../runtime/context';
import type { Operation } from './operation';
export interface ResourceCalls {
    catalog(app: App): Promise<Catalog>;
    explain(context: Context, thrown: unknown, used?: Catalog): Promise<unknown>;
}
export declare function call<Input extends z.ZodType, Output>(context: Context, operation: Operation<Input, Output>, input?: z.input<Input>): Promise<Output>;
export declare function callByName<Output = unknown>(context: Context, name: string, input?: unknown): Promise<Output>;
export declare function admit(context: Context, operation: Operation): Promise<void>;
export declare function mayCall(scope: Scope, operation: Operation): boolean;
export declare function listOperations(app: App): Promise<Operation[]>;
export declare function borrowingFor(context: Context, operation: Operation, input?: unknown): Context;
export declare function findOperation(app: App, name: string): Promise<Operation | undefined>;
