import { onTestFinished } from 'vitest';
import { fillingsOf, healthChecks } from '@/lib';
import type { Row } from '@/lib/resources/model/description';
import { freshSite, type TestSite } from '@/testing';
import type { SiteOptions } from '@/testing/site';
import { deliverDue } from '../deliveries/dispatcher';
import { SUBSCRIPTIONS } from '../shared';
import { Receiver } from './receiver';

interface Subscribed {
  id: string;
  secret: string;
  /** Under `/api/v1`. */
  path: string;
  receiver: Receiver;
  /** Its deliveries, oldest first. */
  log(): Promise<Row[]>;
}

interface WebhookSite extends TestSite {
  /** Subscribes a receiver of its own to a table, until the test ends. */
  subscribe(table: string, values?: object): Promise<Subscribed>;
  /** Sends all that is due. */
  deliver(): Promise<void>;
  /** The same, once the time of every retry has come. */
  retry(): Promise<void>;
  check(id: string): Promise<unknown>;
}

export async function webhookSite(options: SiteOptions = {}): Promise<WebhookSite> {
  const site = await freshSite({
    enable: ['webhooks', 'database'],
    variables: { KEELSON_ALLOW_PRIVATE_HOSTS: '127.0.0.1' },
    ...options,
  });
  const deliver = (): Promise<void> => deliverDue(site.system, new AbortController().signal);

  async function subscribe(table: string, values = {}): Promise<Subscribed> {
    const receiver = await Receiver.start();
    onTestFinished(() => receiver.stop());
    const operations = ['INSERT', 'UPDATE', 'DELETE'];
    const defaults = { name: 'Orders', table, operations, url: receiver.url };
    const created = await site.owner.create(SUBSCRIPTIONS, { ...defaults, ...values });
    const id = String(created.id);
    const path = `/webhooks/subscriptions/${id}`;
    onTestFinished(async () => void (await site.owner.send('DELETE', path)));
    const query = `filter[subscriptionId]=${id}&sort=id&limit=1000`;
    const log = async (): Promise<Row[]> =>
      (await site.owner.list('webhooks.deliveries', query)).data;
    return { id, path, receiver, log, secret: String(created.secret) };
  }

  async function retry(): Promise<void> {
    await site.sql`update keelson.kernel_row_changes set next_attempt_at = now() where status = 'retrying'`;
    await deliver();
  }

  async function check(id: string): Promise<unknown> {
    const found = fillingsOf(site.app, healthChecks).find(({ value }) => value.id === id);
    return found?.value.run(site.system);
  }

  return { ...site, subscribe, deliver, retry, check };
}
