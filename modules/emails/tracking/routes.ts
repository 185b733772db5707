import { hash } from 'node:crypto';
import { type Context, inTransaction, logOf, msg, notFound, route, searchParamsOf } from '@/lib';
import { happening } from '../log/status';
import { addEvent, lockLog } from '../log/timeline';
import { isOurs } from './links';

const CLEAR_GIF = 'R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7';
const HOUR_MS = 60 * 60 * 1000;

export const trackOpen = route('GET /api/v1/emails/open/:id', {
  access: 'public',
  async handle(context, request, { id = '' }): Promise<Response> {
    await track(context, request, id, '');
    return new Response(Buffer.from(CLEAR_GIF, 'base64'), {
      headers: { 'content-type': 'image/gif' },
    });
  },
});

export const trackClick = route('GET /api/v1/emails/click/:id', {
  access: 'public',
  async handle(context, request, { id = '' }): Promise<Response> {
    const url = searchParamsOf(request).get('url');
    if (!url) throw notFound(DAMAGED);
    await track(context, request, id, url);
    return new Response(null, {
      status: 302,
      headers: { location: url, 'referrer-policy': 'no-referrer' },
    });
  },
});

const DAMAGED = msg('This link is damaged. Open it again from the email.');

/** A link must lead on even when its message is gone or the click cannot be stored. */
async function track(context: Context, request: Request, id: string, url: string): Promise<void> {
  if (!isOurs(context.app, id, url, searchParamsOf(request).get('signature') ?? '')) {
    throw notFound(DAMAGED);
  }
  if (request.method === 'HEAD') return;

  // One event an hour for each link, so that reloading cannot fill the timeline.
  const key = hash('sha1', `${Math.floor(Date.now() / HOUR_MS)} ${url}`, 'base64url');
  await inTransaction(context, async (writing) => {
    const log = await lockLog(writing, id);
    if (log) {
      await addEvent(writing, log, happening(url ? 'clicked' : 'opened', url || undefined, key));
    }
  }).catch((error) => logOf(context).warn({ error }, 'An open or a click could not be recorded'));
}
