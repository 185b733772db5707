// A list's archive as an Atom feed (RFC 4287).

import { desc } from 'drizzle-orm';
import { type Context, html, type Markup, route, siteOf } from '@/lib';
import { forTheWeb, subjectForTheWeb } from '../content/compile';
import { listAt } from '../lists/lists';
import { broadcastTable, type List } from '../schema';
import { publicPath } from '../shared';
import { isPublishedIn } from './archive';
import { noSuchPage } from './notices';

const MOST_ENTRIES = 20;
const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export const feedRoute = route('GET /newsletters/feed/:slug', {
  access: 'public',
  async handle(context, _request, { slug = '' }): Promise<Response> {
    const list = await listAt(context, slug);
    if (!list?.publicArchive) return noSuchPage(context);
    return new Response(String(await feedOf(context, list)).replace(NOT_XML, ''), {
      headers: { 'content-type': 'application/atom+xml; charset=utf-8' },
    });
  },
});

async function feedOf(context: Context, list: List): Promise<Markup> {
  const { appUrl } = context.app.runtime.environment;
  const archive = appUrl + publicPath('archive', list.slug);
  const { id, subject, markdown, startedAt } = broadcastTable;
  const issues = await context.db
    .select({ id, subject, markdown, startedAt })
    .from(broadcastTable)
    .where(isPublishedIn(list))
    .orderBy(desc(startedAt))
    .limit(MOST_ENTRIES);
  const entries: Markup[] = [];
  for (const issue of issues) {
    entries.push(html`<entry>
  <id>urn:uuid:${issue.id}</id>
  <title>${subjectForTheWeb(issue.subject)}</title>
  <link href="${archive}/${issue.id}"/>
  <updated>${issue.startedAt ?? list.createdAt}</updated>
  <content type="html">${await forTheWeb(context, issue.markdown)}</content>
</entry>`);
  }
  return html`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>urn:uuid:${list.id}</id>
<title>${list.name}</title>
${list.description && html`<subtitle>${list.description}</subtitle>`}
<author><name>${list.fromName || (await siteOf(context)).name}</name></author>
<link href="${archive}"/>
<link rel="self" href="${appUrl + publicPath('feed', list.slug)}"/>
<updated>${issues[0]?.startedAt ?? list.createdAt}</updated>
${entries}
</feed>`;
}
