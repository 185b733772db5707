// What a survey says to one caller, who is shown only what they may read.

import { and, arrayOverlaps, desc, isNull } from 'drizzle-orm';
import { getTableConfig } from 'drizzle-orm/pg-core';
import {
  type Context,
  can,
  hashAddress,
  isProblem,
  namesOf,
  type Resource,
  readableLabels,
  type Scope,
  t,
  translateField,
  translateLabels,
} from '@/lib';
import { isReadableBy, KERNEL, mayRead, quoteName } from '@/lib/extend';
import { accounts } from '@/modules/users';
import type { ErasedPlace, Findings, FoundPlace } from '../outputs';
import { erasureTable } from '../schema';
import { fieldsNamed, type Group, idsOf, isDeleted, keysIn } from './records';
import { tablesHolding } from './scan';
import { assertMayErase, type Place, type Survey } from './survey';
import { hasKey } from './tables';

const NAMED = 5;
/** A search leaves larger tables unread. An erasure reads them all. */
const MAX_SCANNED_ROWS = 1_000_000;

export type Listed = Group & { resource: Resource };

export function listedGroups({ groups }: Survey): Listed[] {
  return groups.filter((group): group is Listed => group.resource !== undefined);
}

export function describeGroup(group: Listed): ErasedPlace {
  const { resource, keys } = group;
  const effect = isDeleted(group) ? 'delete' : 'blank';
  return { name: resource.name, label: namesOf(resource).plural, effect, count: keys.length };
}

export function describePlace({ module, value, count }: Survey['places'][number]): ErasedPlace {
  const { label } = translateLabels({ label: value.label }, module);
  return { name: value.name, label: String(label), effect: value.effect, count };
}

/** Finding a record by a field tells what that field holds. */
export function maySearch(scope: Scope, resource: Resource): boolean {
  const { email = [], account = [] } = resource.people || {};
  const fields = fieldsNamed(resource, [email, account].flat());
  return (
    scope.isOwner ||
    (mayRead(scope, resource) && fields.every((field) => isReadableBy(scope, field)))
  );
}

/** Copies have no row rules of their own, so it takes the key to their whole module. */
export function maySee(scope: Scope, { module }: Place): boolean {
  return can(scope, module === KERNEL ? 'system' : module);
}

/** What no erasure reaches, and what the places say that this one cannot. */
export function alwaysUnreached({ places }: Survey): string[] {
  return [
    t('Backups made before the erasure. Apply its receipt again after restoring one.'),
    t(
      'Other systems: mail that was delivered, receivers of webhooks, and files that were exported or downloaded.',
    ),
    ...places.flatMap(({ unreached = [] }) => unreached),
  ];
}

export async function findingsOf(context: Context, found: Survey): Promise<Findings> {
  const { scope } = context;
  const { emails } = found.subject;
  const groups: FoundPlace[] = [];
  let hasHidden = false;
  for (const group of listedGroups(found)) {
    const place = await visiblePart(context, found, group);
    hasHidden ||= place.count < group.keys.length;
    if (place.count > 0) groups.push(place);
  }
  const holding = found.places.filter(({ count }) => count > 0);
  const places = holding.filter((place) => maySee(scope, place));
  const [latest] = await context.db
    .select({ at: erasureTable.createdAt })
    .from(erasureTable)
    .where(
      and(
        arrayOverlaps(erasureTable.hashes, emails.map(hashAddress)),
        isNull(erasureTable.modules),
      ),
    )
    .orderBy(desc(erasureTable.createdAt))
    .limit(1);
  return {
    emails: mayRead(scope, accounts) ? emails : emails.slice(0, 1),
    places: [...groups, ...places.map(describePlace)],
    hasHidden: hasHidden || places.length < holding.length,
    unreached: [...alwaysUnreached(found), ...(await undeclared(context, found))],
    refusal: await refusalOf(context, found),
    erasedAt: latest ? new Date(latest.at).toISOString() : null,
  };
}

async function visiblePart(
  context: Context,
  { resources }: Survey,
  group: Listed,
): Promise<FoundPlace> {
  const { scope } = context;
  const { resource, blank, keptFor } = group;
  const labels = maySearch(scope, resource)
    ? await readableLabels(context, resource.name, idsOf(group))
    : new Map<string, string>();
  return {
    ...describeGroup(group),
    // An Owner is told of the records of a module that is off too, though they have no page.
    ...(!scope.isOwner && { count: labels.size }),
    records: [...labels].slice(0, NAMED).map(([id, label]) => ({ id, label })),
    fields: blank
      ?.filter((field) => isReadableBy(scope, field))
      .map((field) => translateField(resource, field).label),
    keptFor: keptFor?.map(({ quoted, name }) => {
      const referrer = resources.find(({ table }) => table === quoted);
      if (referrer && mayRead(scope, referrer)) return namesOf(referrer).plural;
      return scope.isOwner ? name : t('Other records');
    }),
  };
}

async function undeclared(
  context: Context,
  { tables, places, groups, subject }: Survey,
): Promise<string[]> {
  const covered = places
    .flatMap(({ value }) => value.tables.map(getTableConfig))
    .map(({ schema = 'public', name }) => quoteName(schema, name));
  // The queue's tables are the kernel's, though it does not define them.
  const rest = [...tables.values()].filter(
    ({ quoted, schema }) => schema !== 'pgboss' && !covered.includes(quoted),
  );
  const small = rest.filter(({ rows }) => rows <= MAX_SCANNED_ROWS);
  const sentences = await tablesHolding(context, small, subject.emails, (table) =>
    hasKey(table, keysIn(groups, table)),
  );
  if (small.length === rest.length) return sentences;
  return [
    ...sentences,
    t(
      'Very large tables that declare nothing were not read. The receipt names those that hold the address.',
    ),
  ];
}

async function refusalOf(context: Context, found: Survey): Promise<string | null> {
  try {
    await assertMayErase(context, found);
    return null;
  } catch (thrown) {
    if (isProblem(thrown) && thrown.status < 500) return thrown.message;
    throw thrown;
  }
}
