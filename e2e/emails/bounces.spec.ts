import { deliveryReport } from '../../modules/emails/testing/bounces';
import { Dovecot, hasDovecot } from '../../modules/emails/testing/dovecot';
import { expectAccessible, open, test } from '../pages/support';
import { save } from '../screens/shop';
import { expect } from '../support';

test.skip(!hasDovecot, 'Dovecot is not installed.');

let dovecot: Dovecot;
test.beforeAll(async () => {
  dovecot = new Dovecot();
  await dovecot.start();
});
test.afterAll(() => dovecot?.remove());

test('an Owner connects a bounce mailbox, and sees what it gave and when it is down', async ({
  page,
  api,
  keelson,
}) => {
  const to = 'gone@example.com';
  await api('POST', '/emails/send', { to, subject: 'Hello', text: 'Hello' });
  const [log] = await keelson.sql`select message_id from keelson.emails_logs where "to" = ${to}`;
  await dovecot.deliver(deliveryReport(to, { original: `Message-ID: <${log.message_id}@a>` }));

  await open(page, '/admin/settings/emails');
  await page.getByLabel('IMAP host').fill(dovecot.settings.imapHost);
  await page.getByLabel('IMAP port').fill(String(dovecot.settings.imapPort));
  await page.getByLabel('IMAP user').fill(dovecot.settings.imapUser);
  await page.getByLabel('IMAP password').fill(dovecot.settings.imapPassword);
  await save(page);
  const check = page.getByRole('button', { name: 'Check the mailbox' });
  await check.click();
  await expect(page.getByText('1 message so far, 1 about mail')).toBeVisible();
  await page.screenshot({ path: test.info().outputPath('read.png') });

  await dovecot.stop();
  await check.click();
  await expect(page.getByText('The mailbox could not be read')).toBeVisible();
  await page.setViewportSize({ width: 390, height: 800 });
  await page.reload();
  await expect(page.getByText('The mailbox could not be read')).toBeVisible();
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('down.png') });
});
