// How records and values are put into words. No React here.

import { t } from '../../language/messages';
import type {
  FieldDescription,
  Json,
  Labels,
  ResourceDescription,
  Row,
} from '../../resources/model/description';
import { isUuid, textOf } from '../json-values';
import { geometryText } from './geometry';

export { isNumeric, numberLabel } from '../../resources/model/number-label';

type Named = Pick<
  ResourceDescription,
  'fields' | 'key' | 'labelFields' | 'uniqueLabel' | 'singular'
>;

export function fieldsNamed(resource: Named, names: string[]): FieldDescription[] {
  return names.flatMap((name) => resource.fields.filter((field) => field.name === name));
}

export function recordLabel(resource: Named, record: Row, labels: Labels): string {
  const words = (names: string[]): string[] =>
    fieldsNamed(resource, names).map((field) => {
      const word = valueLabel(field, record[field.name], labels);
      const isReference = field.relation && !resource.key.includes(field.name);
      return isReference && isUuid(word) ? t('Hidden or deleted') : word;
    });
  const label =
    words(resource.labelFields).join(' ').trim() || words([resource.uniqueLabel ?? '']).join('');
  const isOnlyKey = resource.labelFields.every((name) => resource.key.includes(name));
  if (label && !(isOnlyKey && /^[\d ]+$/.test(label))) return label;
  return `${resource.singular} ${words(resource.key).join(', ')}`;
}

/** The name of the related record or the choice that a value stands for, or else its text. */
export function valueLabel(
  field: FieldDescription,
  value: Json | undefined,
  labels: Labels,
): string {
  const text = textOf(value);
  if (field.format === 'geometry') return geometryText(text);
  const related = labels[field.name];
  if (related && Object.hasOwn(related, text)) return related[text] ?? text;
  return field.choices?.find((choice) => String(choice.value) === text)?.label ?? text;
}

/** Enough of rich text for a cell or a comparison. The result is shown as text, never as HTML. */
export function withoutTags(html: string): string {
  const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };
  return html
    .replace(/(<(\/?(p|li|h\d|div|pre|t[dh]|blockquote)|[bh]r ?\/?)>)+/g, ' ')
    .replace(/<[^<>]*(>|$)/g, '')
    .replace(/&(amp|lt|gt|quot|nbsp);/g, (entity, name: string) => entities[name] ?? entity)
    .trim();
}
