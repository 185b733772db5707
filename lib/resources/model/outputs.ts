// What the operations answer with. Browsers import only the types.

import { z } from 'zod';
import {
  choiceOutput,
  conditionOutput,
  fieldDescriptionOutput,
  fieldKindOutput,
  jsonOutput,
  rowOutput,
} from '../../values/outputs';
import type { Layout } from './description';
import { LIST_LAYOUTS } from './list-layouts';
import { SLOT_NAMES } from './record-slots';

const optionOutput = choiceOutput.extend({
  detail: z
    .string()
    .optional()
    .describe('What tells it from the others of the same label, in the answer to `q` or `values`.'),
  name: z.string().optional().describe('Which of `names` it was found by.'),
});
export type Option = z.output<typeof optionOutput>;

export const optionsPageOutput = z
  .object({
    data: z.array(optionOutput),
    unmatched: z
      .array(z.object({ name: z.string(), message: z.string() }))
      .optional()
      .describe('Those of `names` that name no record, or several.'),
    nextCursor: z.string().nullable(),
  })
  .meta({ id: 'OptionsPage' });
/** One page of a picker's choices. */
export type OptionsPage = z.output<typeof optionsPageOutput>;

/** An `Icon`, in an `output`. */
export const iconOutput = z
  .array(z.tuple([z.string(), z.record(z.string(), z.string())]))
  .meta({ id: 'Icon' });

const layoutOutput: z.ZodType<Layout> = z
  .union([
    z.string(),
    z.object({
      section: z.string(),
      help: z.string().optional(),
      visibleWhen: conditionOutput.optional(),
      children: z.array(z.lazy(() => layoutOutput)),
    }),
    z.object({ columns: z.number(), children: z.array(z.lazy(() => layoutOutput)) }),
  ])
  .meta({ id: 'Layout' });

const actionDescriptionOutput = z.object({
  name: z.string().describe('As it stands in the address: `POST R/{id}/{name}`.'),
  label: z.string(),
  icon: iconOutput.optional(),
  confirm: z.string().optional(),
  confirmLabel: z.string().optional(),
  button: z.boolean().optional(),
  destructive: z.boolean().optional(),
  visibleWhen: conditionOutput.optional().describe('Offered only on the records that meet this.'),
  row: z.boolean().describe('Offered on each row and record, on a selection, or both.'),
  bulk: z.boolean(),
  inTrash: z
    .boolean()
    .optional()
    .describe('Offered on records in the trash, and not on the others.'),
  opensResult: z
    .boolean()
    .optional()
    .describe('It answers with another record of the resource, which is opened next.'),
  fields: z
    .array(fieldDescriptionOutput)
    .describe('The form to fill in first. Empty when there is none.'),
});
export type ActionDescription = z.output<typeof actionDescriptionOutput>;

const onDeleteOutput = z.enum(['refuses', 'deletes', 'unlinks']);
/** What deleting a record does where another refers to it. */
export type OnDelete = z.output<typeof onDeleteOutput>;

const relatedDescriptionOutput = z.object({
  name: z.string().optional().describe('What some, none and expand call these records.'),
  resource: z.string(),
  field: z.string(),
  from: z.string(),
  label: z.string(),
  onDelete: onDeleteOutput.optional(),
  trashField: z
    .string()
    .optional()
    .describe('The field to filter by, for their list to include their trash.'),
});
/** Records of another resource whose `field` holds this record's `from`. */
export type RelatedDescription = z.output<typeof relatedDescriptionOutput>;

const jsonKeyOutput = z.object({ name: z.string(), kind: fieldKindOutput });
/** A key that a JSON field is known to have, and the kind of its values. */
export type JsonKey = z.output<typeof jsonKeyOutput>;

const alwaysOrWhen = z.union([conditionOutput, z.literal(true)]).optional();

const hiddenPartsOutput = z.object({
  update: alwaysOrWhen.describe('Makes the form read-only.'),
  delete: alwaysOrWhen,
  actions: z.array(z.string()).optional().describe('By name. Rows still offer them.'),
  related: z
    .union([z.array(z.string()), z.literal(true)])
    .optional()
    .describe(
      'The tabs of these related resources, or of all. `resource:field` names one relation.',
    ),
});
/** What the record screen leaves out, always or for some records. It is no rule: the API is unchanged. */
export type HiddenParts = z.output<typeof hiddenPartsOutput>;

const stateRulesOutput = z.object({
  field: z.object({
    name: z.string(),
    inside: z.object({ field: z.string(), key: z.string() }).optional(),
  }),
  initial: z.string().describe('Where a new record begins.'),
  locks: z
    .record(z.string(), z.union([z.literal(true), z.array(z.string())]))
    .describe('By state, the fields that cannot be changed in it, or true for all.'),
});
/** A resource's states, but for their transitions. */
export type StateRules = z.output<typeof stateRulesOutput>;

const transitionOutput = z.object({
  name: z.string().describe('It is among `actions` if the viewer may take it.'),
  label: z.string(),
  from: z.array(z.string()),
  to: z.string(),
  isRestricted: z.boolean().describe('It needs a key or a role of its own.'),
});

