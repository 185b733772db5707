import { createHmac } from 'node:crypto';
import { deliveryReport } from '@/modules/emails/testing/bounces';
import { Dovecot } from '@/modules/emails/testing/dovecot';
import type { MailServer } from '@/modules/emails/testing/mail-server';
import { runPendingJobs } from '../../jobs';
import { dataOf, type Scene } from './scene';

const to = 'unknown@example.com';
const mailgunSecret = 'a-stored-signing-key';

/** Mailgun says that a message is late, and then its bounce is read from a mailbox. */
export async function hearOfBounce(scene: Scene, server: MailServer): Promise<void> {
  const { app, stranger, ask, cleanup } = scene;
  await ask('PATCH', '/emails/settings', { eventProvider: 'mailgun', mailgunSecret });
  await ask('POST', '/emails/send', { to, subject: 'Still there?', text: 'Hello' });
  await runPendingJobs(app);
  const [sent] = server.to(to);

  const [timestamp, token] = [Math.floor(Date.now() / 1000), 'a token'];
  const signature = createHmac('sha256', mailgunSecret)
    .update(`${timestamp}${token}`)
    .digest('hex');
  await dataOf(
    stranger.send('POST', '/emails/events/mailgun', {
      signature: { timestamp, token, signature },
      'event-data': {
        event: 'failed',
        severity: 'temporary',
        timestamp,
        recipient: to,
        'user-variables': JSON.parse(String(sent?.mail.headers.get('x-mailgun-variables'))),
      },
    }),
  );

  const dovecot = cleanup.adopt(new Dovecot(), (started) => started.remove());
  await dovecot.start();
  await dovecot.deliver(deliveryReport(to, { original: sent?.raw }));
  await ask('PATCH', '/emails/settings', dovecot.settings);
  await ask('POST', '/emails/bounces/check', {});
  // Whoever opens the recording must not dial that port.
  await ask('PATCH', '/emails/settings', { imapHost: null });
}
