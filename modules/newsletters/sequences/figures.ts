import { z } from 'zod';
import { can, read } from '@/lib';
import { ratesOf } from '../broadcasts/progress';
import { DELIVERIES, DELIVERY_STATUSES, type DeliveryStatus, SEQUENCES } from '../shared';
import { type SequenceFigures, sequenceFiguresOutput } from './outputs';
import { sequences } from './sequences';

type Step = SequenceFigures['steps'][number];

export const readFigures = read(`${SEQUENCES}.figures`, {
  permission: `${SEQUENCES}.read`,
  summary: 'How many people are in a sequence, and what became of each step’s messages.',
  input: z.object({ id: z.string() }),
  output: sequenceFiguresOutput,
  async run(context, input): Promise<SequenceFigures> {
    const { id } = await sequences.get(context, input.id);
    const people = await context.sql<{ status: string; stepId: string | null; count: number }[]>`
      select status, step_id as "stepId", count(*)::int from keelson.newsletters_enrolments
      where sequence_id = ${id} group by 1, 2`;
    const steps = await context.sql<
      {
        id: string;
        subject: string;
        clicked: number;
        tally: Partial<Record<DeliveryStatus, number>> | null;
      }[]
    >`
      select id, subject, (select json_object_agg(status, count) from (
        select status, count(*) from keelson.newsletters_deliveries
        where broadcast_id = step.id group by status) tallies) as tally,
        (select count(clicked_at)::int from keelson.newsletters_deliveries where broadcast_id = step.id) as clicked
      from keelson.newsletters_broadcasts step
      where sequence_id = ${id} and step_position is not null order by step_position`;
    const total = (status: string, stepId?: string): number =>
      people
        .filter((group) => group.status === status && (!stepId || group.stepId === stepId))
        .reduce((sum, { count }) => sum + count, 0);

    return {
      people: {
        underWay: total('waiting') + total('sending'),
        finished: total('finished'),
        left: total('left'),
        exited: total('exited'),
      },
      steps: steps.map(({ tally, ...step }): Step => {
        const counts = Object.fromEntries(
          DELIVERY_STATUSES.map((status) => [status, tally?.[status] ?? 0]),
        ) as Step['counts'];
        return { ...step, waiting: total('waiting', step.id), counts, rates: ratesOf(counts) };
      }),
      showsDeliveries: can(context.scope, `${DELIVERIES}.read`),
    };
  },
});
