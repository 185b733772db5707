import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { resource } from '@/lib';
import { accountTable, tenantTable } from '../schema';
import { signalAccessChange } from '../scopes/scopes';

const tenantShape = z.object({ name: z.string().trim().min(1).max(100) });

export const tenants = resource('users.tenants', {
  table: tenantTable,
  icon: 'building',
  empty: 'A tenant is a client organisation, whose accounts see only its own records.',
  sort: 'name',
  computed: {
    accounts: {
      kind: 'integer',
      sql: sql`select count(*)::int from ${accountTable} where ${eq(accountTable.tenantId, tenantTable.id)}`,
    },
  },
  fields: {
    name: { help: 'Its accounts see only its own records, and only where records have a tenant.' },
    createdAt: { label: 'Created' },
  },
  list: { columns: ['name', 'accounts', 'createdAt'] },
  form: ['name'],
  validate: { create: tenantShape, update: tenantShape },
  trail: { subject: 'tenant' },
  hooks: { afterUpdate: signalAccessChange },
});
