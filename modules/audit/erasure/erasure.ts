import { parse as parseArray } from 'postgres-array';
import {
  type DataSubject,
  loadMentions,
  mentionPattern,
  msg,
  type PersonalRecords,
  personalData,
  recordId,
  t,
  type WriteContext,
} from '@/lib';
import { actionTable, activityTable, changeTable, transactionTable } from '../schema';
import { spotsOf } from './holders';
import { identify, trace } from './identify';
import { findMarks, type Mark, type Marks, marksOfDeletions, placesOf } from './marks';
import { findOrigins, withEncoded } from './origins';
import { idOf } from './versions';

export const peopleInTrail = personalData.fill({
  name: 'audit.trail',
  label: msg('Audit trail'),
  effect: 'blank',
  tables: [changeTable, transactionTable, actionTable, activityTable],
  turn: 'last',
  inPart: 'any',
  identify,
  async find(context, subject) {
    const found = await findMarks(context, subject);
    const { own, others } = await findOrigins(context, subject, found);
    const changes = new Set(found.marks.map(({ version }) => idOf(version)));
    const passedOn = subject.modules ? 0 : (await trace(context, subject)).passedOn;
    const left = t(
      '{count, plural, one {# earlier address seems} other {# earlier addresses seem}} to be someone else’s now. What is stored under such an address stays.',
      { count: passedOn },
    );
    const account = t(
      'An account had this address earlier, and stays. If it is the same person’s, erase its present address too.',
    );
    return {
      unreached: [...(passedOn > 0 ? [left] : []), ...(found.hasFormerAccount ? [account] : [])],
      count: changes.size + own.length + others.length,
      records: found.deleted.flatMap(toRecords),
    };
  },
  async export({ sql }, { accountIds }) {
    const rows = await sql<Record<string, string>[]>`
      select created_at as "at", action, status, ip_address as "ipAddress", user_agent as "userAgent"
      from keelson.audit_actions where actor_id = any(${accountIds}::text[]) order by created_at`;
    return { rows: [...rows] };
  },
  async erase(context, subject): Promise<void> {
    const found = await findMarks(context, subject);
    const { own, others } = await findOrigins(context, subject, found);
    await putMarks(context, subject, [...found.marks, ...(await marksOfDeletions(context))]);
    const pattern = mentionPattern([...withEncoded(subject.emails), ...subject.names]);
    await context.sql`
      select keelson.audit_erase_origins(${own}::text[]::uuid[], ${others}::text[]::uuid[], ${pattern})`;
  },
});

async function putMarks(context: WriteContext, subject: DataSubject, marks: Mark[]): Promise<void> {
  const { emails, names } = subject;
  const inOwn = names.filter((name) => /\S\s+\S/.test(name));
  const inOthers = await loadMentions(context, subject);
  const groups = Map.groupBy(marks, ({ version, before, after, isOwn }) =>
    JSON.stringify([version.layoutId, before, after, isOwn]),
  );
  for (const group of groups.values()) {
    const { version, before, after, isOwn } = group[0] as Mark;
    const versions = [...new Map(group.map((one) => [idOf(one.version), one.version])).values()];
    await context.sql`select keelson.audit_erase_changes(
      ${versions.map(({ statementId }) => statementId)}::text[]::bigint[],
      ${versions.map(({ position }) => String(position))}::text[]::integer[],
      ${placesOf(version.table, version.layout, before)}::text::jsonb,
      ${placesOf(version.table, version.layout, after)}::text::jsonb,
      ${mentionPattern([...emails, ...(isOwn ? inOwn : inOthers)])})`;
  }
}

/** Other modules may still hold comments, payloads or drafts of a record that is long gone. */
function toRecords({ holder, life }: Marks['deleted'][number]): PersonalRecords[] {
  const { last, table, isReplaced } = life;
  if (isReplaced || last.key === null) return [];
  const values = parseArray(last.key);
  const columns = table.current.key.map(({ name }) => name);
  const key = Object.fromEntries(columns.map((name, index) => [name, values[index] ?? '']));
  const { schema, table: name } = table.current;
  const { resource, people } = holder;
  const blanked =
    people.erase === 'delete'
      ? undefined
      : spotsOf(resource, people.erase.blank).flatMap(({ column }) => column ?? []);
  const ids = [recordId(columns, key)];
  return [{ resource: resource.name, schema, table: name, keys: [key], ids, blanked }];
}
