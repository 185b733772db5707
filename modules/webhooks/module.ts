import { defineModule } from '@/lib';
import { emailTemplates } from '@/modules/emails';
import { tableFollower } from './capture/follow';
import { listTables } from './capture/tables';
import { deliveries, readAttempts } from './deliveries/deliveries';
import { dispatcher } from './deliveries/dispatcher';
import { peopleInWebhooks } from './deliveries/people';
import { pruneDeliveries } from './deliveries/prune';
import { REPLAY, replayFailed } from './deliveries/replay';
import { sendTestEvent } from './deliveries/test-event';
import { demo } from './demo';
import { webhookSettings } from './settings';
import { encryptedSecrets } from './subscriptions/secrets';
import { seedSubscriptions } from './subscriptions/seed';
import { deliveryCheck, ownTriggers, readState, triggerCheck } from './subscriptions/state';
import { subscriptions } from './subscriptions/subscriptions';
import { pauseAfterRestore, switchedOffEmail } from './subscriptions/switch-off';

export const webhooks = defineModule({
  key: 'webhooks',
  description: 'Calls an HTTP endpoint, a Lambda function or your own code when a row changes.',
  icon: 'webhook',
  enabled: 'off',
  dependencies: ['users', 'audit', 'emails'],
  permissions: [{ key: REPLAY, icon: 'rotate-cw', description: 'Send deliveries again.' }],
  tabs: [
    { id: 'webhooks', label: 'Webhooks', icon: 'webhook', group: 'kernel.advanced', priority: 460 },
  ],
  resources: [subscriptions, deliveries],
  operations: [listTables, readState, sendTestEvent, replayFailed, readAttempts],
  jobs: [pruneDeliveries],
  pollers: [dispatcher, tableFollower],
  settings: webhookSettings,
  fills: [
    emailTemplates.fill(switchedOffEmail),
    ...encryptedSecrets,
    ...peopleInWebhooks,
    triggerCheck,
    deliveryCheck,
    ownTriggers,
    pauseAfterRestore,
  ],
  seed: seedSubscriptions,
  demo,
});
