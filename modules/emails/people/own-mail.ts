// Which messages a request about some modules only may reach.

import { inArray, or, type SQL, sql } from 'drizzle-orm';
import { type Context, fillingsOf, slot } from '@/lib';
import { type Log, logTable } from '../schema';

interface OwnMail {
  /** What the `campaignId` of its messages begins with. */
  campaignPrefix: string;
  templates: string[];
}

/** A module's own messages, which are exported and erased with a person's data in that module. */
export const ownMail = slot<OwnMail>('emails.ownMail');

export function isMailOfSql(context: Context, modules: string[]): SQL {
  const tests = mailOf(context, modules).flatMap(({ campaignPrefix, templates }) => [
    sql`starts_with(${logTable.campaignId}, ${campaignPrefix})`,
    inArray(logTable.templateName, templates),
  ]);
  return or(...tests) ?? sql`false`;
}

export function isMailOf(context: Context, modules: string[], log: Log): boolean {
  return mailOf(context, modules).some(
    ({ campaignPrefix, templates }) =>
      log.campaignId?.startsWith(campaignPrefix) || templates.includes(log.templateName ?? ''),
  );
}

function mailOf({ app }: Context, modules: string[]): OwnMail[] {
  return fillingsOf(app, ownMail).flatMap(({ module, value }) =>
    modules.includes(module) ? value : [],
  );
}
