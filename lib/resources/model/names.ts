// What a resource and its fields are called, for the reader. Use these to name one in a message.

import { rootOf } from '../../access/keys';
import { currentLanguage } from '../../language/current';
import { declaredText, translateLabels } from '../../language/labels';
import { translate } from '../../language/messages';
import { formatList } from '../../language/units';
import { inLowerWords, inWords } from '../../language/words';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import type { ResourceNames } from './description';

/** A resource's names in the reader's language: `Accounts` as a heading, `accounts` in a sentence. */
export function namesOf(resource: Resource): ResourceNames {
  const module = rootOf(resource.name);
  const { inSentence = resource } = resource;
  const alone = (key: 'singular' | 'plural'): string =>
    translate(declaredText(resource, key), module);
  const within = (key: 'singular' | 'plural'): string => {
    const text = declaredText(inSentence, key);
    const said = translate(text, module);
    // A catalogue may have only the heading, which reads better than an English word.
    const isMissing = typeof text === 'string' && !currentLanguage().find(text, module);
    return isMissing && alone(key) !== resource[key] ? alone(key) : said;
  };
  return {
    singular: alone('singular'),
    plural: alone('plural'),
    inSentence: { singular: within('singular'), plural: within('plural') },
  };
}

/** A field with its label, help, placeholder and choices in the reader's language. */
export function translateField({ name }: Pick<Resource, 'name'>, field: Field): Field {
  return translateLabels(field, rootOf(name));
}

/** Fields as a sentence names them: `email`, or `catalogue and name`. */
export function fieldsInSentence(resource: Pick<Resource, 'name'>, fields: Field[]): string {
  const names = fields.map((field) => {
    const { label } = translateField(resource, field);
    // A translation may be spelt like the English, as the German `Name` is, and keeps its capital.
    const isDerived =
      !currentLanguage().find(label, rootOf(resource.name)) &&
      declaredText(field, 'label') === label &&
      [label, `${label} ID`].includes(inWords(field.name));
    return isDerived ? inLowerWords(label) : label;
  });
  return formatList(names);
}
