import { sql } from 'drizzle-orm';
import { z } from 'zod';
import { resource } from '@/lib';
import { setTable } from '../schema';
import { STATUSES } from '../shared';

export const nameShape = z.object({ name: z.string().trim().min(1).max(200) });

export const sets = resource('drafts.sets', {
  table: setTable,
  singular: 'Change set',
  plural: 'Change sets',
  inSentence: { singular: 'change set', plural: 'change sets' },
  empty: 'A change set gathers changes to any records, so that they go live together.',
  icon: 'git-pull-request-draft',
  tab: false,
  tenant: 'tenantId',
  label: 'name',
  sort: '-createdAt',
  verbs: ['read', 'create', 'update'],
  readable: [
    'name',
    'status',
    'kind',
    'changeCount',
    'version',
    'note',
    'authorId',
    'approverId',
    'approvedAt',
    'scheduledAt',
    'applierId',
    'appliedAt',
    'transactionId',
    'tenantId',
    'createdAt',
    'updatedAt',
  ],
  editable: ['name'],
  fields: {
    name: { required: true },
    changeCount: { label: 'Changes' },
    status: { choices: [{ value: 'open', label: 'In progress' }, ...STATUSES.slice(1)] },
  },
  list: {
    columns: ['name', 'status', 'changeCount', 'authorId', 'scheduledAt', 'updatedAt'],
    filters: ['status', 'kind'],
  },
  form: ['name'],
  validate: { create: nameShape, update: nameShape },
  // A record's draft is made before its first autosave, and may never get one.
  rows: () => sql`${setTable.kind} = 'set' or ${setTable.changeCount} > 0`,
  // Its operations leave actions. A traced row would keep an apply from being undone.
  trail: false,
  hooks: {
    beforeCreate({ scope }, { values }): void {
      values.authorId = scope.account?.id ?? null;
    },
  },
});
