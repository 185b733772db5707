import { eq, sql } from 'drizzle-orm';
import { ZodError, z } from 'zod';
import {
  type Context,
  forbidden,
  invalid,
  logOf,
  parseJsonOrUndefined,
  read,
  route,
  t,
} from '@/lib';
import { readText, tooLarge } from '@/lib/extend';
import { eventSourceTable } from '../../schema';
import { readEmailSettings } from '../../settings';
import { type ReportedEvent, recordEvent } from '../record';
import { EVENT_PROVIDER_NAMES, EVENT_PROVIDERS, type EventProviderKey } from './names';
import { eventProviders } from './providers';

// SendGrid's batches, the largest, stop at 768 KB.
const MAX_BYTES = 1024 * 1024;
const MAX_EVENTS = 5000;

export const providerWebhooks = EVENT_PROVIDERS.map((key) =>
  route(`POST /api/v1/emails/events/${key}`, {
    access: 'public',
    async handle(context, request): Promise<Response> {
      const items = await readGenuineItems(context, key, request);
      const results = [];
      for (const event of items.flatMap((item) => eventsIn(context, key, item))) {
        results.push(await recordEvent(context, event));
      }
      await noteArrival(
        context,
        key,
        results.some((result) => result !== 'unmatched'),
      );
      // Some of them take only 200 for success.
      const recorded = results.filter((result) => result === 'recorded').length;
      return Response.json({ data: { recorded } });
    },
  }),
);

export const readWebhookStatus = read('emails.webhook', {
  permission: 'emails.settings.read',
  summary: 'Read where the chosen provider should post its events, and when it last did.',
  input: z.object({}),
  output: z
    .object({
      provider: z.enum(EVENT_PROVIDERS),
      address: z.string(),
      hasSecret: z.boolean(),
      lastEventAt: z.string().nullable(),
      lastMatchAt: z.string().nullable().describe('Of the last event about a message of ours.'),
    })
    .nullable(),
  async run(context) {
    const settings = await readEmailSettings(context);
    const { eventProvider: provider } = settings;
    if (provider === 'none') return null;
    const [source] = await context.db
      .select()
      .from(eventSourceTable)
      .where(eq(eventSourceTable.provider, provider));
    return {
      provider,
      address: `${context.app.runtime.environment.appUrl}/api/v1/emails/events/${provider}`,
      hasSecret: Boolean(settings[`${provider}Secret`]),
      lastEventAt: source?.lastEventAt ?? null,
      lastMatchAt: source?.lastMatchAt ?? null,
    };
  },
});

async function readGenuineItems(
  context: Context,
  key: EventProviderKey,
  request: Request,
): Promise<unknown[]> {
  const settings = await readEmailSettings(context);
  const secret = settings.eventProvider === key && settings[`${key}Secret`];
  if (!secret) {
    const provider = EVENT_PROVIDER_NAMES[key];
    throw forbidden(
      t('Events from {provider} are not set up in the email settings.', { provider }),
      'not_set_up',
    );
  }
  const body = await readText(request, MAX_BYTES);
  const json = parseJsonOrUndefined(body);
  if (
    !(await eventProviders[key].isGenuine(
      { headers: request.headers, body, json },
      secret,
      context,
    ))
  ) {
    throw forbidden(
      t('The signature or password is wrong, or the signature is too old.'),
      'wrong_signature',
    );
  }
  if (json === undefined) throw invalid('', t('The body is not valid JSON.'));
  const items = Array.isArray(json) ? json : [json];
  if (items.length > MAX_EVENTS) {
    throw tooLarge(t('Send at most {count, number} events at once.', { count: MAX_EVENTS }));
  }
  return items;
}

/** An item that is no event about a message is dropped, since a refusal would bring the batch again. */
function eventsIn(context: Context, key: EventProviderKey, item: unknown): ReportedEvent[] {
  try {
    return eventProviders[key].eventsIn(item);
  } catch (error) {
    if (!(error instanceof ZodError)) throw error;
    logOf(context).debug({ provider: key }, 'A webhook brought an item that is no event');
    return [];
  }
}

async function noteArrival(context: Context, provider: string, isMatched: boolean): Promise<void> {
  const times = { lastEventAt: sql`now()`, ...(isMatched && { lastMatchAt: sql`now()` }) };
  await context.db
    .insert(eventSourceTable)
    .values({ provider, ...times })
    .onConflictDoUpdate({ target: eventSourceTable.provider, set: times });
}
