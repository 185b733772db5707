import { expect, test } from 'vitest';
import { recordEvent } from '@/modules/emails';
import { MEMBERS } from '../shared';
import { addresses, newsSite } from '../testing/site';

const site = await newsSite();

test('soft bounces in a row end a membership, and an arrival or a new start resets the count', async () => {
  await site.configure('newsletters', { softBounceLimit: 2 });
  const [gone, patchy] = addresses(2);
  const list = await site.listOf(gone, patchy);
  async function broadcastBouncing(...bouncing) {
    await site.broadcast(list);
    // Each is reported twice, in other words.
    for (const [position, address] of [...bouncing, ...bouncing].entries()) {
      const { messageId } = site.server.to(address).at(-1).mail;
      await recordEvent(site.system, {
        type: 'bounced',
        address,
        messageId,
        detail: `${position}`,
      });
    }
    const statuses = await site.statusesIn(MEMBERS, list);
    return [statuses[gone], statuses[patchy]];
  }

  expect(await broadcastBouncing(gone, patchy)).toEqual(['subscribed', 'subscribed']);
  expect(await broadcastBouncing(gone)).toEqual(['bounced', 'subscribed']);
  await site.sql`update keelson.newsletters_members set status = 'subscribed' where email = ${gone}`;
  expect(await broadcastBouncing(gone, patchy)).toEqual(['subscribed', 'subscribed']);
  await site.configure('newsletters', { softBounceLimit: 0 });
  expect(await broadcastBouncing(gone, patchy)).toEqual(['subscribed', 'subscribed']);
});
