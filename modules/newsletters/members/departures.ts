// Whom an import must not subscribe, beyond those whose row in its list says that they left.

import { hash } from 'node:crypto';
import type { Context } from '@/lib';
import type { MemberStatus } from '../shared';

/** In a departure, in place of a list: the person was erased. Subscribing again deletes it. */
export const ERASED_LIST = '00000000-0000-0000-0000-000000000000';

interface Departure {
  emailHash: string;
  status: MemberStatus;
  /** The id and the name of the one list that it holds for, or null for all. */
  list: string[] | null;
}

/** `list` is an id or a name, since a file may give either. */
type Finder = (email: string, list: string) => MemberStatus | undefined;

/** Those who bounced, complained or left everything and have not come back, and deleted leavers. */
export async function readDepartures({ sql }: Context): Promise<Finder> {
  const departures = await sql<Departure[]>`
    select keelson.newsletters_hash(email) as "emailHash", status, null::text[] as list
    from keelson.newsletters_members gone
    where (status = 'bounced' or left_by in ('allLists', 'complaint')) and not exists (
      select from keelson.newsletters_members back
      where back.email = gone.email and back.status = 'subscribed')
    union all
    select email_hash, deleted.status, case when not everywhere then array[list.id::text, list.name] end
    from keelson.newsletters_departures deleted
    left join keelson.newsletters_lists list on list.id = list_id
    where everywhere or list.id is not null`;
  const byHash = Map.groupBy(departures, ({ emailHash }) => emailHash);

  return (email, wanted) =>
    byHash
      .get(hash('sha256', email))
      ?.find(({ list }) => !list || list.map(simplified).includes(simplified(wanted)))?.status;
}

/** Whether an address was erased, so that a file must not bring back so much as a row for it. */
export async function readErasures({ sql }: Context): Promise<(email: string) => boolean> {
  const erased = await sql`
    select email_hash from keelson.newsletters_departures where list_id = ${ERASED_LIST}`.values();
  const hashes = new Set(erased.flat());
  return (email) => hashes.size > 0 && hashes.has(hash('sha256', email));
}

function simplified(name: string): string {
  return name.trim().normalize().toLowerCase();
}
