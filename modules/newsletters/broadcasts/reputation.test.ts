import { expect, test } from 'vitest';
import { t } from '@/lib';
import { withLanguage } from '@/lib/language/with-language';
import { recordEvent } from '@/modules/emails';
import { RATE_REASONS, translateReason } from '../reasons';
import { BROADCASTS } from '../shared';
import { addresses, newsSite } from '../testing/site';

const site = await newsSite();
const { owner, server, sql } = site;
await site.configure('newsletters', {
  pauseSample: 4,
  pauseAboveBouncePercent: 25,
  pauseAboveComplaintPercent: 25,
});
const editor = await site.callerWith(`${BROADCASTS}.read`, `${BROADCASTS}.send`);
const HARD = { type: 'bounced', bounceType: 'hard' };

/** A broadcast to 13 people, whose server puts off all but the first `first`. */
async function begin(first) {
  const people = addresses(13);
  for (const address of people.slice(first)) server.script(address, 450);
  const { id } = await site.draft(await site.listOf(...people));
  expect((await editor.send('POST', `/newsletters/broadcasts/${id}/send`, {})).status).toBe(200);
  await site.work();
  return {
    id,
    people,
    async report(event, ...positions) {
      for (const address of positions.map((position) => people[position])) {
        const { messageId } = server.to(address)[0].mail;
        expect(await recordEvent(site.system, { ...event, address, messageId })).toBe('recorded');
      }
    },
    /** Offers the rest again, of whom the server takes those before `upTo`. */
    async goOn(upTo) {
      for (const address of people.slice(upTo)) server.script(address, 450);
      await sql`update keelson.newsletters_deliveries set due_at = now(), deferrals = 0 where broadcast_id = ${id}`;
      await site.work();
      return owner.get(BROADCASTS, id);
    },
  };
}

test('hard bounces pause it and tell its sender, and after a resume only new messages count', async () => {
  const broadcast = await begin(4);
  await broadcast.report(HARD, 0, 1);
  expect(await broadcast.goOn(8)).toMatchObject({
    status: 'paused',
    pauseReason: expect.stringContaining('2 of 4 messages bounced for good.'),
  });
  expect(server.to(broadcast.people[4])).toEqual([]);
  const told = await sql`
    select from keelson.emails_logs join keelson.newsletters_broadcasts broadcast on sent_by = user_id
    where template_name = 'newsletters.paused' and broadcast.id = ${broadcast.id}`;
  expect(told).toHaveLength(1);

  await site.step(broadcast, 'resume');
  await broadcast.report(HARD, 2, 3);
  await broadcast.goOn(8);
  expect((await broadcast.goOn(8)).status).toBe('sending');

  await broadcast.report({ type: 'complained' }, 4, 5);
  expect((await broadcast.goOn(8)).pauseReason).toContain('2 of 4 messages were reported as spam.');
});

test('its stored reason is shown in the reader’s language', () => {
  const stored = t(RATE_REASONS.reported, { count: 1200, sent: 1_000_000 });
  const words = { [RATE_REASONS.reported]: '{count, number} von {sent, number}' };
  const german = { tag: 'de', locale: 'de', find: (key) => words[key] };
  expect(withLanguage(german, () => translateReason(stored))).toBe('1.200 von 1.000.000');
});

test.each([
  ['too small a sample', 3, HARD, [0, 1, 2]],
  ['a share at the limit', 4, HARD, [0]],
  ['soft bounces', 4, { type: 'bounced' }, [0, 1, 2, 3]],
])('%s leaves it sending', async (_name, first, event, positions) => {
  const broadcast = await begin(first);
  await broadcast.report(event, ...positions);
  expect((await broadcast.goOn(first)).status).toBe('sending');
});
