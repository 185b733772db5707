import { type Context } from './context';
import type { Runtime } from './runtime';
export declare const ACCESS_TOPIC = "access";
export declare const SCOPES_TOPIC = "scopes";
export declare const EVERYTHING = "*";
export declare function signal(context: Context, topic: string): void;
export declare function signalOwnBrowsers({ app }: Context, topic: string): void;
export declare function listenForSignals(runtime: Runtime): Promise<void>;
export declare function sendSignals(runtime: Runtime): Promise<void>;
