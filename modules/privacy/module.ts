import { asSystem, type Context, callByName, defineModule, personalDataHandlers } from '@/lib';
import { erasePerson } from './erase/erase';
import { downloadReceipt, erasures } from './erase/receipts';
import { erasureRun, sealedRequests } from './erase/run';
import { archiveOf } from './export/archive';
import { survey } from './find/survey';
import { address, applyReceipt, erase, exportPerson, search } from './operations';
import { ERASE, EXPORT, SEARCH } from './shared';

export const privacy = defineModule({
  key: 'privacy',
  description: 'Find, export and erase what is held about one person.',
  icon: 'user-search',
  enabled: 'off',
  dependencies: ['users', 'audit', 'storage'],
  permissions: [
    { key: SEARCH, description: 'See where a person appears, among what they can read.' },
    { key: EXPORT, description: 'Download a person’s data, as far as they can read it.' },
    { key: ERASE, description: 'Erase a person for good, even where they cannot read.' },
  ],
  tabs: [
    { id: 'privacy', label: 'Privacy', icon: 'user-search', group: 'system', priority: 350 },
    {
      id: 'privacy.requests',
      label: 'Find a person',
      icon: 'search',
      parent: 'privacy',
      path: 'privacy/find',
      priority: 100,
      permission: SEARCH,
      orPermission: [EXPORT, ERASE],
      page: 'pages/find.tsx',
    },
  ],
  resources: [erasures],
  operations: [search, exportPerson, erase, applyReceipt, downloadReceipt],
  jobs: [erasureRun.job],
  fills: [
    sealedRequests,
    personalDataHandlers.fill({
      export: async (context, { email, modules }) =>
        archiveOf(asSystem(context), await survey(context, [address.parse(email)], modules)),
      async erase(context, { email, ...options }): Promise<void> {
        await erasePerson(context, { ...options, emails: [address.parse(email)] });
      },
    }),
  ],
  async demo(context: Context): Promise<void> {
    const email = 'former.applicant@example.com';
    await callByName(context, 'users.accounts.create', { email, firstName: 'Former' });
    await erasePerson(context, {
      emails: [email],
      reason: 'Asked by mail, after the position was filled.',
    });
  },
});
