// A key of a JSON object as a field to filter by, such as `attributes.city`.

import { quoteText } from '../../db/statement';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import { JSON_KEY, RELATIVE_DATE } from '../model/filter';

const ORDERING = ['gt', 'gte', 'lt', 'lte'];
const NUMBER = '^-?[0-9]{1,30}([.][0-9]{1,30})?$';
const DAY = '^[0-9]{4}-[0-9]{2}-[0-9]{2}';

/**
 * Keys have no type, and an import stores numbers as text. So the operand says how to compare: as a
 * number, a day or text. A value of another kind reads as null, and no cast can fail.
 */
export function keyField(
  view: View,
  path: string,
  operator?: string,
  operand?: unknown,
): Field | undefined {
  const holder = view.fields.find(
    ({ name, keys, filterable }) => keys && filterable && path.startsWith(`${name}.`),
  );
  const key = path.slice(`${holder?.name}.`.length);
  if (!holder || !JSON_KEY.test(key)) return undefined;

  const text = `(${holder.sql} ->> ${quoteText(key)})`;
  const field: Field = { ...holder, name: path, kind: 'text', type: 'text', sql: text };
  const when = (pattern: string, value: string): string =>
    `(case when ${text} ~ '${pattern}' then ${value} end)`;
  const given = String(operand);
  if (!ORDERING.includes(`${operator}`)) return field;
  if (new RegExp(NUMBER).test(given))
    return { ...field, kind: 'decimal', type: 'numeric', sql: when(NUMBER, `${text}::numeric`) };
  // Days written as YYYY-MM-DD compare rightly as text.
  if (new RegExp(`${DAY}$`).test(given) || RELATIVE_DATE.test(given))
    return { ...field, kind: 'date', sql: when(DAY, `left(${text}, 10)`) };
  return field;
}

/** So that `9` and `true` find a key's value whether it is stored as such or as text. */
export function asText(operand: unknown): string | string[] {
  return Array.isArray(operand) ? operand.map(String) : String(operand);
}
