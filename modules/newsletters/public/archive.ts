import { and, desc, eq, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Context,
  findRow,
  formatTime,
  html,
  keepLanguage,
  type Markup,
  publicPage,
  raw,
  route,
  t,
} from '@/lib';
import { forTheWeb, subjectForTheWeb } from '../content/compile';
import { listAt, takesSignUps } from '../lists/lists';
import { broadcastTable, type List } from '../schema';
import { publicPath } from '../shared';
import { noSuchPage } from './notices';

const MOST_LISTED = 500;

export const archiveRoutes = [
  route('GET /newsletters/archive/:slug', {
    access: 'public',
    async handle(context, _request, { slug = '' }): Promise<Response> {
      const list = await listAt(context, slug);
      if (!list?.publicArchive) return noSuchPage(context);
      const { id, subject, startedAt } = broadcastTable;
      const issues = await context.db
        .select({ id, subject, startedAt })
        .from(broadcastTable)
        .where(isPublishedIn(list))
        .orderBy(desc(startedAt))
        .limit(MOST_LISTED);
      const entries = issues.map(
        (issue) => html`<li>
          <a href="${keepLanguage(context, `${publicPath('archive', slug)}/${issue.id}`)}">${subjectForTheWeb(issue.subject)}</a>
          <div class="muted">${dayOf(issue.startedAt)}</div>
        </li>`,
      );
      const feed = keepLanguage(context, publicPath('feed', slug));
      const body = html`<p class="muted">${list.description}</p>
        ${issues.length > 0 ? html`<ul class="entries">${entries}</ul>` : html`<p>${t('Nothing has been sent yet.')}</p>`}
        ${invitation(context, list)}
        <p><a href="${feed}">${t('Follow it in a feed reader')}</a></p>`;
      return publicPage(context, { title: list.name, body, wide: true, feed });
    },
  }),

  route('GET /newsletters/archive/:slug/:id', {
    access: 'public',
    async handle(context, _request, { slug = '', id = '' }): Promise<Response> {
      const list = await listAt(context, slug);
      if (!list?.publicArchive || !z.regexes.guid.test(id)) return noSuchPage(context);
      const issue = await findRow(
        context,
        broadcastTable,
        and(isPublishedIn(list), eq(broadcastTable.id, id)),
      );
      if (!issue) return noSuchPage(context);
      const body = html`
        <p class="muted"><a href="${keepLanguage(context, publicPath('archive', slug))}">${list.name}</a> · ${dayOf(issue.startedAt)}</p>
        <article>${raw(await forTheWeb(context, issue.markdown))}</article>
        ${invitation(context, list)}`;
      return publicPage(context, { title: subjectForTheWeb(issue.subject), body, wide: true });
    },
  }),
];

export function isPublishedIn({ id }: List): SQL | undefined {
  const { listId, status, inArchive } = broadcastTable;
  return and(eq(listId, id), eq(status, 'sent'), eq(inArchive, true));
}

function invitation(context: Context, list: List): Markup | false {
  const path = keepLanguage(context, publicPath('subscribe', list.slug));
  const link = html`<a href="${path}">${t('Subscribe to {list}', { list: list.name })}</a>`;
  return takesSignUps(list) && html`<p>${link}</p>`;
}

function dayOf(instant: string | null): string {
  return formatTime(instant?.slice(0, 10) ?? '', 'date');
}
