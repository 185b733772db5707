import { z } from 'zod';
import {
  fileAnswer,
  hashAddress,
  normalizeEmail,
  type RunView,
  read,
  runViewOutput,
  task,
} from '@/lib';
import { startErasure } from './erase/run';
import { archiveOf } from './export/archive';
import { findingsOf } from './find/findings';
import { assertMayErase, survey } from './find/survey';
import { type Findings, findingsOutput, type Receipt } from './outputs';
import { ERASE, EXPORT, SEARCH } from './shared';

// Looser than an account's, since a table may hold an address that no form would take.
export const address = z
  .string()
  .max(320)
  .overwrite(normalizeEmail)
  .toLowerCase()
  .pipe(z.email({ pattern: /^[^\s@<>,;\p{Cc}]+@[^\s@<>,;\p{Cc}]+$/u }));

const reason = z.string().trim().max(500).nullish();

// The reads are posted, which keeps the address out of every log of requests.
export const search = read('privacy.search', {
  permission: SEARCH,
  orPermission: [EXPORT, ERASE],
  summary: 'List where a person appears, and what erasing would do there.',
  input: z.object({ email: address }),
  output: findingsOutput,
  http: { method: 'POST' },
  isLong: true,
  run: async (context, { email }): Promise<Findings> =>
    findingsOf(context, await survey(context, [email])),
});

export const exportPerson = read('privacy.export', {
  permission: EXPORT,
  summary: 'Download a person’s records and files, as far as you may read them.',
  input: z.object({ email: address }),
  output: z.instanceof(Response),
  http: { method: 'POST', schemas: fileAnswer('application/zip') },
  isLong: true,
  trail: { event: 'person.exported', about: ({ email }) => about(hashAddress(email)) },
  run: async (context, { email }): Promise<Response> =>
    archiveOf(context, await survey(context, [email])),
});

export const erase = task('privacy.erase', {
  permission: ERASE,
  summary: 'Start a run that erases a person for good. Its result is the receipt.',
  input: z.object({ email: address, reason }),
  output: runViewOutput,
  http: { status: 202 },
  isLong: true,
  trail: { event: 'person.erasure_requested', about: ({ email }) => about(hashAddress(email)) },
  async run(context, { email, reason }): Promise<RunView<Receipt>> {
    await assertMayErase(context, await survey(context, [email]));
    return startErasure(context, { email, reason, hashes: [hashAddress(email)] });
  },
});

export const applyReceipt = task('privacy.apply', {
  permission: ERASE,
  summary: 'Erase again the person of a receipt, as after restoring an older backup.',
  input: z.object({
    receipt: z.looseObject({
      id: z.uuid(),
      hashes: z
        .array(z.string().regex(/^[0-9a-f]{64}$/))
        .min(1)
        .max(1000),
      reason: z.string().max(5000).nullish(),
      modules: z
        .array(z.string().regex(/^[\w-]{1,100}$/))
        .min(1)
        .max(100)
        .nullish(),
    }),
  }),
  output: runViewOutput,
  http: { status: 202 },
  trail: { event: 'person.erasure_requested', about: ({ receipt }) => about(receipt.hashes[0]) },
  run: (context, { receipt: { id, hashes, reason, modules } }): Promise<RunView<Receipt>> =>
    startErasure(context, { hashes, reason, repeats: id, modules: modules ?? undefined }),
});

function about(hash?: string): { target: { type: string; id?: string } } {
  return { target: { type: 'person', id: hash } };
}
