// Which values of which changes make way for the mark.

import type { Context, DataSubject, PersonalRecords } from '@/lib';
import { loadCatalog, quoteName, rootOf, viewOf } from '@/lib/extend';
import { type Layout, type TrackedTable, tableNamed, trackedTables } from '../capture/layouts';
import { loadParts, placeIn } from '../parts/parts';
import { spanSql, spansOf } from '../parts/spans';
import {
  type Holder,
  holdersOf,
  holdsAccounts,
  isAbout,
  loadHolders,
  type Spot,
  spotsOf,
} from './holders';
import { livesWithLostFields } from './lost-fields';
import {
  idOf,
  type Life,
  loadLives,
  loadLivesOf,
  loadVersions,
  mentionSql,
  type Version,
} from './versions';

/** `all` leaves only what holds the trail together: keys, references and stamps. */
export type Reach = 'all' | Spot[];

export interface Mark {
  version: Version;
  before: Reach;
  after: Reach;
  /** In the person's own records, a name is theirs. Elsewhere it may be a namesake's. */
  isOwn: boolean;
}

export interface Marks {
  marks: Mark[];
  /** Their records that were deleted earlier. */
  deleted: { holder: Holder; life: Life }[];
  /** The keys of other accounts that once had one of their addresses. Those keep their history. */
  spared: string[];
  /** They have no account, but one that still exists once had their address. */
  hasFormerAccount?: boolean;
}

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;

export async function findMarks(context: Context, subject: DataSubject): Promise<Marks> {
  const tables = await trackedTables(context);
  const { modules } = subject;
  const holders = (await loadHolders(context, tables)).filter(
    ({ resource }) => modules?.includes(rootOf(resource.name)) ?? true,
  );
  const hits = await loadHits(context, tables, holders, subject);
  const held = hits.filter((hit) => holders.some(({ table }) => table === hit.table));
  const found: Marks = { marks: [], deleted: [], spared: [] };
  const sparedIds = new Set<string>();

  for (const life of await loadLivesOf(context, held)) {
    const own = holdersOf(subject, holders, life);
    const isAccount = holders.some((one) => one.table === life.table && holdsAccounts(one));
    const ownKeys = subject.accountIds.map((id) => `{${id}}`);
    if (isAccount && ownKeys.length > 0 && !ownKeys.includes(life.last.key ?? '')) {
      const had = formerMarks(subject, holders, life).map(({ version }) => idOf(version));
      if (had.length > 0) found.spared.push(life.last.key ?? '');
      for (const id of had) sparedIds.add(id);
    } else if (own.length === 0) {
      const former = formerMarks(subject, holders, life);
      found.marks.push(...former);
      found.hasFormerAccount ||= isAccount && former.length > 0 && life.last.op !== 'delete';
    } else if (life.last.op === 'delete' || life.last.key === null) {
      found.deleted.push(...own.map((holder) => ({ holder, life })));
      found.marks.push(...own.flatMap((holder) => wholeMarks(life, reachOf(holder))));
    }
  }
  for (const records of subject.records) {
    found.marks.push(...(await marksOfRecords(context, tables, holders, records)));
  }
  found.marks.push(...(await marksOfChildren(context, tables, found.marks)));
  if (modules) return found;
  for (const life of await livesWithLostFields(context, hits, subject.emails)) {
    found.marks.push(...wholeMarks(life, 'all'));
  }
  found.marks.push(...(await marksOfFiles(context, tables, found.marks)));

  const marked = new Set([...sparedIds, ...found.marks.map(({ version }) => idOf(version))]);
  const mentions = hits.filter(
    (hit) => !marked.has(idOf(hit)) && mentionsAddress(hit, subject.emails),
  );
  for (const version of mentions)
    found.marks.push({ version, before: [], after: [], isOwn: false });
  return found;
}

/** Whatever the running transaction has deleted, by cascades too. */
export async function marksOfDeletions(context: Context): Promise<Mark[]> {
  const [own] = await context.sql`select keelson.audit_transaction_id() as id`;
  const deletions = await loadVersions(
    context,
    await trackedTables(context),
    (statement) => `s.transaction_id = ${statement.value(own?.id, 'uuid')} and s.op = 'delete'`,
  );
  return (await loadLivesOf(context, deletions)).flatMap((life) => wholeMarks(life, 'all'));
}

/** As `keelson.audit_marked_row` takes them. */
export function placesOf(table: TrackedTable, layout: Layout, reach: Reach): string {
  const places = layout.held.flatMap((column) => {
    const { place, type, keyPosition } = column;
    if (keyPosition !== null) return [];
    if (reach === 'all') return isStructure(column) ? [] : [[place, { type }]];
    const spots = reach.filter((spot) => placeIn(table, layout, spot.column) === place);
    const keys = spots.every(({ key }) => key) ? spots.map(({ key }) => key) : undefined;
    return spots.length > 0 ? [[place, { type, keys }]] : [];
  });
  return JSON.stringify(Object.fromEntries(places));
}

