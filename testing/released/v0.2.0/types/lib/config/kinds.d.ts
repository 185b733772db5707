import type { z } from 'zod';
import type { Scope } from '../access/scope';
import type { Context, WriteContext } from '../runtime/context';
import { type Filling } from '../slots/slots';
export declare const LOCAL_VALUE = "(local)";
export interface ConfigImport<Thing = unknown> {
    all: Thing[];
    acceptLoss: boolean;
    switchOn: boolean;
    account?: Scope;
    note(message: string): void;
}
export interface ConfigKind<Thing extends object = object> {
    folder: string;
    order?: number;
    shape: z.ZodType<Thing>;
    nameOf(thing: Thing): string;
    list(context: Context, note: (message: string) => void): Promise<Thing[]>;
    prepare?(context: WriteContext, thing: Thing): Promise<void>;
    save(context: WriteContext, thing: Thing, importing: ConfigImport<Thing>): Promise<void>;
}
export declare const configKinds: import("../slots/slots").Slot<ConfigKind<object>>;
export declare function configKind<Thing extends object>(kind: ConfigKind<Thing>): Filling;
