import { type Actor, ANONYMOUS, canOpenAdmin, type Scope, SYSTEM } from '../access/scope';
import type { App } from '../app/app';
import { clientAddress } from '../requests/peer';
import type { Context } from '../runtime/context';

const MAX_USER_AGENT_LENGTH = 300;

/** Who is calling and from where, as plain data with no secret in it. */
export interface Caller extends Pick<Context, 'source' | 'requestId' | 'correlationId' | 'job'> {
  actor: Actor;
  name?: string;
  isAdmin: boolean;
  address?: string;
  userAgent?: string;
}

/** The rights that whoever began some work holds now. Anonymous once their account or API key is gone. */
export async function scopeOfActor(app: App, actor: Actor): Promise<Scope> {
  if (actor.kind === 'system') return SYSTEM;
  return (await app.registry.scopes?.ofActor(app, actor)) ?? ANONYMOUS;
}

/** Who is calling and from where, as triggers and the trail are told. */
export function callerOf(context: Context): Caller {
  const { scope, source, requestId, correlationId, job, request } = context;
  const address = clientAddress(context);
  return {
    ...{ source, requestId, correlationId, job },
    actor: scope.actor,
    name: job?.label ?? scope.account?.name,
    isAdmin: canOpenAdmin(scope),
    address: address === 'unknown' ? undefined : address,
    userAgent: request?.headers.get('user-agent')?.slice(0, MAX_USER_AGENT_LENGTH),
  };
}
