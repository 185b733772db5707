import { MailServer } from '@/modules/emails/testing/mail-server';
import { hearFromSes } from '@/modules/emails/testing/provider';
import { sesEvents } from '@/modules/emails/testing/ses-events';
import { storeFile } from '@/modules/storage';
import { pollOnce, pollUntilIdle, runScheduled } from '../workers';
import { hearOfBounce } from './bounces';
import { found, type Scene } from './scene';

const READERS = ['one@example.com', 'two@example.com', 'three@example.com'];

/** The demo's old mail is archived. A new message is tracked, and SES tells of one not yet logged. */
export async function sendMail(scene: Scene): Promise<object> {
  const { app, system, ask } = scene;
  await ask('PATCH', '/emails/settings', { archive: true, logDays: 1, bodyDays: 1 });
  await runScheduled(app, 'emails.dropBodies');
  await runScheduled(app, 'emails.pruneLogs');
  await ask('PATCH', '/emails/settings', { logDays: 90, trackOpens: true, trackClicks: true });

  const { id } = await storeFile(system, { name: 'terms.txt', content: Buffer.from('Terms\n') });
  const html = `<p><a href="https://example.com/offer">Offer</a> <a href="https://example.com/files/${id}/original">Terms</a></p>`;
  const server = await sendThroughSmtp(scene);
  await ask('POST', '/emails/send', { to: 'tracked@example.com', subject: 'An offer', html });
  await hearOfBounce(scene, server);
  await ask('PATCH', '/emails/settings', { transport: 'environment' });
  // Those in the demo's sequence get its first step, and wait for the second.
  await pollUntilIdle(app, 'newsletters.sender');

  const early = { providerMessageId: 'heard-early', to: 'early@example.com' };
  await hearFromSes(system, sesEvents(early, {}).delivery);
  const sent = String(server.to('tracked@example.com')[0]?.mail.html).replaceAll('&amp;', '&');
  return {
    clickLink: found(/http[^"]+\/emails\/click\/[^"]+/, sent),
    openLink: found(/http[^"]+\/emails\/open\/[^"]+/, sent),
    ...(await joinAndLeave(scene)),
  };
}

/** Of three readers, one has it, one's is with a server that has not answered, and one waits. */
export async function interruptBroadcast(scene: Scene): Promise<object> {
  const { app, owner, ask, cleanup } = scene;
  const { id: listId } = await owner.create('newsletters.lists', { name: 'Interrupted' });
  const server = await sendThroughSmtp(scene);
  const [stalled, released] = [Promise.withResolvers<void>(), Promise.withResolvers<string>()];
  for (const email of READERS) {
    await owner.create('newsletters.members', { listId, email });
    server.script(email, async () => {
      if (server.received.length === 1) return 'Queued';
      stalled.resolve();
      return released.promise;
    });
  }
  const draft = { listId, subject: 'Half sent', markdown: 'Hello **{{email}}**' };
  const { id } = await owner.create('newsletters.broadcasts', draft);
  await ask('POST', `/newsletters/broadcasts/${id}/send`, {});
  const stopping = new AbortController();
  const sending = pollOnce(app, 'newsletters.sender', stopping.signal);
  cleanup.defer(async () => {
    stopping.abort();
    released.resolve('Queued');
    await sending;
  });
  await Promise.race([stalled.promise, sending]);
  await ask('PATCH', '/emails/settings', { transport: 'environment' });

  const [reached, inDoubt] = server.received.map(({ recipients }) => recipients[0]);
  const header = server.received[0]?.mail.headerLines.find(({ key }) => key === 'list-unsubscribe');
  const waiting = READERS.find((email) => email !== reached && email !== inDoubt);
  return {
    broadcast: { id, listId, reached, inDoubt, waiting },
    unsubscribeLink: found(/http[^>]+/, header?.line ?? ''),
  };
}

export async function leaveMailWaiting({ ask }: Scene): Promise<void> {
  await ask('PATCH', '/emails/settings', { smtpPassword: 'a stored credential' });
  await ask('POST', '/emails/send', {
    to: 'ada@example.com',
    subject: 'Hello',
    text: 'It waited.',
  });
  await ask('POST', '/auth/request-magic-link', { email: 'mover@example.com' });
}

/** One person is asked to confirm, and another leaves and is deleted. */
async function joinAndLeave({ owner, ask, linkMailedTo }: Scene): Promise<object> {
  const { id: listId } = await owner.create('newsletters.lists', { name: 'Comings and goings' });
  const add = (email: string, status: string): ReturnType<Scene['ask']> =>
    owner.create('newsletters.members', { listId, email, status });
  const leaver = await add('left@example.com', 'subscribed');
  await owner.update('newsletters.members', leaver.id, { status: 'unsubscribed' });
  await owner.delete('newsletters.members', leaver.id);
  const { id } = await add('joining@example.com', 'pending');
  await ask('POST', `/newsletters/members/${id}/ask-to-confirm`, {});
  return { confirmLink: await linkMailedTo('joining@example.com') };
}

async function sendThroughSmtp({ ask, cleanup }: Scene): Promise<MailServer> {
  const server = cleanup.adopt(await MailServer.start(), (started) => started.stop());
  const smtp = { transport: 'smtp', smtpHost: '127.0.0.1', smtpPort: server.port };
  await ask('PATCH', '/emails/settings', { ...smtp, bulkConnections: 1 });
  return server;
}
