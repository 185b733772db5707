import type { Context } from '@/lib';
import { DAY_MINUTES } from '../shared';
import { sequences } from './sequences';

const STEPS = [
  {
    waitMinutes: 0,
    subject: 'Welcome, {{name|friend}}',
    markdown: 'Hello {{name|there}},\n\nThank you for joining. We write about once a month.',
  },
  {
    waitMinutes: 3 * DAY_MINUTES,
    subject: 'How to care for oiled oak',
    markdown:
      '## Three habits\n\n- Wipe up spills at once\n- Keep it away from radiators\n- Oil it twice a year',
  },
  {
    waitMinutes: 7 * DAY_MINUTES,
    subject: 'Come and see the workshop',
    markdown: 'The doors are open on Fridays.\n\n[Book a visit](https://example.com/visit)',
  },
];

/** With `sends`, the list's subscribers enter it. Without, it is paused and mails nobody. */
export async function demoSequence(
  context: Context,
  listId: string,
  sends: boolean,
): Promise<void> {
  const status = sends ? 'active' : 'paused';
  const { id } = await sequences.create(context, { name: 'Welcome', listId, status, steps: STEPS });
  if (sends) await sequences.run(context, 'enrolAll', { id });
}
