// The hooks that keep a subscription and its triggers in step.

import { eq } from 'drizzle-orm';
import { enqueue, findRow, notFound, type ResourceHooks, t, type WriteContext } from '@/lib';
import { assertMayReadWhole, tableToSubscribe } from '../capture/tables';
import { installTriggers, triggers } from '../capture/triggers';
import { pruneDeliveries } from '../deliveries/prune';
import { type Subscription, subscriptionTable } from '../schema';
import { checkRights, checkTarget } from './checks';
import { newSecret } from './secrets';
import { failWaiting } from './switch-off';

export const hooks: ResourceHooks<Subscription & { secret?: unknown }> = {
  async beforeCreate(context, { values }): Promise<void> {
    values.target ??= values.functionArn && !values.url ? 'lambda' : 'http';
    checkRights(context, values);
    await tableToSubscribe(context, { table: '', ...values });
    checkTarget(context, values);
    Object.assign(values, newSecret(context));
  },

  async afterCreate(context, { record, values }): Promise<void> {
    await installTriggers(context, await tableToSubscribe(context, record), record);
    if (record.target === 'http') record.secret = values.secret;
  },

  async beforeUpdate(context, { values, before }): Promise<void> {
    checkRights(context, values, before);
    await assertMayReadWhole(context, before);
    const isRetargeted = changesAny(values, 'target', 'url', 'functionArn');
    if (isRetargeted) checkTarget(context, { ...before, ...values });
    if (isRetargeted || values.status) values.failingSince = null;
    if (values.status) values.statusReason = null;
  },

  async afterUpdate(context, { record, values }): Promise<void> {
    if (values.status) await triggers.setActive(context, [record.id], values.status !== 'disabled');
    if (values.status === 'disabled') await failWaiting(context, record.id);
    if (!changesAny(values, 'operations', 'conditions', 'when')) return;
    const table = await tableToSubscribe(context, record);
    await installTriggers(context, table, await subscriptionWithId(context, record.id));
  },

  afterDelete: (context, { record }) => endCapture(context, record.id),
};

/** Its deliveries go in a job, because dropping a trigger locks the table until the commit. */
export async function endCapture(context: WriteContext, id: string): Promise<void> {
  await triggers.remove(context, id);
  await enqueue(context, pruneDeliveries, { subscriptionId: id });
}

export async function subscriptionWithId(
  { db }: Pick<WriteContext, 'db'>,
  id: string,
): Promise<Subscription> {
  const found = await findRow({ db }, subscriptionTable, eq(subscriptionTable.id, id));
  if (!found) throw notFound(t('There is no such subscription.'));
  return found;
}

function changesAny(values: object, ...names: (keyof Subscription)[]): boolean {
  return names.some((name) => name in values);
}
