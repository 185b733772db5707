import { z } from 'zod';
import { type Keyring } from '../crypto/keyring';
import { type Context, type WriteContext } from '../runtime/context';
export interface Settings<Shape extends z.ZodObject = z.ZodObject> {
    module: string;
    shape: Shape;
    schema: z.core.JSONSchema.BaseSchema;
    afterUpdate?(context: WriteContext): Promise<unknown>;
}
export declare function settings<Shape extends z.ZodObject>(module: string, shape: Shape): Settings<Shape>;
export declare function readSettings<Shape extends z.ZodObject>(context: Context, definition: Settings<Shape>): Promise<z.output<Shape>>;
export declare function documentKey({ module }: Settings): string;
export declare function seal(keyring: Keyring, definition: Settings, name: string, value: unknown): unknown;
export declare function unseal(keyring: Keyring, definition: Settings, name: string, stored: unknown): unknown;
export declare function purposeOf(definition: Settings, name: string): string;
