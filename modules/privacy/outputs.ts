import { z } from 'zod';

const erasedPlaceOutput = z.object({
  name: z.string().describe('A resource, or a place where a module keeps copies.'),
  label: z.string(),
  effect: z.enum(['delete', 'blank']),
  count: z.number(),
});
export type ErasedPlace = z.output<typeof erasedPlaceOutput>;

const placeOutput = erasedPlaceOutput.extend({
  fields: z.array(z.string()).optional().describe('The labels of the fields that are blanked.'),
  keptFor: z.array(z.string()).optional().describe('What refers to records that would be deleted.'),
  records: z
    .array(z.object({ id: z.string(), label: z.string() }))
    .optional()
    .describe('The first five.'),
});
export type FoundPlace = z.output<typeof placeOutput>;

export const findingsOutput = z.object({
  emails: z.array(z.string()).describe('The address, and earlier ones of the same person.'),
  places: z.array(placeOutput),
  hasHidden: z.boolean().describe('There is more than you may read. Erasing reaches that too.'),
  unreached: z.array(z.string()),
  refusal: z.string().nullable().describe('Why you cannot erase this person.'),
  erasedAt: z.string().nullable().describe('When this address was last erased.'),
});
export type Findings = z.output<typeof findingsOutput>;

export const receiptOutput = z.object({
  id: z.uuid(),
  hashes: z.array(z.string()).describe('SHA-256 of each address, in lower case.'),
  reason: z.string().nullable(),
  erasedBy: z.string().nullable().describe('An account’s id.'),
  erasedAt: z.string(),
  repeats: z.string().nullable().describe('The receipt that this applied again.'),
  modules: z.array(z.string()).nullable().describe('Set if only their data was erased.'),
  places: z.array(erasedPlaceOutput),
  unreached: z.array(z.string()),
});
export type Receipt = z.output<typeof receiptOutput>;
