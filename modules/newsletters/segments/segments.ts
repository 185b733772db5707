import { z } from 'zod';
import { type Context, type Filter, invalid, isProblem, resource, t } from '@/lib';
import { selectionShape } from '@/lib/extend';
import { line } from '@/modules/emails';
import { segmentTable } from '../schema';
import { SEGMENTS } from '../shared';
import { callersCondition, pathOf } from './condition';

const segmentShape = z.object({ name: line(200).min(1), filter: selectionShape.shape.filter });

export const segments = resource(SEGMENTS, {
  table: segmentTable,
  icon: 'list-filter',
  empty: 'A segment narrows a broadcast to some subscribers, such as those in one city.',
  tab: { priority: 350 },
  trail: { subject: 'newsletter_segment', exclude: ['savedBy'] },
  sort: 'name',
  search: ['name'],
  readable: ['name', 'filter', 'createdAt', 'updatedAt'],
  fields: {
    name: { required: true },
    filter: { label: 'Subscribers who match' },
    // The hook fills it in.
    savedBy: { required: false },
  },
  list: { columns: ['name', 'updatedAt'] },
  form: ['name', 'filter'],
  validate: { create: segmentShape, update: segmentShape },
  hooks: {
    async beforeSave(context, { before, values }): Promise<void> {
      if (before && !values.filter) return;
      await assertUsable(context, values.filter ?? {});
      values.savedBy = context.scope.actor;
    },
  },
});

/** Refuses, beside the form's `field`, a filter over members that the caller could not list with. */
export async function assertUsable(
  context: Context,
  filter: Filter,
  field = 'filter',
): Promise<void> {
  await callersCondition(context, filter).catch((thrown) => {
    const [error] = isProblem(thrown) ? thrown.errors : [];
    if (!error) throw thrown;
    throw invalid(field, t('{path}: {cause}', { path: pathOf(error.field), cause: error.message }));
  });
}
