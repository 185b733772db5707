import { z } from 'zod';
import type { AccessRule, OptionalAccessRule } from '../access/rules';
import type { Scope } from '../access/scope';
import type { Endpoint } from '../requests/endpoint';
import type { Context, WriteContext } from '../runtime/context';
export type OperationKind = 'read' | 'write' | 'task';
export interface OperationTrail<Input = unknown, Output = unknown> {
    event?: string;
    failureEvent?: string;
    about?(input: Input, output: Output | undefined): Subject;
}
export interface Subject {
    target?: {
        type: string;
        id?: string;
    };
    comment?: string;
    changes?: Record<string, unknown>;
    account?: {
        id: string;
        name: string;
    };
}
export interface Operation<Input extends z.ZodType = z.ZodType, Output = unknown, Name extends string = string> extends OptionalAccessRule {
    name: Name;
    kind: OperationKind;
    summary?: string;
    input: Input;
    output?: z.ZodType;
    http?: Partial<Endpoint<Output>> | false;
    trail?: OperationTrail<z.output<Input>, Output>;
    whileViewing?: boolean;
    isLong?: boolean;
    withChangeSet?: 'create' | 'update' | 'delete' | 'action' | 'input' | 'ignored';
    isOffered?(scope: Scope): boolean;
    run(context: Context, input: z.output<Input>): Promise<Output>;
}
type Definition<Within, Input extends z.ZodType, Output, Shape = z.ZodType> = AccessRule & Pick<Operation, 'whileViewing' | 'isOffered' | 'isLong' | 'withChangeSet'> & {
    summary?: string;
    input?: Input;
    output?: Shape;
    http?: Partial<Endpoint<NoInfer<Output>>> | false;
    trail?: OperationTrail<z.output<Input>, NoInfer<Output>>;
    run(context: Within, input: z.output<Input>): Promise<Output>;
};
type KnownName<Name extends string, Shape> = z.ZodType extends Shape ? string : Name;
declare const NO_INPUT: z.ZodObject<{}, z.core.$strict>;
type NoInput = typeof NO_INPUT;
export declare function read<Output extends z.output<Shape>, Input extends z.ZodType = NoInput, Name extends string = string, Shape extends z.ZodType = z.ZodType>(name: Name, definition: Definition<Context, Input, Output, Shape>): Operation<Input, Output, KnownName<Name, Shape>>;
export declare function write<Output extends z.output<Shape>, Input extends z.ZodType = NoInput, Name extends string = string, Shape extends z.ZodType = z.ZodType>(name: Name, definition: Definition<WriteContext, Input, Output, Shape>): Operation<Input, Output, KnownName<Name, Shape>>;
export declare function task<Output extends z.output<Shape>, Input extends z.ZodType = NoInput, Name extends string = string, Shape extends z.ZodType = z.ZodType>(name: Name, definition: Definition<Context, Input, Output, Shape>): Operation<Input, Output, KnownName<Name, Shape>>;
export {};
