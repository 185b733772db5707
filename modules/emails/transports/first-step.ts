import { firstSteps } from '@/lib';
import { staysInMailbox } from './mailbox';

export const setUpMail = firstSteps.fill({
  title: 'Set up email',
  description: 'Until then, invitations and password resets reach nobody.',
  priority: 150,
  access: 'owner',
  href: '/admin/settings/emails',
  isDone: async (context) => !(await staysInMailbox(context)),
});
