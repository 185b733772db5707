// Earlier addresses and names, and deleted accounts, as the trail remembers them.

import { parse as parseArray } from 'postgres-array';
import type { Context, Person } from '@/lib';
import { Statement } from '@/lib/extend';
import { trackedTables } from '../capture/layouts';
import {
  addressesIn,
  type Holder,
  holdersOf,
  holdsAccounts,
  latestRow,
  loadHolders,
  loadLivesMentioning,
  textsIn,
} from './holders';
import type { Life, Version } from './versions';

/** An address that one of the person's records has had. */
interface Earlier {
  email: string;
  /** When the record gave it up. */
  until: string;
  isOfAccount: boolean;
}

interface Own {
  holder: Holder;
  life: Life;
}

export async function identify(context: Context, person: Person): Promise<Person> {
  return (await trace(context, person)).found;
}

/** `passedOn` counts the earlier addresses that are taken to be someone else's now. */
export async function trace(
  context: Context,
  person: Person,
): Promise<{ found: Person; passedOn: number }> {
  const holders = await loadHolders(context, await trackedTables(context));
  const lives = await loadLivesMentioning(context, holders, person.emails);
  const own = withoutPredecessors(ownAmong(person, holders, lives));
  const accountIds = own
    .filter(({ holder }) => holdsAccounts(holder))
    .flatMap(({ life }) => parseArray(life.last.key ?? '{}'));
  const namesUnder = (emails: string[]): string[] => [
    ...new Set(own.flatMap((one) => namesOf(one, [...person.emails, ...emails]))),
  ];
  const known = {
    emails: person.emails,
    accountIds: [...person.accountIds, ...accountIds],
    names: [...person.names, ...namesUnder([])],
  };
  const earlier = own.flatMap(earlierOf).filter(({ email }) => !person.emails.includes(email));
  const emails = await stillTheirs(context, known, holders, earlier);
  return {
    found: { emails, accountIds: [...new Set(accountIds)], names: namesUnder(emails) },
    passedOn: new Set(earlier.map(({ email }) => email)).size - emails.length,
  };
}

/** In a record with two address fields, the other one is somebody else's. */
function ownAmong({ emails }: Person, holders: Holder[], lives: Life[]): Own[] {
  const single = holders.filter(({ people }) => [people.email ?? []].flat().length === 1);
  return lives.flatMap((life) =>
    holdersOf({ emails, accountIds: [], names: [] }, single, life).map((holder) => ({
      holder,
      life,
    })),
  );
}

/** A deleted account that had the address before a living one, under another name, was someone else's. */
function withoutPredecessors(own: Own[]): Own[] {
  const accounts = own.filter(({ holder }) => holdsAccounts(holder));
  const names = accounts
    .filter(({ life }) => life.last.op !== 'delete')
    .flatMap((one) => namesOf(one, []));
  return own.filter((one) => {
    if (names.length === 0 || !accounts.includes(one)) return true;
    const its = namesOf(one, []);
    return its.length === 0 || its.some((name) => names.includes(name));
  });
}

function earlierOf({ holder, life }: Own): Earlier[] {
  const handedOver = life.versions.findLastIndex((version) => isHandover(holder, version));
  return life.versions.slice(handedOver + 1).flatMap((version) =>
    addressesIn(holder, version, version.was)
      .filter((email) => !addressesIn(holder, version, version.rowAfter).includes(email))
      .map((email) => ({ email, until: version.capturedAt, isOfAccount: holdsAccounts(holder) })),
  );
}

/** A record that is no account, and whose whole name changes, was about someone else until then. */
function isHandover(holder: Holder, version: Version): boolean {
  const [before = [], after = []] = [version.was, version.rowAfter].map((row) =>
    textsIn(holder, holder.people.name, version, row).flatMap((name) =>
      name.toLowerCase().split(/\s+/),
    ),
  );
  const isNamed = before.length > 0 && after.length > 0;
  return !holdsAccounts(holder) && isNamed && !before.some((word) => after.includes(word));
}

function namesOf({ holder, life }: Own, emails: string[]): string[] {
  return life.versions.flatMap((version) =>
    [version.was, version.rowAfter].flatMap((row) => {
      const isTheirs =
        holdsAccounts(holder) ||
        addressesIn(holder, version, row).some((email) => emails.includes(email));
      return (isTheirs && textsIn(holder, holder.people.name, version, row).join(' ')) || [];
    }),
  );
}

/**
 * An address has passed on if another's record took it later, or another account has it. A record that
 * is no account may have been handed from one person to the next, so there any other record counts.
 */
async function stillTheirs(
  context: Context,
  person: Person,
  holders: Holder[],
  earlier: Earlier[],
): Promise<string[]> {
  const emails = [...new Set(earlier.map(({ email }) => email))];
  if (emails.length === 0) return [];
  const others = (await loadLivesMentioning(context, holders, emails)).filter(
    (life) => holdersOf(person, holders, life).length === 0 && !hasName(person, holders, life),
  );
  const kept = new Set<string>();
  for (const one of earlier) {
    const rivals = one.isOfAccount ? holders.filter(holdsAccounts) : holders;
    const isTaken = others.some((life) => holders.some((holder) => takes(holder, life, one)));
    if (!isTaken && !(await isHeld(context, rivals, one.email))) kept.add(one.email);
  }
  return [...kept];
}

/** People go on using an old address. With their name beside it, it is still theirs. */
function hasName({ names }: Person, holders: Holder[], { table, last }: Life): boolean {
  return holders.some((holder) => {
    const name = textsIn(holder, holder.people.name, last, latestRow(last)).join(' ');
    return holder.table === table && names.includes(name);
  });
}

function takes(holder: Holder, { table, versions }: Life, { email, until }: Earlier): boolean {
  return (
    holder.table === table &&
    versions.some(
      (version) =>
        version.capturedAt > until &&
        addressesIn(holder, version, latestRow(version)).includes(email) &&
        !addressesIn(holder, version, version.was).includes(email),
    )
  );
}

async function isHeld({ sql }: Context, holders: Holder[], email: string): Promise<boolean> {
  const statement = new Statement();
  const given = statement.value(email);
  const selects = holders.flatMap(({ resource: { table, fields }, people }) =>
    fields
      .filter(({ name }) => [people.email].flat().includes(name))
      .map((field) => `select from ${table} where lower((${field.sql})::text) = ${given}`),
  );
  if (selects.length === 0) return false;
  const text = `select 'held' where exists (${selects.join(' union all ')})`;
  return (await statement.run(sql, text, { prepare: false })).length > 0;
}
