import { type Context, callByName, type Row, readSettings } from '@/lib';
import { backdateSamples, staysInMailbox } from '@/modules/emails';
import { broadcasts } from './broadcasts/broadcasts';
import { lists } from './lists/lists';
import { members } from './members/members';
import { segments } from './segments/segments';
import { sender } from './sending/sender';
import { demoSequence } from './sequences/demo';
import { newsletterSettings } from './settings';

const FIRST_NAMES = ['Ines', 'Tomas', 'Priya', 'Kofi', 'Hana', 'Marek', 'Lucia', 'Owen', 'Amira'];
const LAST_NAMES = ['Duarte', 'Lind', 'Raman', 'Mensah', 'Sato', 'Novak', 'Ferri', 'Price'];
const CITIES = ['Porto', 'Malmö', 'Leeds', 'Accra', 'Sendai', 'Brno', 'Parma'];
const READERS = 30;
const ODD_ONES = ['pending', 'unsubscribed'] as const;
const SENT_DAYS_AGO = 9;
const DAY_MS = 24 * 60 * 60 * 1000;

const WORKSHOP = `## Hello {{name|there}},

This month we followed one oak worktop from the sawmill to a kitchen in {{city|town}}.
It took eleven weeks, and nine of them were drying.

[Read its story](https://example.com/){.button}`;

const SPRING = `## Hello {{name|there}},

The spring range is in, and three things are new:

- **Oak shelving** in two more widths
- **Linen covers** that come off for washing
- **Free delivery** to {{city|your door}} until the end of the month

> Every piece is still made to order, and takes about two weeks.

[See the range](https://example.com/spring){.button}

***

::: columns

### Visit the workshop

Saturdays from ten, with no need to book.

::: column

### Ask for samples

We post three woods and two linens, free.

:::`;

export async function demo(context: Context): Promise<void> {
  const news = await lists.create(context, {
    name: 'Product news',
    description: 'New pieces and the stories behind them, about once a month.',
    publicArchive: true,
    replyTo: 'workshop@example.com',
    signUpFields: [{ key: 'city', label: 'City', type: 'text', required: false }],
  });
  const trade = await lists.create(context, {
    name: 'Trade partners',
    description: 'Price lists and lead times for resellers.',
    publicSignUp: false,
  });
  for (let position = 0; position < READERS; position++) {
    const person = personAt(position);
    const status = ODD_ONES[position] ?? 'subscribed';
    await members.create(context, { ...person, listId: news.id, status });
    if (position % 10 === 7) await members.create(context, { ...person, listId: trade.id });
  }

  const draft = (listId: string, subject: string, markdown: string): Promise<{ id: string }> =>
    broadcasts.create(context, { listId, subject, markdown });
  const past = await draft(news.id, 'From the sawmill to your kitchen', WORKSHOP);
  const isHarmless = await staysInMailbox(context);
  await demoSequence(context, trade.id, isHarmless);
  if (isHarmless) {
    await sendAtOnce(context, past.id);
    await moveBack(context, past.id);
  }
  await draft(news.id, 'The spring range is here', SPRING);
  await segments.create(context, {
    name: 'Opened in the last 30 days',
    filter: { deliveries: { some: { openedAt: { gte: 'now-30d' } } } },
  });
  const inPorto = await segments.create(context, {
    name: 'In Porto',
    filter: { 'attributes.city': 'Porto' },
  });
  await broadcasts.create(context, {
    listId: news.id,
    moreListIds: [trade.id],
    segmentId: inPorto.id,
    subject: 'Open workshop in Porto',
    markdown:
      'Hello {{name|there}},\n\nCome and see how it is made, on the first Saturday of next month.',
  });
  await draft(
    trade.id,
    'Shorter lead times',
    'Hello {{name}},\n\nOrders now leave the workshop within **ten working days**.',
  );
}

function personAt(position: number): { name: string; email: string; attributes: Row } {
  const [first, last, city] = [FIRST_NAMES, LAST_NAMES, CITIES].map(
    (choices) => choices[position % choices.length],
  );
  return {
    name: `${first} ${last}`,
    email: `${first}.${last}@example.com`,
    attributes: { city: city ?? null },
  };
}

/** No worker is running yet, and the mailbox needs no rate limit. */
async function sendAtOnce(context: Context, id: string): Promise<void> {
  const { ratePerSecond } = await readSettings(context, newsletterSettings);
  await callByName(context, 'newsletters.settings.update', { ratePerSecond: 1000 });
  try {
    await broadcasts.run(context, 'send', { id });
    await sender.poll(context, new AbortController().signal);
  } finally {
    await callByName(context, 'newsletters.settings.update', { ratePerSecond });
  }
}

async function moveBack(context: Context, id: string): Promise<void> {
  const at = new Date(Date.now() - SENT_DAYS_AGO * DAY_MS);
  const logs = await context.sql<{ id: string }[]>`
    select log_id as id from keelson.newsletters_deliveries
    where broadcast_id = ${id} and log_id is not null order by email`;
  await backdateSamples(
    context,
    logs.map((log) => ({ id: log.id, at })),
  );
  await context.sql`
    update keelson.newsletters_broadcasts
    set started_at = ${at.toISOString()}, finished_at = ${at.toISOString()}
    where id = ${id} and status = 'sent'`;
}
