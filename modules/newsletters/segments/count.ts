import { isDeepStrictEqual } from 'node:util';
import { and, eq, inArray, type SQL, sql } from 'drizzle-orm';
import { PgDialect } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { type Context, findRow, notFound, read, t } from '@/lib';
import { selectionShape } from '@/lib/extend';
import { type SegmentCount, segmentCountOutput } from '../outputs';
import { memberTable, segmentTable } from '../schema';
import { MEMBERS, SEGMENTS } from '../shared';
import { callersCondition, conditionIfAllowed, faultOf, memberCondition } from './condition';
import { segments } from './segments';

const SAMPLE_SIZE = 10;

export const previewSegment = read(`${SEGMENTS}.preview`, {
  permission: `${MEMBERS}.read`,
  summary: 'Count the subscribers who meet a filter, with a sample, as far as the caller may read.',
  http: { method: 'POST' },
  input: selectionShape.pick({ filter: true }),
  output: segmentCountOutput,
  async run(context, { filter = {} }): Promise<SegmentCount> {
    return countSubscribers(context, await callersCondition(context, filter));
  },
});

export const readSegmentAudience = read(`${SEGMENTS}.audience`, {
  permission: `${SEGMENTS}.read`,
  summary:
    'Count a segment, with a sample, as far as the caller may read, or say why it is broken.',
  input: z.object({ id: z.string() }),
  output: segmentCountOutput,
  async run(context, input): Promise<SegmentCount> {
    const { id } = await segments.get(context, input.id);
    const segment = await findRow(context, segmentTable, eq(segmentTable.id, id));
    if (!segment) throw notFound(t('There is no such segment.'));
    const condition = await memberCondition(context, segment).catch(faultOf);
    if (typeof condition === 'string') return { count: null, sample: [], fault: condition };
    // Even its count would tell of records that only its author may read.
    const shown = await conditionIfAllowed(context, segment.filter);
    if (!shown) return { count: null, sample: [] };
    const dialect = new PgDialect();
    const isSame = isDeepStrictEqual(dialect.sqlToQuery(condition), dialect.sqlToQuery(shown));
    return countSubscribers(context, isSame ? shown : sql`${condition} and ${shown}`);
  },
});

/** The sample is taken in the same pass as the count. */
async function countSubscribers({ db }: Context, condition: SQL): Promise<SegmentCount> {
  const { id, email, name, status } = memberTable;
  const isSubscribed = eq(status, 'subscribed');
  const [found] = await db.execute<{ count: number; emails: string[] }>(sql`
    with matched as (select distinct ${email} from ${memberTable} where ${isSubscribed} and ${condition})
    select (select count(*)::int from matched) as count,
      array(select email from matched limit ${SAMPLE_SIZE}) as emails`);
  const { count = 0, emails = [] } = found ?? {};
  if (count === 0) return { count, sample: [] };
  const sample = await db
    .selectDistinctOn([email], { id, email, name })
    .from(memberTable)
    .where(and(inArray(email, emails), isSubscribed, condition))
    .orderBy(email, id);
  return { count, sample };
}
