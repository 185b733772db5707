// What the operations answer with. Browsers import only the types.

import { z } from 'zod';
import { chosenStatesShape, fieldKindOutput, stateFieldOutput } from '@/lib/extend';
import { childrenShape, fill, peopleShape } from './tables/preferences';

const privacyOutput = z.enum(['platform', 'migrations', 'secretKey']);
/** Why a table starts hidden, if it does. */
export type Privacy = z.output<typeof privacyOutput>;

const columnStateOutput = z.object({
  name: z.string(),
  label: z.string(),
  hidden: z.boolean(),
  isKey: z.boolean(),
  kind: fieldKindOutput.optional().describe('Unset for what is no column of the table.'),
  isGenerated: z.boolean().optional(),
  refersTo: z.string().optional().describe("The resource of its foreign key's table."),
  secret: z.boolean().optional().describe('Unset for what cannot be masked.'),
  indexed: z.boolean().optional().describe('Unset for what cannot be marked as indexed.'),
  fill: fill.optional(),
  fills: z.array(fill).describe('Those that suit it.'),
  dependsOn: z.string().optional().describe('The column whose value narrows its picker.'),
  mayDependOn: z.array(z.string()).describe('Those that could.'),
  translations: z.record(z.string(), z.object({ label: z.string() }).partial()).optional(),
});
export type ColumnState = z.output<typeof columnStateOutput>;

export const tableStateOutput = z.object({
  resource: z.string(),
  schema: z.string(),
  table: z.string(),
  kind: z.enum(['table', 'view']),
  readOnly: z.boolean(),
  hidden: z.boolean(),
  privacy: privacyOutput.optional().describe('Why it starts hidden.'),
  singular: z.string(),
  plural: z.string(),
  translations: z
    .record(z.string(), z.object({ singular: z.string(), plural: z.string() }).partial())
    .optional(),
  columns: z.array(columnStateOutput),
  children: z.record(z.string(), childrenShape).optional(),
  states: chosenStatesShape.optional(),
  people: peopleShape.optional(),
  stateFields: z.array(stateFieldOutput).describe('The columns that could be given states.'),
  searchIndex: z.enum(['ready', 'building', 'none', 'unavailable']),
  indexFailure: z
    .string()
    .optional()
    .describe('Why the last build of the index failed, if it did.'),
});
export type TableState = z.output<typeof tableStateOutput>;

export const triggerOutput = z
  .object({
    schema: z.string(),
    table: z.string(),
    name: z.string(),
    timing: z.enum(['BEFORE', 'AFTER', 'INSTEAD OF']),
    events: z.array(z.string()),
    columns: z.array(z.string()).describe('The columns of an `UPDATE OF`.'),
    level: z.enum(['ROW', 'STATEMENT']),
    condition: z.string().nullable(),
    state: z
      .enum(['enabled', 'disabled', 'replica', 'always'])
      .describe('`replica` fires only in sessions that replicate, and `always` in those too.'),
    definition: z.string(),
    functionName: z.string(),
    functionSource: z.string(),
    isOnView: z.boolean(),
    managedBy: z
      .object({ label: z.string(), href: z.string().optional() })
      .nullable()
      .describe("Set on Keelson's own. One that a migration made has no page."),
  })
  .meta({ id: 'DatabaseTrigger' });
export type Trigger = z.output<typeof triggerOutput>;
