import { z } from 'zod';
import { can, read } from '@/lib';
import { staysInMailbox } from '@/modules/emails';
import { listWithId } from '../lists/lists';
import { type Audience, audienceOutput } from '../outputs';
import { faultOf } from '../segments/condition';
import { BROADCASTS, LISTS } from '../shared';
import { broadcasts, SEND } from './broadcasts';
import { countReached } from './reach';

export const readAudience = read(`${BROADCASTS}.audience`, {
  permission: SEND,
  summary: 'Whom a broadcast would reach if it were sent now.',
  input: z.object({ id: z.string() }),
  output: audienceOutput,
  async run(context, { id }): Promise<Audience> {
    const broadcast = await broadcasts.get(context, id);
    const list = await listWithId(context, broadcast.listId);
    const reached = await countReached(context, broadcast).then(
      (subscribers) => ({ subscribers }),
      (thrown) => ({ subscribers: 0, fault: faultOf(thrown) }),
    );
    return {
      ...reached,
      listName: list && can(context.scope, `${LISTS}.read`) ? list.name : null,
      staysInMailbox: await staysInMailbox(context),
    };
  },
});
