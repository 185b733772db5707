import { z } from 'zod';
import { type Context, call, fetchDocument } from '@/lib';
import { configKind, loadRoleNaming, namedStatesShape, withRoles } from '@/lib/extend';
import { customiseTable, reorderTables } from './operations';
import {
  changePreferences,
  DOCUMENT,
  type Preferences,
  preferenceShape,
  resourceName,
} from './preferences';
import { afterRenames } from './renames';
import { loadMounted } from './resources';

export const tablesConfig = configKind({
  folder: 'tables',
  order: 30,
  shape: z.strictObject({
    schema: z.string(),
    table: z.string(),
    ...preferenceShape.shape,
    states: namedStatesShape.optional(),
  }),
  nameOf: ({ schema, table }) => `${schema}.${table}`,

  async list(context) {
    const { mounts, layouts } = await loadMounted(context.app);
    const { tables = {} } = afterRenames(await readPreferences(context), layouts);
    const roles = await loadRoleNaming(context);
    return mounts.flatMap(({ table, resource }) => {
      const preference = tables[resource.name];
      if (!preference) return [];
      const states = preference.states ? withRoles(preference.states, roles.namesOf) : undefined;
      return { schema: table.schema, table: table.name, ...preference, states };
    });
  },

  // Children give fields to both tables, so each is checked once all are in place.
  prepare: (context, { schema, table, states: _states, ...preference }) =>
    changePreferences(context, (current) => ({
      ...current,
      tables: { ...current.tables, [resourceName({ schema, name: table })]: preference },
    })),

  async save(context, { states, ...preference }): Promise<void> {
    const roles = await loadRoleNaming(context);
    await call(context, customiseTable, {
      ...preference,
      ...(states && { states: withRoles(states, (names) => roles.idsOf(names, 'states')) }),
    });
  },
});

export const tableOrderConfig = configKind({
  folder: 'table-order',
  order: 30,
  shape: z.strictObject({ order: z.array(z.string()) }),
  nameOf: () => 'sidebar',
  async list(context) {
    const { order } = await readPreferences(context);
    return order ? [{ order }] : [];
  },
  save: (context, order) => call(context, reorderTables, order),
});

function readPreferences(context: Context): Promise<Preferences> {
  return fetchDocument<Required<Preferences>>(context, DOCUMENT);
}
