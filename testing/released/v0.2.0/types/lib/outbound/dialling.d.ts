import type { LookupAddress, LookupOptions } from 'node:dns';
import { type LookupFunction, type Socket } from 'node:net';
import type { Dispatcher } from 'undici';
import { type Runtime } from '../runtime/runtime';
type Resolve = (host: string, options: LookupOptions & {
    all: true;
}) => Promise<LookupAddress[]>;
export declare function checkOutboundUrl(runtime: Runtime, address: string | URL): URL;
export declare function parseHttpUrl(address: string | URL): URL;
export declare function guardedLookup(allowed: string[], resolve?: Resolve): LookupFunction;
export declare function guardedAddress(runtime: Runtime, host: string): Promise<string>;
export declare function guardedSocket(runtime: Runtime, host: string, port: number, timeoutMs: number): Promise<Socket>;
export declare function dispatcherOf(runtime: Runtime, isTrusted: boolean): Promise<Dispatcher>;
export {};
