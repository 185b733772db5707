import type { Context, WriteContext } from '../runtime/context';
import type { Runtime } from '../runtime/runtime';
export type Document = Record<string, unknown>;
export declare const SETTINGS_TOPIC = "settings";
export declare function readDocument<Shape extends Document = Document>(runtime: Runtime, key: string): Promise<Partial<Shape>>;
export declare function changeDocument<Shape extends Document = Document>(context: WriteContext, key: string, change: (current: Partial<Shape>) => Partial<Shape>): Promise<Partial<Shape>>;
export declare function fetchDocument<Shape extends Document = Document>({ db }: Pick<Context, 'db'>, key: string): Promise<Partial<Shape>>;
