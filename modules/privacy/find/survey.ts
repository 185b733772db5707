// All that Keelson holds of one person. Searching, exporting and erasing each start from this.

import { and, inArray, notInArray } from 'drizzle-orm';
import {
  asSystem,
  type Context,
  conflict,
  type DataSubject,
  ERASED,
  fillingsOf,
  type Person,
  type PersonalData,
  type PersonalFindings,
  personalData,
  type Resource,
} from '@/lib';
import { rootOf } from '@/lib/extend';
import { accountTable } from '@/modules/users';
import { filesOf } from './files';
import { confined, hasFileFields } from './part';
import { asRecords, findDeclared, type Group, loadResources, withDependents } from './records';
import { loadTables, type Table } from './tables';

export interface Place {
  module: string;
  value: PersonalData;
}

export interface Survey {
  subject: DataSubject;
  tables: Map<string, Table>;
  resources: Resource[];
  groups: Group[];
  /** In their turns. */
  places: (Place & PersonalFindings)[];
}

const TURNS = ['before', 'after', 'last'] as const;

/** It looks with every right. `modules` leaves out the records of all others. */
export async function survey(
  caller: Context,
  emails: string[],
  modules?: string[],
): Promise<Survey> {
  const context = asSystem(caller);
  // A receipt's hashes may match no address, and then there is nobody to ask about.
  const isChosen = (module: string): boolean =>
    emails.length > 0 && (modules?.includes(module) ?? true);
  const tables = await loadTables(context);
  const resources = await loadResources(context.app);
  const chosen = resources.filter(({ name }) => isChosen(rootOf(name)));
  const filled = (emails.length > 0 ? fillingsOf(context.app, personalData) : []).map(
    ({ module, value }) => ({ module, value: modules ? confined(value, isChosen(module)) : value }),
  );

  let person: Person = { emails: await ofOnePerson(context, emails), accountIds: [], names: [] };
  let groups: Group[] = [];
  for (let known = 0; known !== sizeOf(person); ) {
    known = sizeOf(person);
    const declared = await findDeclared(context, tables, chosen, person);
    groups = await withDependents(context, declared.groups, resources);
    person = await merged(context, person, { names: declared.names });
    for (const { value } of filled) {
      const more = await value.identify?.(context, { ...person, records: groups.map(asRecords) });
      if (more) person = await merged(context, person, more);
    }
  }

  const subject = { ...person, records: groups.map(asRecords), modules };
  const places: Survey['places'] = [];
  const mayHoldFiles = (resource?: Resource): boolean => !modules || hasFileFields(resource);
  const files = filesOf(
    groups.filter(({ resource }) => mayHoldFiles(resource)),
    chosen.filter(mayHoldFiles),
  );
  // Files go once no module refers to them, and before the trail hears the last of it.
  const all = [...filled, { module: 'storage', value: files }];
  for (const turn of TURNS) {
    for (const place of all.filter(({ value }) => (value.turn ?? 'after') === turn)) {
      const findings = await place.value.find(context, subject);
      subject.records.push(...(findings.records ?? []).filter(({ keys }) => keys.length > 0));
      places.push({ ...place, ...findings });
    }
  }
  return { subject, tables, resources, groups, places };
}

/** Throws if any module has a reason why this caller may not erase the person. */
export async function assertMayErase(context: Context, { places, subject }: Survey): Promise<void> {
  for (const { value } of places) {
    const reason = await value.refuse?.(context, subject);
    if (reason) throw conflict('cannot_erase', reason);
  }
}

/** A receipt has several addresses, and in an older backup two accounts may have them. The first is meant. */
async function ofOnePerson({ db }: Context, emails: string[]): Promise<string[]> {
  if (emails.length < 2) return emails;
  const accounts = await db
    .select({ email: accountTable.email })
    .from(accountTable)
    .where(inArray(accountTable.email, emails));
  const others = emails.filter((one) => accounts.some(({ email }) => email === one)).slice(1);
  return emails.filter((email) => !others.includes(email));
}

function sizeOf({ emails, accountIds, names }: Person): number {
  return emails.length + accountIds.length + names.length;
}

/** An address passes from one person to another, so nothing that is learned may lead to a second account. */
async function merged({ db }: Context, person: Person, more: Partial<Person>): Promise<Person> {
  const live = (ids: string[]): Promise<{ id: string }[]> =>
    db.select({ id: accountTable.id }).from(accountTable).where(inArray(accountTable.id, ids));
  const offered = (more.accountIds ?? []).filter((id) => !person.accountIds.includes(id));
  const others =
    offered.length > 0 ? (await live([...person.accountIds, ...offered])).map(({ id }) => id) : [];
  const theirs = [...person.accountIds, ...offered].find((id) => others.includes(id));
  const accountIds = [
    ...person.accountIds,
    ...offered.filter((id) => id === theirs || !others.includes(id)),
  ];

  const emails = (more.emails ?? [])
    .map((email) => email.trim().toLowerCase())
    .filter((email) => email.includes('@') && !person.emails.includes(email));
  const taken =
    emails.length === 0
      ? []
      : await db
          .select({ email: accountTable.email })
          .from(accountTable)
          .where(and(inArray(accountTable.email, emails), notInArray(accountTable.id, accountIds)));
  const names = (more.names ?? []).filter((name) => name.trim() !== '' && !name.includes(ERASED));
  return {
    emails: [
      ...new Set([
        ...person.emails,
        ...emails.filter((one) => !taken.some(({ email }) => email === one)),
      ]),
    ],
    accountIds: [...new Set(accountIds)],
    names: [...new Set([...person.names, ...names])],
  };
}