export const resourceDescriptionOutput = z
  .object({
    name: z.string(),
    singular: z.string(),
    plural: z.string(),
    inSentence: z
      .object({ singular: z.string(), plural: z.string() })
      .describe('Its names for the middle of a sentence.'),
    empty: z.string().optional().describe('What the list says while it has no records.'),
    icon: iconOutput,
    key: z
      .array(z.string())
      .describe('Empty for a view or a keyless table, which has a list and nothing else.'),
    labelFields: z.array(z.string()).describe('The fields that, joined by spaces, name a record.'),
    uniqueLabel: z.string().optional().describe('The field that names it when those are empty.'),
    fields: z.array(fieldDescriptionOutput),
    columns: z.array(z.string()).describe('Shown until the viewer chooses others.'),
    filters: z.array(z.string()).describe('Offered first; any filterable field can be added.'),
    opensAs: z
      .object({ layout: z.enum(LIST_LAYOUTS), by: z.string().optional() })
      .optional()
      .describe('The layout of its list until the viewer chooses another. A table by default.'),
    sort: z.string(),
    searchable: z.boolean(),
    trash: z
      .object({ field: z.string(), equals: z.string() })
      .optional()
      .describe('How a record in the trash is told from the others.'),
    layout: z.array(layoutOutput),
    actions: z.array(actionDescriptionOutput),
    states: stateRulesOutput.extend({ transitions: z.array(transitionOutput) }).optional(),
    related: z.array(relatedDescriptionOutput),
    samePerson: z
      .array(z.object({ name: z.string(), resource: z.string(), label: z.string() }))
      .optional()
      .describe('Records with the same address or account, for some and none.'),
    jsonKeys: z
      .record(z.string(), z.array(jsonKeyOutput))
      .optional()
      .describe('The fields that can be filtered by any key, each with some of its keys.'),
    can: z.object({ create: z.boolean(), update: z.boolean(), delete: z.boolean() }),
    offersDuplicate: z.literal(true).optional().describe("Set if a record's menu has Duplicate."),
    offersIndexes: z.literal(true).optional().describe('Set if the viewer may index its fields.'),
    isUnreadable: z
      .literal(true)
      .optional()
      .describe('Set for someone who may create records but not read them.'),
    hasRecordRules: z
      .literal(true)
      .optional()
      .describe('Set if `authorize` may refuse, for one record, what `can` and `actions` offer.'),
    hasPolicies: z
      .literal(true)
      .optional()
      .describe("Set if the database's row security may hide records, or skip changes to them."),
    undo: z
      .object({ button: z.string().optional(), restoresDeleted: z.boolean() })
      .optional()
      .describe(
        "Set if its changes can be undone. `button` is a component's id, for a viewer who may.",
      ),
    drafts: z
      .object({
        can: z.object({ create: z.boolean(), update: z.boolean(), delete: z.boolean() }),
        mayPropose: z.boolean(),
        publishing: z
          .object({ field: z.string(), published: jsonOutput, unpublished: jsonOutput })
          .optional(),
      })
      .optional()
      .describe('Set if its changes can be staged. `can` says which the viewer may stage.'),
    isStaged: z.literal(true).optional().describe('Set if it was described for a change set.'),
    presence: z.boolean(),
    previewAddress: z
      .string()
      .optional()
      .describe('The page that shows a record, with {{placeholders}} for its fields.'),
    single: z.literal(true).optional().describe('It has at most one record, which its tab opens.'),
    screens: z
      .object({
        list: z.string().optional(),
        create: z.string().optional(),
        record: z.string().optional(),
      })
      .describe('Ids in the generated component map.'),
    recordTabs: z.array(
      z.object({
        id: z.string(),
        label: z.string(),
        component: z.string(),
        badge: z.string().optional(),
        first: z.boolean().optional(),
      }),
    ),
    recordSlots: z.array(z.object({ slot: z.enum(SLOT_NAMES), component: z.string() })).optional(),
    groupButtons: z
      .array(z.string())
      .optional()
      .describe('Components for a grouped list, as ids in the generated component map.'),
    needsWholeRecord: z
      .literal(true)
      .optional()
      .describe(
        'Set if it has a body or a preview of its own, from which no value may be left out.',
      ),
    hide: hiddenPartsOutput.optional(),
  })
  .meta({ id: 'ResourceDescription' });
/** A resource as one viewer's screens know it. */
export type ResourceDescription = z.output<typeof resourceDescriptionOutput>;

export const savedViewOutput = z
  .object({
    id: z.string(),
    name: z.string(),
    query: z.string().describe("The list's query string."),
    roleIds: z.array(z.string()).optional().describe('The roles that you share it with.'),
    isFromOthers: z.literal(true).optional().describe('Set if someone else shares it with you.'),
    isPinned: z.literal(true).optional().describe('Set if it is in your sidebar.'),
  })
  .meta({ id: 'SavedView' });
export type SavedView = z.output<typeof savedViewOutput>;

const labelsOutput = z.record(z.string(), z.record(z.string(), z.string()));
/** Names of related records, by field and then by stored value. */
export type Labels = z.output<typeof labelsOutput>;

/** A `Total`, in an `output`. */
export const totalOutput = z
  .object({
    count: z.number(),
    exact: z.boolean(),
  })
  .meta({ id: 'Total' });
/** How many records a list has. A large number is an estimate. */
export type Total = z.output<typeof totalOutput>;

export const consequenceOutput = z
  .object({
    label: z.string(),
    total: totalOutput,
    onDelete: onDeleteOutput.optional(),
    resource: z.string().optional(),
    query: z.string().optional().describe('The query string that lists them, if one does.'),
  })
  .meta({ id: 'Consequence' });
/** Records that a delete would take along, unlink, or be refused for. */
export type Consequence = z.output<typeof consequenceOutput>;

/** A `ListPage`, in an `output`. */
export const listPageOutput = z
  .object({
    data: z.array(rowOutput),
    labels: labelsOutput,
    nextCursor: z.string().nullable(),
    total: totalOutput,
  })
  .meta({ id: 'ListPage' });
