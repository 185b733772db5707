import type { FieldDescription } from '../resources/model/description';
import { ApiError } from './api';
import { messageOf } from './toast';

/** A refusal's message, with the labels of fields where the API has their names. */
export function refusalInWords(
  error: unknown,
  fields: Pick<FieldDescription, 'name' | 'label'>[],
): string {
  if (!(error instanceof ApiError)) return messageOf(error);
  const [first, ...others] = error.errors;
  const paths = error.errors.map(({ field }) => field).join(', ');
  // A constraint's message stands once, after all of its fields.
  if (others.length > 0 && error.message === `${paths}: ${first?.message}`) {
    const labels = error.errors.map(({ field }) => labelAt(field, fields) ?? field);
    return `${labels.join(', ')}: ${first?.message}`;
  }
  return error.errors.reduce((text, { field: path, message }) => {
    const label = labelAt(path, fields);
    return text.replace(`${path}: ${message}`, () => (label ? `${label}: ${message}` : message));
  }, error.message);
}

function labelAt(
  path: string,
  fields: Pick<FieldDescription, 'name' | 'label'>[],
): string | undefined {
  const name = /^filter\[(.+)\]$/s.exec(path)?.[1] ?? path;
  return fields.findLast((one) => name === one.name || name.startsWith(`${one.name}.`))?.label;
}
