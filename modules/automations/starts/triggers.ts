// A rule's subscription to its table.

import { invalid, type Resource, t, type WriteContext } from '@/lib';
import { loadCatalog, type RowOperation, RowTriggers } from '@/lib/extend';
import type { Rule } from '../schema';
import { ROW_STARTS, rulePath, type StartName } from '../shared';

export const triggers = new RowTriggers('automations', '_keelson_rule_');

export const ownTriggers = triggers.ownedBy('Automations', rulePath);

const BEGINS_WITH: Partial<Record<StartName, RowOperation>> = {
  created: 'INSERT',
  deleted: 'DELETE',
  transition: 'UPDATE',
};

/**
 * Puts on the triggers that the rule lacks. It hears of more than its start, so that all that one
 * transaction does to a row counts as one change.
 */
export async function watchRows(context: WriteContext, rule: Rule): Promise<void> {
  const { id, on, start, status, isHeld } = rule;
  const resource = rule.resource && (await loadCatalog(context.app)).named(rule.resource);
  if (!resource || !ROW_STARTS.some((one) => one === on)) return;
  const state = await triggers.state(context, id, resource.table);
  if (state === 'disabled') {
    throw invalid(
      'resource',
      t('This rule’s trigger has been disabled in the database, so it hears of no change.'),
    );
  }
  const secret = await secretColumns(context, resource);
  const layout = { id, quotedTable: resource.table, secretColumns: secret };
  if (state === 'working') return void (await triggers.follow(context, layout));

  await triggers.install(context, {
    ...layout,
    operations: on === 'deleted' ? ['INSERT', 'DELETE'] : ['INSERT', 'UPDATE', 'DELETE'],
    isActive: status === 'active' || isHeld,
    merges: true,
    beginsWith: BEGINS_WITH[on],
    transition: on === 'transition' ? `${resource.name}.${start.transition}` : null,
    when: (operation) => conditionOf(resource, operation),
  });
}

function conditionOf({ shape }: Resource, operation: RowOperation): string | undefined {
  // A rule about webhooks' deliveries watches the outbox itself, and must not feed on its own rows.
  if (shape.name === 'kernel_row_changes')
    return `${operation === 'DELETE' ? 'old' : 'new'}.module <> 'automations'`;
  // Renaming a field or an option rewrites every record, and is no news about any.
  if (operation === 'UPDATE')
    return `current_setting('keelson.moving_values', true) is distinct from 'on'`;
  return undefined;
}

/** The columns that are not to be copied even for a moment. It throws if the table cannot be watched. */
async function secretColumns(
  { sql }: WriteContext,
  { name, table, fields }: Resource,
): Promise<string[]> {
  const [found] = await sql<{ mayWatch: boolean; columns: string[] }[]>`
    select relkind in ('r', 'p') and has_table_privilege(oid, 'trigger') as "mayWatch",
      array(
        select attname::text from pg_attribute
        where attrelid = pg_class.oid and attnum > 0 and not attisdropped
          and keelson.audit_default_treatment(attname, atttypid) <> 'value'
        order by attnum) as columns
    from pg_class where oid = to_regclass(${table})`;
  if (!found?.mayWatch) {
    throw invalid(
      'resource',
      t(
        'Changes to “{name}” cannot be watched: it is a view, or Keelson’s database role lacks the TRIGGER privilege.',
        { name },
      ),
    );
  }
  return found.columns.filter(
    (column) => !fields.some((one) => one.column === column && one.readable),
  );
}
