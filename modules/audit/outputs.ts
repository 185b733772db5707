// What the operations answer with. Browsers import only the types.

import { z } from 'zod';
import { jsonOutput, rowOutput } from '@/lib';
import { fieldDescriptionOutput, fieldKindOutput, totalOutput } from '@/lib/extend';
import { ACTOR_TYPES, OPS } from './shared';

const inSentence = z.object({ singular: z.string(), plural: z.string() });

const treatmentOutput = z.enum(['value', 'mask', 'exclude']);
export type Treatment = z.output<typeof treatmentOutput>;

export const tableStateOutput = z
  .object({
    schema: z.string(),
    table: z.string(),
    plural: z.string(),
    inSentence,
    isDeclared: z
      .boolean()
      .describe('Tracked because code declares it. Only the code can change how.'),
    trackedSince: z.string().nullable(),
    untrackedParts: z
      .array(z.string())
      .describe('The names of the tables of its children and links that are not tracked.'),
    columns: z.array(
      z.object({ name: z.string(), isKey: z.boolean(), treatment: treatmentOutput }),
    ),
  })
  .meta({ id: 'AuditTableState' });
export type TableState = z.output<typeof tableStateOutput>;

const feedEventOutput = z.object({
  id: z.string(),
  event_type: z.string(),
  timestamp: z.string(),
  actor: z.object({
    type: z.string(),
    id: z.string().nullable(),
    ip_address: z.string().optional(),
    user_agent: z.string().optional(),
  }),
  target: z.object({ type: z.string(), id: z.string().nullable() }),
  changes: rowOutput,
  request_id: z.string().nullable(),
});
export type FeedEvent = z.output<typeof feedEventOutput>;

export const feedPageOutput = z.object({
  data: z.array(feedEventOutput),
  next_cursor: z.string().nullable(),
});
export type FeedPage = z.output<typeof feedPageOutput>;

const actorRefOutput = z.object({
  type: z.enum(ACTOR_TYPES),
  id: z
    .string()
    .nullable()
    .describe(
      "An account's id. Where no account stands behind it, a job's name or a database role.",
    ),
  name: z.string().nullable(),
});

const originOutput = z
  .object({
    actor: actorRefOutput,
    source: z
      .string()
      .describe(
        '`api`, `page`, `cli`, `job`, `start`, or `sql` for a change from outside Keelson.',
      ),
    requestId: z.string().nullable(),
    correlationId: z.string().nullable(),
  })
  .meta({ id: 'AuditOrigin' });
export type Origin = z.output<typeof originOutput>;

const fieldDiffOutput = z.object({
  field: z.string(),
  label: z.string(),
  kind: fieldKindOutput,
  currency: z.string().optional().describe('For an amount of money.'),
  masked: z
    .boolean()
    .describe('A masked field has neither value. An insert has no `from`, and a delete no `to`.'),
  from: jsonOutput.optional(),
  to: jsonOutput.optional(),
  fromLabel: z
    .string()
    .optional()
    .describe('The name of the related record or the choice that a value stands for.'),
  toLabel: z.string().optional(),
  description: fieldDescriptionOutput
    .optional()
    .describe('For a group, a repeater or blocks: the field as it is now, with those inside it.'),
});
export type FieldDiff = z.output<typeof fieldDiffOutput>;

const changeOutput = originOutput
  .extend({
    id: z.string(),
    transactionId: z.string(),
    op: z.enum(OPS),
    capturedAt: z.string(),
    schema: z.string(),
    table: z.string(),
    resource: z
      .string()
      .nullable()
      .describe('Null for a table that has no screens, such as one that was dropped.'),
    singular: z.string(),
    recordId: z.string().nullable().describe("The record's id as it stands in an address."),
    recordLabel: z.string().nullable(),
    key: rowOutput.nullable(),
    dataAfter: rowOutput.nullable(),
    changedFields: z.array(z.string()),
    changedFrom: rowOutput
      .nullable()
      .describe('The old values of the changed fields, or the whole row on a delete.'),
    diff: z.array(fieldDiffOutput),
    erased: z
      .boolean()
      .optional()
      .describe('Set if a person was erased from it. `[erased]` then stands for their values.'),
    part: z
      .object({
        field: z.string(),
        label: z.string(),
        isLink: z.boolean(),
        isReordering: z.boolean().describe('Only its position changed.'),
        name: z.string().nullable().describe('That of the child, or of the linked record.'),
      })
      .optional()
      .describe("In a record's history, set for a change to one of its children or links."),
    versionAt: z
      .string()
      .optional()
      .describe('In a history with parts, the `asOf` that has all of this transaction.'),
  })
  .meta({ id: 'AuditChange' });
