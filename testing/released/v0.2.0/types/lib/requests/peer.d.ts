import type { IncomingMessage } from 'node:http';
import { type Context } from '../runtime/context';
export declare function notePeer(request: IncomingMessage): void;
export declare function requestIdFrom(given: string | null): string;
export declare function clientAddress({ app, request, }: Context | Pick<Context, 'app' | 'request'>): string;
export declare function networkOf(address: string): string;
