import { z } from 'zod';
import { type Client, type Context, parseInput, type WriteContext } from '@/lib';
import { callerOf, isWriting, rootOf, type Subject, type UnsentQuery } from '@/lib/extend';

const word = z.string().trim().min(1).max(1000);

const intentShape = z
  .strictObject({
    status: z.enum(['ok', 'error']),
    verb: word,
    category: word,
    /** A code, such as `insufficient_permissions`. */
    reason: word,
    comment: z.string().max(10_000),
    target: z.object({ type: word, id: z.string().optional() }),
    /** Who the caller turned out to be, in a call that signs them in. */
    account: z.object({ id: z.uuid(), name: word }),
    /** With an event type, it also enters the SIEM feed. */
    event: word,
    correlationId: word,
    requestId: word,
    jobId: word,
  })
  .partial();

export type Intent = z.input<typeof intentShape>;

// An index holds a target's id, and callers choose it.
const MAX_ID_LENGTH = 500;

/**
 * Says what was meant, beside what changed, and returns the action's id. In a write it is linked to
 * the transaction, and is rolled back with it. The actor and the ids come from the context.
 */
export function recordAction(context: Context, name: string, intent: Intent = {}): Promise<string> {
  return storeAction(context, parseInput(word, name), parseInput(intentShape, intent));
}

/** Puts the rest of a write's changes in the name of whoever a link has shown the caller to be. */
export async function attributeTo(
  context: WriteContext,
  { id, name }: NonNullable<Intent['account']>,
): Promise<void> {
  const actor = { kind: 'user', accountId: id };
  const caller = JSON.stringify({ ...callerOf(context), actor, name, isAdmin: false });
  await context.sql`select set_config('keelson.caller', ${caller}, true)`;
}

/** `apart` is a connection outside the caller's transaction, for what must outlast a rollback. */
export async function storeAction(
  context: Context,
  name: string,
  intent: Intent & Subject,
  apart?: Client,
): Promise<string> {
  const insert = await prepareAction(context, name, intent, !apart && isWriting(context));
  const [action] = await insert(apart ?? context.sql);
  return action?.id;
}

/** The statement that stores an action, for whichever client will send it. */
export async function prepareAction(
  context: Context,
  name: string,
  intent: Intent & Subject,
  isInTransaction = true,
): Promise<(sql: Client) => UnsentQuery> {
  const { status = 'ok', target, account, changes } = intent;
  const verb = intent.verb ?? name.slice(name.lastIndexOf('.') + 1);
  const caller = callerOf(context);
  if (account) {
    Object.assign(caller, { actor: { kind: 'user', accountId: account.id }, name: account.name });
  }
  const { tenant } =
    (account && (await context.app.registry.scopes?.ofActor(context.app, caller.actor))) ??
    context.scope;

  return (sql) => sql`
    with action as (
      insert into keelson.audit_actions (
        action, status, module, verb, category, reason, comment, resource_type, resource_id, event_type,
        changes, transaction_id, correlation_id, request_id, job_id,
        actor_type, actor_id, actor_name, key_id, source, ip_address, user_agent, tenant_id)
      select ${name}, ${status}, ${name.startsWith('/') ? (context.request?.servedBy?.module ?? '') : rootOf(name)},
        ${verb}, ${intent.category ?? null}, ${intent.reason ?? null}, ${storable(intent.comment)},
        ${target?.type ?? null}, ${storable(target?.id?.slice(0, MAX_ID_LENGTH))}, ${intent.event ?? null},
        ${changes ? JSON.stringify(changes) : null}::jsonb,
        case when ${isInTransaction} then keelson.audit_transaction_id() end,
        coalesce(${intent.correlationId ?? null}, correlation_id), coalesce(${intent.requestId ?? null}, request_id),
        coalesce(${intent.jobId ?? null}, job_id),
        actor_type, actor_id, actor_name, key_id, source, ip_address, user_agent, ${tenant?.id ?? null}::uuid
      from keelson.audit_origin(${JSON.stringify(caller)}::jsonb)
      returning id, created_at, event_type
    ), queued as (
      insert into keelson.audit_unfed (occurred_at, action_id)
      select created_at, id from action where event_type is not null
    )
    select id from action`;
}

function storable(text: string | undefined): string | null {
  return text?.replaceAll('\0', '').toWellFormed() ?? null;
}
