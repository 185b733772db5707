import { and, arrayContains, eq, isNull, ne } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Context,
  conflict,
  type Filter,
  findRow,
  invalid,
  isProblem,
  resource,
  signal,
  t,
} from '@/lib';
import { selectionShape } from '@/lib/extend';
import { line } from '@/modules/emails';
import { broadcastTable, segmentTable } from '../schema';
import { followSegment } from '../sequences/entering';
import { BROADCASTS, SEGMENTS, SEQUENCES } from '../shared';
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
    filter: {
      label: 'Subscribers who match',
      help: 'With no condition, that is everyone. “Has Deliveries” asks what they opened or clicked.',
      components: { input: 'ui/segment-slots.tsx#FilterInput' },
    },
    // The hook fills it in.
    savedBy: { required: false },
  },
  list: { columns: ['name', 'updatedAt'] },
  form: ['name', 'filter'],
  hide: { related: [`${BROADCASTS}:excludeSegmentIds`, `${SEQUENCES}:exitSegmentId`] },
  recordSlots: { notices: 'ui/segment-slots.tsx#Notices', preview: 'ui/segment-slots.tsx#Preview' },
  actions: {
    takeOver: {
      label: 'Use my rights',
      icon: 'user-check',
      confirm: 'From now on, its filter is read with your rights.',
      row: false,
      async run(context, { id, filter }): Promise<void> {
        await assertUsable(context, filter);
        await context.tx
          .update(segmentTable)
          .set({ savedBy: context.scope.actor })
          .where(eq(segmentTable.id, id));
        await followSegment(context, id);
        signal(context, SEGMENTS);
      },
    },
  },
  validate: { create: segmentShape, update: segmentShape },
  hooks: {
    async beforeSave(context, { before, values }): Promise<void> {
      if (before && !values.filter) return;
      await assertUsable(context, values.filter ?? {});
      values.savedBy = context.scope.actor;
    },
    async afterUpdate(context, { record, values }): Promise<void> {
      if (values.filter) await followSegment(context, record.id);
    },
    async beforeDelete(context, { record }): Promise<void> {
      const { excludeSegmentIds, recipients, status } = broadcastTable;
      const isNeeded = and(
        arrayContains(excludeSegmentIds, [record.id]),
        isNull(recipients),
        ne(status, 'cancelled'),
      );
      if (await findRow(context, broadcastTable, isNeeded))
        throw conflict(
          'in_use',
          t('A broadcast that is still to be sent leaves this segment out.'),
        );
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
