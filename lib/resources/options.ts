import { z } from 'zod';
import { invalid } from '../errors/problem';
import type { Choice, OptionsPage } from './description';
import { readFound } from './list';
import { listShape, MAX_LIMIT } from './list-query';
import { labelSql } from './select';
import { countRecords } from './total';
import { labelFieldsFor, type View } from './view';

export const optionsShape = listShape.pick({ q: true, cursor: true, limit: true }).extend({
  field: z.string().optional().describe('The field whose value is wanted. The key by default.'),
  values: z
    .union([z.string(), z.array(z.string()).max(MAX_LIMIT)])
    .optional()
    .describe('Look up these values instead of listing.'),
});

/** A page of records as choices for a picker. */
export async function listOptions(
  view: View,
  input: z.output<typeof optionsShape>,
): Promise<OptionsPage> {
  const { context, resource } = view;
  const name = input.field ?? resource.key[0]?.name;
  const field = view.fields.find((candidate) => candidate.name === name && candidate.filterable);
  if (!field) throw invalid('field', 'There is no such field.');

  const wanted = input.values === undefined ? undefined : [input.values].flat();
  const query = wanted
    ? { filter: { [field.name]: { in: wanted } }, limit: MAX_LIMIT }
    : { ...input, sort: await pickerOrder(view) };
  const page = await readFound(view, query, {
    fields: [field],
    extras: [labelSql(context.scope, resource)],
  });

  const choices = page.records.map((record, index) => ({
    value: record[field.name],
    label: page.extras[index]?.[0] ?? '',
  }));
  return {
    data: choices.filter((choice): choice is Choice => choice.value !== null),
    nextCursor: page.nextCursor,
  };
}

/** By name, unless the table is so large that sorting it would be felt at every keystroke. */
async function pickerOrder(view: View): Promise<string | undefined> {
  const fields = labelFieldsFor(view.context.scope, view.resource);
  const isSortable = fields.every(({ sortable }) => sortable);
  const { exact } = await countRecords(view, {});
  return exact && isSortable ? fields.map(({ name }) => name).join(',') : undefined;
}
