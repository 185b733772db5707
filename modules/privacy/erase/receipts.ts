import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import {
  apiPath,
  type Context,
  fileAnswer,
  fileResponse,
  findRow,
  notFound,
  read,
  resource,
  t,
} from '@/lib';
import type { Receipt } from '../outputs';
import { erasureTable } from '../schema';
import { ERASE, ERASURES } from '../shared';

const DOWNLOAD = 'ui/download-cell.tsx';

export const erasures = resource('privacy.erasures', {
  table: erasureTable,
  icon: 'receipt-text',
  empty: 'Each erasure leaves a receipt here, which holds nothing of the person but a hash.',
  tab: { parent: 'privacy', priority: 200 },
  verbs: ['read'],
  label: 'number',
  sort: '-createdAt',
  search: ['reason'],
  readable: ['number', 'reason', 'erasedBy', 'places', 'unreached', 'createdAt', 'receipt'],
  computed: {
    number: { sql: sql`upper(right(${erasureTable.id}::text, 8))` },
    receipt: { value: ({ id }) => `${apiPath(ERASURES)}/${id}/receipt` },
  },
  fields: {
    erasedBy: { relation: { resource: 'users.accounts', field: 'id' } },
    createdAt: { label: 'Erased' },
    places: { label: 'What was erased', components: { input: 'ui/places-input.tsx' } },
    unreached: { label: 'Not reached', components: { input: 'ui/unreached-input.tsx' } },
    receipt: { components: { cell: DOWNLOAD, input: DOWNLOAD } },
  },
  list: {
    columns: ['number', 'createdAt', 'erasedBy', 'reason', 'receipt'],
    filters: ['createdAt'],
  },
  form: [
    { columns: 3, children: ['createdAt', 'erasedBy', 'receipt'] },
    'reason',
    'places',
    'unreached',
  ],
  trail: { subject: 'erasure' },
});

export const downloadReceipt = read('privacy.erasures.receipt', {
  permission: `${ERASURES}.read`,
  orPermission: ERASE,
  summary: 'Download the receipt of an erasure.',
  input: z.object({ id: z.uuid() }),
  output: z.instanceof(Response),
  http: { schemas: fileAnswer('application/json') },
  async run(context, { id }): Promise<Response> {
    const text = JSON.stringify(await loadReceipt(context, id), null, 2);
    return fileResponse(text, 'application/json', `erasure-${id.slice(-8)}.json`);
  },
});

export async function loadReceipt(context: Context, id: string): Promise<Receipt> {
  const row = await findRow(context, erasureTable, eq(erasureTable.id, id));
  if (!row) throw notFound(t('There is no such receipt.'));
  const { createdAt, ...rest } = row;
  return { ...rest, erasedAt: new Date(createdAt).toISOString() };
}