function isStructure({ name, type }: Layout['held'][number]): boolean {
  if (type === 'uuid' || /^(created|updated)_?at$/i.test(name)) return true;
  return /^(small|big)?int/.test(type) && /(_id|Id)$/.test(name);
}

function loadHits(
  context: Context,
  tables: TrackedTable[],
  holders: Holder[],
  { emails, accountIds }: DataSubject,
): Promise<Version[]> {
  const withAccounts = holders.flatMap(({ people, table }) => (people.account && table?.id) || []);
  return loadVersions(
    context,
    tables,
    (statement) => `case when c.table_id = any('{${withAccounts}}')
      then ${mentionSql([...emails, ...accountIds], statement)} else ${mentionSql(emails, statement)} end`,
  );
}

function mentionsAddress({ rowAfter, rowBefore }: Version, emails: string[]): boolean {
  const text = [rowAfter, rowBefore].join().toLowerCase();
  return emails.some((email) => text.includes(email));
}

function reachOf({ resource, people }: Holder): Reach {
  return people.erase === 'delete' ? 'all' : spotsOf(resource, people.erase.blank);
}

function wholeMarks({ versions }: Life, reach: Reach): Mark[] {
  return versions.map((version) => ({ version, before: reach, after: reach, isOwn: true }));
}

/** A record that is someone else's now loses only the versions in which it was the person's. */
function formerMarks(subject: DataSubject, holders: Holder[], { versions }: Life): Mark[] {
  return versions.flatMap((version) =>
    holders.flatMap((holder) => {
      const [before = [], after = []] = [version.was, version.rowAfter].map((row) =>
        isAbout(subject, holder, version, row) ? reachOf(holder) : [],
      );
      return before.length + after.length > 0 ? { version, before, after, isOwn: false } : [];
    }),
  );
}

async function marksOfRecords(
  context: Context,
  tables: TrackedTable[],
  holders: Holder[],
  records: PersonalRecords,
): Promise<Mark[]> {
  const table = tableNamed(tables, quoteName(records.schema, records.table));
  if (!table || table.current.key.length === 0) return [];
  const parts = records.keys.map((key) => table.current.key.map(({ name }) => key[name]));
  const spelled = await context.sql<{ key: string }[]>`
    select array(select jsonb_array_elements_text(parts))::text as key
    from jsonb_array_elements(${JSON.stringify(parts)}::text::jsonb) parts`;
  const keys = spelled.map(({ key }) => key);

  const holder = holders.find(({ resource }) => resource.name === records.resource);
  const blanked = holder ? reachOf(holder) : records.blanked?.map((column) => ({ column }));
  return (await loadLives(context, table, keys))
    .filter(({ last, isReplaced }) => !isReplaced && keys.includes(last.key ?? ''))
    .flatMap((life) => wholeMarks(life, (records.blanked && blanked) || 'all'));
}

/** Children that were deleted before their record was, or with it. */
async function marksOfChildren(
  context: Context,
  tables: TrackedTable[],
  marks: Mark[],
): Promise<Mark[]> {
  const gone = marks.filter(({ after, isOwn }) => isOwn && after === 'all');
  const changes: Version[] = [];
  for (const resource of (await loadCatalog(context.app)).all) {
    const table = tableNamed(tables, resource.table);
    const own = gone.filter(({ version }) => version.table === table);
    if (!table || !resource.people || own.length === 0) continue;
    const parts = await loadParts({ table, resource, view: await viewOf(context, resource) });
    for (const part of parts.filter(({ child }) => child)) {
      const owners = own.flatMap(({ version: { layout, rowAfter, was } }) => {
        return (rowAfter ?? was)?.[(placeIn(table, layout, part.referred) ?? 0) - 1] ?? [];
      });
      for (const span of await spansOf(part, [...new Set(owners)], [])) {
        const found = await loadVersions(
          context,
          tables,
          (statement) => `c.row_after is null and (c.statement_id, c.position) in (
            select c.statement_id, c.position ${spanSql(span, statement)})`,
        );
        changes.push(...found);
      }
    }
  }
  return (await loadLivesOf(context, changes)).flatMap((life) => wholeMarks(life, 'all'));
}

/** Deleted files that their records once held, whose names may be theirs. */
async function marksOfFiles(
  context: Context,
  tables: TrackedTable[],
  marks: Mark[],
): Promise<Mark[]> {
  const files = (await loadCatalog(context.app)).named('storage.files');
  const table = files && tableNamed(tables, files.table);
  const ids = marks
    .filter(({ after, isOwn }) => isOwn && after === 'all')
    .flatMap(({ version }) => [version.rowAfter, version.was].join().match(UUID) ?? []);
  const keys = [...new Set(ids)].map((id) => `{${id}}`);
  return (table ? await loadLives(context, table, keys) : [])
    .filter(({ last }) => last.op === 'delete')
    .flatMap((life) => wholeMarks(life, 'all'));
}
