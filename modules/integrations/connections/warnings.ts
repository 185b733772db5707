// The ways in which people hear of a broken connection.

import { eq, sql } from 'drizzle-orm';
import {
  type Banner,
  type Context,
  can,
  drizzleOver,
  healthChecks,
  msg,
  remember,
  t,
  type WriteContext,
} from '@/lib';
import { alertOwners, emailTemplates } from '@/modules/emails';
import { activeOwners } from '@/modules/users';
import { type Connection, connectionTable } from '../schema';
import { providerPage } from '../shared';
import { CONNECTIONS_TOPIC, store, titleOf } from './lookup';

// A connection that breaks and mends by turns must not fill anyone's inbox.
const QUIET_MS = 60 * 60 * 1000;
const TEMPLATE = 'integrations.broken';

export const brokenMail = emailTemplates.fill({
  name: TEMPLATE,
  description: msg('Tells the Owners that a service has stopped accepting a connection.'),
  subject: msg('The connection to {{connection}} is broken'),
  html: () => `<p>${t('The connection to {{connection}} has stopped working: {{reason}}')}</p>
<p>${t('Whatever uses it fails until someone <a href="{{link}}">connects it again</a>.')}</p>`,
  variables: {
    connection: 'Google',
    reason: 'Access was revoked.',
    link: 'https://example.com/admin/integrations',
  },
});

export async function tellOwners(
  context: WriteContext,
  connection: Connection,
  reason: string,
): Promise<void> {
  const { ownersToldAt, id, provider } = connection;
  if (ownersToldAt && Date.now() - Date.parse(ownersToldAt) < QUIET_MS) return;
  const recipients = await activeOwners(context);
  if (recipients.length === 0) return;

  await alertOwners(context, {
    key: `connection ${id}`,
    message: msg('The connection to {name} is broken.'),
    values: { name: titleOf(context, connection) },
    link: providerPage(provider),
    template: TEMPLATE,
    variables: () => ({ connection: titleOf(context, connection), reason: t(reason) }),
    recipients,
  });
  await store(context, id, { ownersToldAt: sql`now()` });
}

export async function brokenBanners(context: Context): Promise<Banner[]> {
  if (!can(context.scope, 'integrations.connections.update')) return [];
  return (await brokenConnections(context)).map((connection) => ({
    id: `integrations.broken.${connection.id}`,
    text: t('The connection to {name} is broken.', { name: titleOf(context, connection) }),
    link: { label: t('Mend it'), href: providerPage(connection.provider) },
  }));
}

export const connectionHealth = healthChecks.fill({
  id: 'integrations.connections',
  title: 'Connections',
  async run(context) {
    const broken = (await brokenConnections(context)).map((one) => titleOf(context, one));
    if (broken.length === 0) return { status: 'ok', detail: t('None is broken.') };
    const fix = t('Connect again, or enter a new key.');
    return {
      status: 'warning',
      detail: t('Broken: {names}.', { names: broken.join(', ') }),
      fix,
      href: '/admin/integrations',
    };
  },
});

function brokenConnections({ app: { runtime } }: Context): Promise<Connection[]> {
  return remember(runtime, { topic: CONNECTIONS_TOPIC, key: 'broken' }, async () =>
    drizzleOver(runtime.aside)
      .select()
      .from(connectionTable)
      .where(eq(connectionTable.status, 'error')),
  );
}
