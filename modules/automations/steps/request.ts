import { z } from 'zod';
import {
  type ConnectionCaller,
  type Context,
  checkOutboundUrl,
  connectionCallers,
  invalid,
  isPlainObject,
  type Json,
  jsonOutput,
  msg,
  Problem,
  type Row,
  sendOutbound,
  splitPlaceholders,
  t,
} from '@/lib';
import { LOCAL_VALUE, type StepRun, stepType } from '@/lib/extend';
import { activeFilling, besideField } from './helpers';

const METHODS = ['POST', 'PUT', 'PATCH', 'DELETE', 'GET'] as const;
/** The host ends before the first placeholder, so that no value can choose where a request goes. */
const ORIGIN = /^https?:\/\/[^/\\?#{}@\s]+(?=[/?]|$)/i;
const WORTH_A_RETRY = [408, 425, 429];

const shape = z.strictObject({
  method: z
    .enum(METHODS)
    .default('POST')
    .meta({ choices: METHODS.map((value) => ({ value, label: value })) }),
  url: z.string().trim().min(1).max(2000).meta({ label: 'Address', placeholder: 'https://' }),
  connection: z
    .uuid()
    .optional()
    .meta({
      label: 'Sign it with a connection',
      help: 'Keep keys there. Whoever can read this rule can read its address and values.',
      relation: { resource: 'integrations.connections', field: 'id' },
    }),
  body: z.record(z.string().min(1).max(200), jsonOutput).optional().meta({ label: 'Values' }),
});

type Call = { method: string; url: string; connection: string | null; body: Json };

export const requestStep = stepType('request', {
  label: msg('Call another system'),
  icon: 'globe',
  shape,
  effect: 'outside',

  async check(context, { method, url, connection, body = {} }): Promise<void> {
    const origin = originOf(url);
    if (method === 'GET' && Object.keys(body).length > 0) {
      throw invalid('body', t('A GET request has no values. Put them in its address.'));
    }
    if (!connection) return void (await besideField('url', checkAddress(context, origin)));
    await besideField('connection', (await callerFor(context)).check(context, connection, origin));
  },

  async prepare(_context, { method, url, connection, body = {} }, run): Promise<Call> {
    return {
      method,
      url: await fillAddress(url, run),
      connection: connection ?? null,
      body: Object.keys(body).length > 0 ? await run.fillValues(body) : null,
    };
  },

  // A path or a query may hold a token.
  shown: ({ method, url, body }) => ({ method, url: originOf(url).origin, body }),

  exported: ({ url, body }) => ({
    url: `${originOf(String(url).trim()).origin}/${LOCAL_VALUE}`,
    ...(isPlainObject(body) && { body: withoutTypedValues(body as Row) }),
  }),

  // Of the answer only the status is kept, since a server may repeat the key that it was sent.
  async run(context, call, { key }) {
    const status = await send(context, call, key);
    if (status >= 200 && status < 300) return { result: { status } };
    const values = { host: originOf(call.url).host, status: String(status) };
    throw new Problem(
      status >= 500 || WORTH_A_RETRY.includes(status) ? 502 : 409,
      'request_failed',
      status < 400
        ? t('{host} answered {status}. Redirects are not followed.', values)
        : t('{host} answered {status}.', values),
    );
  },
});

async function send(context: Context, call: Call, key: string): Promise<number> {
  const { method, url, connection } = call;
  const body = call.body === null ? undefined : JSON.stringify(call.body);
  const headers = {
    'user-agent': 'Keelson',
    'idempotency-key': key,
    ...(body && { 'content-type': 'application/json' }),
  };
  const request = { method, headers, body };
  const reply = connection
    ? await (await callerFor(context)).send(context, connection, new URL(url), request)
    : await sendOutbound(context.app.runtime, url, { ...request, whenLonger: 'cut' });
  return reply.status;
}

/** Only a value that is one placeholder is known to be no secret. */
function withoutTypedValues(body: Row): Row {
  const isPlaceholder = (value: Json): boolean =>
    typeof value === 'string' && /^\{\{[^{}]+\}\}$/.test(value);
  return Object.fromEntries(
    Object.entries(body).map(([name, value]) => [name, isPlaceholder(value) ? value : LOCAL_VALUE]),
  );
}

function originOf(url: string): URL {
  const origin = URL.parse(ORIGIN.exec(url)?.[0] ?? '');
  if (origin) return origin;
  throw invalid('url', t('Begin with https:// and a host. Placeholders may follow its slash.'));
}

/** Each value stays one segment or one parameter. */
async function fillAddress(url: string, run: StepRun): Promise<string> {
  let filled = '';
  for (const part of splitPlaceholders(url)) {
    if (typeof part === 'string') {
      filled += part;
      continue;
    }
    // As it is stored: another system has no use for a number or a date in words.
    const stored: Json = await run.fillValues(part.source);
    const value = typeof stored === 'object' ? await run.fill(part.source) : String(stored);
    if (!filled.includes('?') && /^\.{0,2}$/.test(value)) {
      throw invalid(
        'url',
        t('{text} has no value that can stand in a path.', { text: part.source }),
      );
    }
    filled += encodeURIComponent(value.toWellFormed());
  }
  return filled;
}

async function checkAddress({ app }: Context, origin: URL): Promise<unknown> {
  return checkOutboundUrl(app.runtime, origin.href);
}

async function callerFor(context: Context): Promise<ConnectionCaller> {
  const caller = await activeFilling(context, connectionCallers);
  if (caller) return caller;
  throw invalid(
    'connection',
    t('A connection needs the Integrations module, which is not switched on.'),
  );
}
