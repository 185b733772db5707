// A person in the log: mail to them, and mail to others that tells of them.

import { and, eq, gt, inArray, ne, not, or, type SQL, sql } from 'drizzle-orm';
import {
  type Context,
  type DataSubject,
  ERASED,
  eraseMentions,
  isAmong,
  loadMentions,
  mentionPattern,
  mentionsAny,
  msg,
  type Person,
  personalData,
  signal,
  type WriteContext,
} from '@/lib';
import { LOG_TOPIC } from '../log/timeline';
import type { Content } from '../outputs';
import { earlyEventTable, eventTable, logTable, mailboxTable, outboxTable } from '../schema';
import { sealContent, unsealContent } from '../sending/content';
import { isMailOfSql } from './own-mail';

const { id, to, from, subject, headers, messageTags, bodyPreview, bodyFull } = logTable;
const TEXTS = [subject, headers, messageTags, bodyPreview, bodyFull] as const;
const BATCH = 100;

export const peopleInLog = personalData.fill({
  name: 'emails.log',
  label: msg('Email log'),
  effect: 'delete',
  tables: [logTable, eventTable, earlyEventTable, outboxTable, mailboxTable],
  inPart: 'any',
  async find(context, person) {
    const isTelling = person.modules ? undefined : mentionsAny([...TEXTS], person.emails);
    return { count: await context.db.$count(logTable, or(isTo(context, person), isTelling)) };
  },
  export: async (context, person) => ({
    rows: await context.db
      .select({ to, from, subject, status: logTable.status, at: logTable.queuedAt, body: bodyFull })
      .from(logTable)
      .where(isTo(context, person))
      .orderBy(logTable.queuedAt),
  }),
  async erase(context, person): Promise<void> {
    const { tx } = context;
    await tx.delete(logTable).where(isTo(context, person));
    signal(context, LOG_TOPIC);
    if (person.modules) return;
    const mentions = await loadMentions(context, person);
    await tx.delete(earlyEventTable).where(mentionsAny([earlyEventTable.event], person.emails));

    // Mail that has their address, such as a form's notice, may repeat all that they wrote.
    const isTelling = mentionsAny([...TEXTS], person.emails);
    const telling = await tx
      .update(logTable)
      .set({ bodyFull: null, bodyPreview: ERASED })
      .where(isTelling)
      .returning({ id });
    const ids = telling.map((log) => log.id);
    await eraseMentions(context, [subject], person.names, isAmong(id, ids));
    await eraseMentions(context, [...TEXTS, logTable.errorMessage], mentions);
    // They may have been the site's sender, without whom what waits could not go out.
    await eraseMentions(context, [from], mentions, ne(logTable.status, 'queued'));
    await eraseMentions(context, [eventTable.detail], mentions);
    await eraseMentions(context, [mailboxTable.subject, mailboxTable.from], mentions);
    await eraseFromContent(context, person, mentions);
  },
});

/** By account too, which finds what went to an address that is now someone else's. */
function isTo(context: Context, { emails, accountIds, modules }: DataSubject): SQL {
  if (modules) return sql`(${isAmong(to, emails)} and ${isMailOfSql(context, modules)})`;
  return sql`(${isAmong(to, emails)} or ${inArray(logTable.userId, accountIds)})`;
}

/** Content may be encrypted, so it is read here. What still waits goes out with marks. */
async function eraseFromContent(
  context: WriteContext,
  { emails }: Person,
  mentions: string[],
): Promise<void> {
  const { tx, app } = context;
  const [mention, address] = [mentions, emails].map((texts) => mentionPattern(texts));
  for (const [table, key] of [
    [outboxTable, outboxTable.logId],
    [mailboxTable, mailboxTable.id],
  ] as const) {
    const isWorthReading = or(
      not(sql`starts_with(${table.content}, '{')`),
      mentionsAny([table.content], mentions),
    );
    const isWaiting = table === outboxTable ? sql`${outboxTable.state} <> 'kept'` : sql`false`;
    for (let last: string | undefined, isDone = false; !isDone; ) {
      const rows = await tx
        .select({ id: key, content: table.content, isWaiting: sql<boolean>`${isWaiting}` })
        .from(table)
        .where(and(isWorthReading, last ? gt(key, last) : undefined))
        .orderBy(key)
        .limit(BATCH);
      for (const row of rows) {
        const json = JSON.stringify(readable(context, row.content));
        const marked = json.replace(new RegExp(mention ?? '', 'gi'), ERASED);
        if (marked === json) continue;
        if (!row.isWaiting && new RegExp(address ?? '', 'i').test(json)) {
          await tx.delete(table).where(eq(key, row.id));
          continue;
        }
        const isSecret = !row.content.startsWith('{');
        const content = sealContent(app, withSoundHeaders(JSON.parse(marked)), isSecret);
        await tx.update(table).set({ content }).where(eq(key, row.id));
      }
      [last, isDone] = [rows.at(-1)?.id, rows.length < BATCH];
    }
  }
}

/** What was sealed under a secret that is gone tells nobody anything. */
function readable({ app }: WriteContext, stored: string): Content | null {
  try {
    return unsealContent(app, stored);
  } catch {
    return null;
  }
}

function withSoundHeaders(content: Content): Content {
  const sound = Object.entries(content.headers).filter(([, value]) => !value.includes(ERASED));
  return { ...content, headers: Object.fromEntries(sound) };
}
