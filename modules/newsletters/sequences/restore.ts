import type { WriteContext } from '@/lib';
import { REASONS } from '../reasons';

/**
 * A backup cannot know what was sent after it. So, as after a crash, every step that can have fallen
 * due since is `uncertain`, and people wait for the one after, as if each had gone out on time.
 */
export async function passOverDoubtfulSteps({ sql }: WriteContext): Promise<void> {
  await sql`
    update keelson.newsletters_deliveries set status = 'uncertain', reason = ${REASONS.stepRestored}
    where status = 'pending' and broadcast_id in (
      select id from keelson.newsletters_broadcasts where sequence_id is not null and status = 'sending')`;
  await sql`
    with ahead as (
      select enrolment.id, member_id, step.id as step_id, waiting_since + make_interval(mins => (
        coalesce(under_way.wait_minutes, 0)
          + sum(step.wait_minutes) over (partition by enrolment.id order by step.step_position))::int
        ) as due_at
      from keelson.newsletters_enrolments enrolment
      join keelson.newsletters_broadcasts step on step.sequence_id = enrolment.sequence_id
        and step.status = 'sending' and step.id <> all(passed)
      left join keelson.newsletters_broadcasts under_way
        on under_way.id = enrolment.step_id and enrolment.status = 'sending'
      where enrolment.status in ('waiting', 'sending')
    ), doubtful as (
      select * from ahead where due_at <= now()
    ), noted as (
      insert into keelson.newsletters_deliveries (broadcast_id, email, status, reason)
      select step_id, email, 'uncertain', ${REASONS.stepRestored}
      from doubtful join keelson.newsletters_members member on member.id = member_id
      on conflict do nothing
    )
    update keelson.newsletters_enrolments enrolment
    set status = 'waiting', step_id = null, passed = passed || step_ids, waiting_since = last_due_at
    from (
      select id, array_agg(step_id) as step_ids, max(due_at) as last_due_at from doubtful group by id
    ) theirs
    where theirs.id = enrolment.id`;
}
