import { type Actor, type Scope } from '../access/scope';
import type { App } from '../app/app';
import type { Context } from '../runtime/context';
export interface Caller extends Pick<Context, 'source' | 'requestId' | 'correlationId' | 'job'> {
    actor: Actor;
    name?: string;
    isAdmin: boolean;
    address?: string;
    userAgent?: string;
}
export declare function scopeOfActor(app: App, actor: Actor): Promise<Scope>;
export declare function callerOf(context: Context): Caller;
