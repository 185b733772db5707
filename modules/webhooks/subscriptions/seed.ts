import { isDeepStrictEqual } from 'node:util';
import { eq } from 'drizzle-orm';
import { inSavepoint, isProblem, logOf, parseInput, type WriteContext } from '@/lib';
import { followTables } from '../capture/follow';
import { findTable } from '../capture/tables';
import { installTriggers, triggers } from '../capture/triggers';
import { type Subscription, subscriptionTable } from '../schema';
import { checkTarget, subscriptionShape } from './checks';
import { allDeclared, type Declared } from './declared';
import { endCapture } from './saving';
import { newSecret } from './secrets';

type Wanted = typeof subscriptionTable.$inferInsert;

/** Brings the declared subscriptions into line with the code, and the triggers with both kinds. */
export async function seedSubscriptions(context: WriteContext): Promise<void> {
  const { tx } = context;
  await followTables(context);
  const declarations = allDeclared(context.app);
  const all = await tx.select().from(subscriptionTable);
  const stored = all.filter(({ declared }) => declared);

  for (const made of all.filter(({ declared }) => !declared)) await putBackTriggers(context, made);
  for (const { id, name } of stored) {
    if (declarations.some((declared) => declared.name === name)) continue;
    await tx.delete(subscriptionTable).where(eq(subscriptionTable.id, id));
    await endCapture(context, id);
  }
  for (const declared of declarations) {
    const { module, name } = declared;
    const lead = `Module ${module}: the subscription ${name}`;
    if (!name.startsWith(`${module}.`)) throw new Error(`${lead} must begin with "${module}.".`);
    if (declarations.find((other) => other.name === name) !== declared) {
      throw new Error(`${lead} is declared twice.`);
    }
    const known = stored.find((subscription) => subscription.name === name);
    await saveDeclared(context, declared, known).catch((error) => {
      throw isProblem(error) ? new Error(`${lead} is refused. ${error.message}`) : error;
    });
  }
}

/** A table that is in order is not locked. One that does not exist yet does not stop the start. */
async function saveDeclared(
  context: WriteContext,
  declared: Declared,
  known?: Subscription,
): Promise<void> {
  const wanted = valuesOf(declared);
  checkTarget(context, wanted);
  const isCurrent = known && isDeepStrictEqual({ ...known, ...wanted }, { ...known });
  if (isCurrent && (await triggers.state(context, known.id)) === 'working') return;

  const [saved] = await context.tx
    .insert(subscriptionTable)
    .values({ ...wanted, id: known?.id, encryptedSecret: newSecret(context).encryptedSecret })
    .onConflictDoUpdate({ target: subscriptionTable.id, set: wanted })
    .returning();
  const table = await findTable(context, wanted.table);
  if (saved && table) return installTriggers(context, table, saved, { afresh: true });
  if (known) await triggers.remove(context, known.id);
  logOf(context).warn({ subscription: wanted.name }, 'Its table does not exist');
}

/** As after a table was made anew. What cannot be put back is left for System health to report. */
async function putBackTriggers(context: WriteContext, subscription: Subscription): Promise<void> {
  if ((await triggers.state(context, subscription.id)) !== 'missing') return;
  await inSavepoint(context, async (trying) => {
    const table = await findTable(trying, subscription.table);
    if (table) await installTriggers(trying, table, subscription);
  }).catch((error) => {
    logOf(context).warn({ subscription: subscription.name, error }, 'Its trigger is missing');
  });
}

function valuesOf(declared: Declared): Wanted {
  const {
    contentType,
    conditions = [],
    when,
    url,
    functionArn,
    ...rest
  } = parseInput(subscriptionShape, declared);
  const outside = functionArn ? 'lambda' : 'http';
  return {
    ...rest,
    conditions,
    contentType: contentType ?? null,
    when: when ?? null,
    target: declared.handler ? 'handler' : outside,
    url: url ?? null,
    functionArn: functionArn ?? null,
    waitForResult: declared.waitForResult ?? false,
    declared: true,
  };
}
