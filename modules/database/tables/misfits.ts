// What an Owner set for a table, and a change of its columns has since put out of force.

import { healthChecks, summarize, type Trouble, t } from '@/lib';
import type { Mount } from './mount';
import { loadMounted } from './resources';

export const misfitCheck = healthChecks.fill({
  id: 'database.misfits',
  title: 'Customised tables',
  async run({ app }) {
    const { mounts } = await loadMounted(app);
    const troubles = mounts
      .filter(({ isHidden }) => !isHidden)
      .flatMap(misfitsOf)
      .map(
        (detail): Trouble => ({
          status: 'warning',
          detail,
          fix: t('Set this again under Manage tables.'),
          href: '/admin/database',
        }),
      );
    return summarize(troubles, t('All that is set for your tables still fits them.'));
  },
});

function misfitsOf({ table: { schema, name }, resource, preference }: Mount): string[] {
  const table = `${schema}.${name}`;
  const misfits = Object.keys(preference.children ?? {})
    .filter((name) => !resource.fields.some((one) => one.name === name && one.storage.children))
    .map((name) =>
      t('The children “{name}” of {table} no longer fit, so no total of theirs is kept.', {
        name,
        table,
      }),
    );
  if (preference.states && !resource.states)
    misfits.push(t('The states of {table} no longer fit, so no step or lock holds.', { table }));
  if (preference.people && !resource.people)
    misfits.push(t('{table} has lost its address column, so nobody is erased from it.', { table }));
  return misfits;
}
