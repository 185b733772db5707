import { expect, test } from 'vitest';
import { inTransaction } from '@/lib';
import { unsealContent } from '../sending/content';
import { mailSite } from '../testing/mail-site';
import { peopleInLog } from './log';

const site = await mailSite({ smtp: false });

test('mail to others loses the person, in the encrypted mailbox and while it waits', async () => {
  await site.send({ to: 'ann@a.test' });
  await site.send({ text: 'From ann@a.test: call me on 555-0101.' });
  await site.send({ text: 'Ann Lee wrote to joann@a.test.' });
  const waiting = await site.queue({
    text: 'Answer ANN@a.test.',
  });

  const subject = { emails: ['ann@a.test'], accountIds: [], names: ['Ann Lee'], records: [] };
  await inTransaction(site.system, (context) => peopleInLog.value.erase(context, subject));
  await site.runJobs();

  const mailbox = await site.sql`select content from keelson.emails_mailbox order by id`;
  const contents = mailbox.map(({ content }) => unsealContent(site.app, content));
  expect(contents.map(({ text }) => text)).toEqual([
    '[erased] wrote to joann@a.test.',
    'Answer [erased].',
  ]);
  expect((await site.logOf(waiting)).status).toBe('sent');
  const logs = await site.sql`select * from keelson.emails_logs`;
  expect(logs).toHaveLength(3);
  expect(JSON.stringify([logs, contents])).not.toMatch(/\bann@|Ann Lee|555-0101/i);
});
