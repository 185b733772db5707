// Who did it and from where: the person in transactions, actions and activity.

import { and, eq, ne, not, or, type SQL, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import { parse as parseArray } from 'postgres-array';
import {
  type Context,
  type DataSubject,
  ERASED,
  loadMentions,
  mentionsAny,
  namesRecord,
} from '@/lib';
import { actionTable, activityTable, transactionTable } from '../schema';
import type { Marks } from './marks';

export interface Origins {
  /** What the person did, signed in or not. */
  own: string[];
  /** What others did to their records, or said of them. */
  others: string[];
}

export async function findOrigins(
  context: Context,
  subject: DataSubject,
  { marks, spared }: Marks,
): Promise<Origins> {
  const { accountIds, records, modules } = subject;
  // In a request about some modules, only their records lead here. A sign-in is none of theirs.
  const emails = modules ? [] : subject.emails;
  const mentions = await loadMentions(context, subject);
  // A visitor who sends a form or signs up has no account, but leaves an IP address.
  const visits = marks
    .filter(({ version, isOwn }) => isOwn && version.actor.type === 'anonymous')
    .flatMap(({ version }) => version.requestId ?? []);
  const sparedIds = spared.flatMap((key) => parseArray(key));

  const { action, comment, resourceType, resourceId, changes, actorType, actorId } = actionTable;
  const texts = [action, comment, resourceId, changes];
  const isOnTheirs = namesRecord(resourceType, resourceId, records);
  const isTheirAction = or(
    isIn(actorId, accountIds),
    isIn(actionTable.requestId, visits),
    and(eq(actorType, 'anonymous'), or(isIn(resourceId, accountIds), mentionsAny(texts, emails))),
  );
  const isSpared = or(isIn(actorId, sparedIds), isIn(resourceId, sparedIds)) as SQL;
  const isMentioned = or(
    and(isOnTheirs, mentionsAny(texts, [...subject.emails, ...subject.names])),
    and(mentionsAny(texts, mentions), not(isSpared)),
  );
  const actions = await context.db
    .select({ id: actionTable.id, isOwn: sql<boolean>`${isTheirAction}` })
    .from(actionTable)
    .where(or(and(isTheirAction, hasOrigin(actionTable)), isMentioned));

  const isTheirActivity = isIn(activityTable.userId, accountIds);
  const activity = await context.db
    .select({ id: activityTable.id, isOwn: sql<boolean>`${isTheirActivity}` })
    .from(activityTable)
    .where(
      or(
        and(isTheirActivity, ne(activityTable.userName, ERASED)),
        mentionsAny([activityTable.path], withEncoded(emails)),
      ),
    );

  const transactions = await context.db
    .select({ id: transactionTable.id, isOwn: sql<boolean>`true` })
    .from(transactionTable)
    .where(
      and(
        or(isIn(transactionTable.actorId, accountIds), isIn(transactionTable.requestId, visits)),
        hasOrigin(transactionTable),
      ),
    );

  const all = [...actions, ...activity, ...transactions];
  return {
    own: all.filter(({ isOwn }) => isOwn).map(({ id }) => id),
    others: all.filter(({ isOwn }) => !isOwn).map(({ id }) => id),
  };
}

/** With each address as it stands in a URL. */
export function withEncoded(texts: string[]): string[] {
  return [...new Set([...texts, ...texts.map(encodeURIComponent)])];
}

function isIn(column: PgColumn, ids: string[]): SQL {
  return sql`(${column} is not null and ${column} = any(${sql.param(ids)}::${sql.raw(column.getSQLType())}[]))`;
}

function hasOrigin(table: typeof actionTable | typeof transactionTable): SQL {
  const { actorName, ipAddress, userAgent } = table;
  return sql`${ERASED} <> any(array[${actorName}, ${ipAddress}, ${userAgent}])`;
}
