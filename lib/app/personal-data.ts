// The kernel's own copies of a person. Rate limits need nothing: they hold hashes, and expire.

import { and, eq, inArray, notInArray, or, type SQL, sql } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import {
  answerTable,
  faultTable,
  formerSlugTable,
  runTable,
  savedViewTable,
  uploadChunkTable,
  uploadTable,
  viewPinTable,
  visitTable,
} from '../db/schema';
import { answersMatching } from '../http/idempotency';
import { msg, t } from '../language/messages';
import { type DataSubject, ERASED, mentionPattern, personalData } from '../registry/personal-data';
import { eraseMentions, mentionsAny, namesRecord } from '../registry/personal-mentions';
import { loadMentions } from '../registry/personal-names';
import { chunksOf } from '../runs/uploads';
import type { Context } from '../runtime/context';

// Longer than any address, in an encoding of two bytes for each character.
const OVERLAP = 1024;
const JOB_TEXTS = [sql`data`, sql`output`];
const RUN_TEXTS = [runTable.title, runTable.input, runTable.result, runTable.failure] as const;

const jobs = personalData.fill({
  name: 'kernel.jobs',
  label: msg('Jobs'),
  effect: 'delete',
  tables: [],
  turn: 'last',
  async find(context, subject) {
    const [found] = await context.db.execute<{ count: number }>(
      sql`select count(*)::integer from pgboss.job where ${mentionsAny(JOB_TEXTS, await loadTerms(context, subject))}`,
    );
    return { count: found?.count ?? 0 };
  },
  async erase(context, subject): Promise<void> {
    const terms = await loadTerms(context, subject);
    const mentions = mentionsAny(JOB_TEXTS, terms);
    await context.tx.execute(sql`delete from pgboss.job where state > 'active' and ${mentions}`);
    // One that has yet to end may have work to do for others.
    const [data, output] = JOB_TEXTS.map(
      (column) =>
        sql`regexp_replace(${column}::text, ${mentionPattern(terms)}, ${ERASED}, 'gi')::jsonb`,
    );
    await context.tx.execute(
      sql`update pgboss.job set data = ${data}, output = ${output} where ${mentions}`,
    );
  },
});

const runs = personalData.fill({
  name: 'kernel.runs',
  label: msg('Imports and other long work'),
  effect: 'delete',
  tables: [runTable],
  find: async (context, subject) => ({
    count: await context.db.$count(runTable, await runsOf(context, subject)),
  }),
  async erase(context, subject): Promise<void> {
    const hasEnded = notInArray(runTable.status, ['queued', 'running']);
    await context.tx.delete(runTable).where(and(hasEnded, await runsOf(context, subject)));
    await eraseMentions(context, [...RUN_TEXTS], await loadTerms(context, subject));
  },
});

const uploads = personalData.fill({
  name: 'kernel.uploads',
  label: msg('Files that wait to be imported'),
  effect: 'delete',
  tables: [uploadTable, uploadChunkTable],
  async find(context, subject) {
    const { ids, hasPacked } = await uploadsOf(context, subject);
    const unreached = hasPacked
      ? [t('Workbooks that wait to be imported were not searched. They are deleted within a day.')]
      : [];
    return { count: ids.length, unreached };
  },
  async erase(context, subject): Promise<void> {
    const { ids } = await uploadsOf(context, subject);
    await context.tx.delete(uploadTable).where(inArray(uploadTable.id, ids));
  },
});

const answers = personalData.fill({
  name: 'kernel.answers',
  label: msg('Stored answers of the API'),
  effect: 'blank',
  tables: [answerTable],
  find: async (context, subject) => ({ count: (await answersOf(context, subject)).length }),
  async erase(context, subject): Promise<void> {
    // The key stays, so that a request that is sent again cannot bring the person back.
    const keys = await answersOf(context, subject);
    await context.tx
      .update(answerTable)
      .set({ answer: null })
      .where(inArray(answerTable.key, keys));
  },
});

const traces = personalData.fill({
  name: 'kernel.traces',
  label: msg('Saved views, open forms and former slugs'),
  effect: 'delete',
  tables: [savedViewTable, viewPinTable, visitTable, formerSlugTable, faultTable],
  turn: 'last',
  async find(context, subject) {
    let count = 0;
    for (const [table, where] of await tracesOf(context, subject))
      count += await context.db.$count(table, where);
    return { count };
  },
  async erase(context, subject): Promise<void> {
    for (const [table, where] of await tracesOf(context, subject))
      await context.tx.delete(table).where(where);
  },
});

export const kernelPersonalData = [jobs, runs, uploads, answers, traces];

async function loadTerms(context: Context, subject: DataSubject): Promise<string[]> {
  return [...(await loadMentions(context, subject)), ...subject.emails.map(encodeURIComponent)];
}

function ownersOf({ accountIds }: DataSubject): string[] {
  return accountIds.map((id) => `user:${id}`);
}

async function runsOf(context: Context, subject: DataSubject): Promise<SQL | undefined> {
  return or(
    inArray(runTable.owner, ownersOf(subject)),
    mentionsAny([...RUN_TEXTS], await loadTerms(context, subject)),
  );
}

async function uploadsOf(
  context: Context,
  subject: DataSubject,
): Promise<{ ids: string[]; hasPacked: boolean }> {
  const mention = new RegExp(mentionPattern(await loadTerms(context, subject)), 'i');
  const ids: string[] = [];
  let hasPacked = false;
  for (const upload of await context.db.select().from(uploadTable)) {
    let isTheirs = ownersOf(subject).includes(upload.owner) || mention.test(upload.name);
    let [text, isPacked] = ['', false];
    for await (const bytes of chunksOf(context, upload)) {
      if (text === '') isPacked = bytes.toString('latin1', 0, 4) === 'PK\u0003\u0004';
      if (isTheirs || isPacked) break;
      text = text.slice(-OVERLAP) + bytes.toString().replaceAll('\0', '');
      isTheirs = mention.test(text);
    }
    if (isTheirs) ids.push(upload.id);
    else hasPacked ||= isPacked;
  }
  return { ids, hasPacked };
}

async function answersOf(context: Context, subject: DataSubject): Promise<string[]> {
  const mention = new RegExp(
    mentionPattern([...(await loadTerms(context, subject)), ...subject.accountIds]),
    'i',
  );
  return answersMatching(context, mention);
}

async function tracesOf(
  context: Context,
  subject: DataSubject,
): Promise<[PgTable, SQL | undefined][]> {
  const { accountIds, records } = subject;
  const terms = await loadTerms(context, subject);
  const slugs = records
    .filter(({ blanked }) => blanked?.includes('slug') ?? true)
    .flatMap(({ schema, table, ids }) => ids.map((id) => `${schema}.${table} ${id}`));
  const slugOwner = sql`replace(${formerSlugTable.tableName}, '"', '') || ' ' || ${formerSlugTable.recordId}`;
  return [
    [viewPinTable, inArray(viewPinTable.accountId, accountIds)],
    [
      savedViewTable,
      or(
        and(inArray(savedViewTable.accountId, accountIds), eq(savedViewTable.roleIds, [])),
        mentionsAny([savedViewTable.name, savedViewTable.query], terms),
      ),
    ],
    [
      visitTable,
      or(
        inArray(visitTable.accountId, accountIds),
        namesRecord(visitTable.resource, visitTable.recordId, records),
        mentionsAny([visitTable.draft], terms),
      ),
    ],
    [formerSlugTable, sql`${slugOwner} = any(${sql.param(slugs)}::text[])`],
    [faultTable, mentionsAny([faultTable.message], terms)],
  ];
}