export type Change = z.output<typeof changeOutput>;

export const changePageOutput = z
  .object({
    data: z.array(changeOutput),
    nextCursor: z.string().nullable(),
    total: totalOutput.describe('It stops at 10,000, and is then not exact.'),
  })
  .meta({ id: 'AuditChangePage' });
export type ChangePage = z.output<typeof changePageOutput>;

const trackableOutput = z
  .object({ schema: z.string(), table: z.string() })
  .nullable()
  .describe(
    'What to post to `/audit/tables`, if the table is untracked and the caller may track it.',
  );

export const historyPageOutput = changePageOutput
  .extend({
    trackedSince: z.string().nullable().describe('Null while the table is not tracked.'),
    canRestore: z.boolean(),
    canInvestigate: z.boolean().describe('Whether the caller may open transactions.'),
    trackable: trackableOutput,
    leftOut: z
      .array(
        z.object({
          label: z.string(),
          cause: z.enum(['not_tracked', 'too_large']),
          trackable: trackableOutput,
        }),
      )
      .describe('The children and links whose changes were asked for and are not here.'),
  })
  .meta({ id: 'AuditHistoryPage' });
export type HistoryPage = z.output<typeof historyPageOutput>;

const tallyOutput = z
  .object({
    table: z.string(),
    singular: z.string(),
    plural: z.string(),
    inSentence,
    op: z.enum(OPS),
    count: z.number(),
  })
  .meta({ id: 'AuditTally' });
export type Tally = z.output<typeof tallyOutput>;

const transactionOutput = originOutput
  .extend({
    id: z.string(),
    occurredAt: z.string(),
    jobId: z.string().nullable(),
    databaseRole: z.string().nullable(),
    tallies: z.array(tallyOutput),
    title: z.string().optional().describe('Set for an import, such as `Import of prices.csv`.'),
  })
  .meta({ id: 'AuditTransaction' });
export type Transaction = z.output<typeof transactionOutput>;

export const transactionPageOutput = z.object({
  data: z.array(transactionOutput),
  nextCursor: z.string().nullable(),
  previousCursor: z.string().nullable().describe('Send it as `before` for newer transactions.'),
});
export type TransactionPage = z.output<typeof transactionPageOutput>;

const linkedActionOutput = z.object({
  id: z.string(),
  action: z.string(),
  status: z.string(),
  reason: z.string().nullable(),
  comment: z.string().nullable(),
  resourceType: z.string().nullable(),
  resourceId: z.string().nullable(),
});
export type LinkedAction = z.output<typeof linkedActionOutput>;

export const incidentBundleOutput = transactionOutput.extend({
  actions: z.array(linkedActionOutput),
  undoneBy: z.string().nullable().describe('The transaction that last undid this one.'),
  changes: z.array(changeOutput),
  nextCursor: z
    .string()
    .nullable()
    .describe('Goes on at `/audit/changes?filter[transactionId]=…`.'),
  total: totalOutput,
});
export type IncidentBundle = z.output<typeof incidentBundleOutput>;

export const reversalOutput = z
  .object({
    tallies: z.array(tallyOutput),
    warnings: z.array(z.string()),
  })
  .meta({ id: 'AuditReversal' });
/** What an undo does. */
export type Reversal = z.output<typeof reversalOutput>;

export const undoPreviewOutput = reversalOutput.extend({
  obstacle: z.object({ code: z.string(), detail: z.string() }).nullable(),
});
export type UndoPreview = z.output<typeof undoPreviewOutput>;
