// Definitions while they are edited. A draft remembers where it came from, so a rename is no loss.

import {
  type BlockDefinition,
  type BlockEdit,
  canBeIndexed,
  canBeUnique,
  FIELD_TYPES,
  type FieldDefinition,
  type FieldEdit,
  type FieldType,
  hasOptions,
  holdsIds,
  showsFiles,
} from '../../fields/definition';
import { filled, settledTranslations, withoutBlankTexts } from '../../fields/translations';
import { currentLanguage } from '../../language/current';
import { t } from '../../language/messages';
import { respell } from '../../values/slugs';
import { conditionByIds, conditionByKeys } from './draft-conditions';

/** An option in the field builder, with the text that it had when stored. */
export interface OptionDraft {
  id: string;
  text: string;
  /** Its text as stored. */
  origin?: string;
  /** What it is shown as, by the tag of each language. */
  translations?: Record<string, string>;
}

/** A field in the builder, with the key that it had when stored. */
export interface FieldDraft extends Omit<FieldDefinition, 'options'> {
  id: string;
  /** Its key as stored. */
  origin?: string;
  options: OptionDraft[];
  /** In place of `fields` and `blocks`. Like its options, they stay while it has another type. */
  fieldDrafts?: FieldDraft[];
  blockDrafts?: BlockDraft[];
}

/** A kind of block in the builder, with the key that it had when stored. */
export interface BlockDraft extends Omit<BlockDefinition, 'fields'> {
  id: string;
  /** Its key as stored. */
  origin?: string;
  fields: FieldDraft[];
}

type Keyed = Pick<FieldDraft, 'key'>;

/** Stored definitions, as the field builder edits them. */
export function draftsOf(definitions: FieldDefinition[]): FieldDraft[] {
  return definitions.map(({ options = [], fields, blocks, ...field }) => ({
    ...field,
    ...(fields && { fieldDrafts: draftsOf(fields) }),
    ...(blocks && { blockDrafts: blocks.map(blockDraftOf) }),
    ...(field.visibleWhen && { visibleWhen: conditionByIds(field.visibleWhen) }),
    id: `stored ${field.key}`,
    origin: field.key,
    options: options.map((text) => ({
      id: `stored ${text}`,
      text,
      origin: text,
      translations: translationsOfOption(field, text),
    })),
  }));
}

function blockDraftOf(block: BlockDefinition): BlockDraft {
  return { ...block, id: `stored ${block.key}`, origin: block.key, fields: draftsOf(block.fields) };
}

/** What to send to the server. */
export function editsOf(drafts: FieldDraft[]): FieldEdit[] {
  return drafts.map((draft) => {
    const {
      id: _id,
      origin,
      options,
      fieldDrafts: fields = [],
      blockDrafts: blocks = [],
      ...field
    } = draft;
    const renamed = options.filter((option) => option.origin && option.origin !== option.text);
    const renamedOptions = Object.fromEntries(renamed.map((one) => [one.origin, one.text]));
    const rules = withoutBlanks(field.validation ?? {});
    return withoutBlanks({
      ...field,
      validation: Object.keys(rules).length > 0 ? rules : undefined,
      options: hasOptions(field) ? options.map(({ text }) => text).filter(Boolean) : undefined,
      fields: field.type === 'group' || field.type === 'repeater' ? editsOf(fields) : undefined,
      blocks: field.type === 'blocks' ? blocks.map(blockEditOf) : undefined,
      visibleWhen: conditionByKeys(draft, drafts),
      currency: field.type === 'money' ? field.currency : undefined,
      indexed: (canBeIndexed(field) && field.indexed) || undefined,
      unique: (canBeUnique(field) && field.unique) || undefined,
      erase: field.type === 'email' ? field.erase : undefined,
      translations: translationsOf(draft),
      renamedFrom: origin === field.key ? undefined : origin,
      renamedOptions: hasOptions(field) && renamed.length > 0 ? renamedOptions : undefined,
    });
  });
}

function blockEditOf({ origin, key, label, fields, translations }: BlockDraft): BlockEdit {
  return withoutBlanks({
    key,
    label,
    fields: editsOf(fields),
    translations: withoutBlankTexts(translations),
    renamedFrom: origin === key ? undefined : origin,
  });
}

function translationsOfOption(
  { translations = {} }: FieldDefinition,
  option: string,
): OptionDraft['translations'] {
  const labels = Object.entries(translations).map(([tag, { options = {} }]) => [
    tag,
    Object.hasOwn(options, option) && options[option],
  ]);
  return filled(Object.fromEntries(labels));
}

/** An option's translations lie with the option while it is edited, so that they follow its text. */
function translationsOf(draft: FieldDraft): FieldEdit['translations'] {
  const { type, key, label } = draft;
  const options = hasOptions(draft) ? draft.options : [];
  const tags = [draft, ...options].flatMap(({ translations = {} }) => Object.keys(translations));
  const languages = tags.map((tag) => {
    const labels = options.map(({ text, translations }) => [text, translations?.[tag]]);
    return [tag, { ...draft.translations?.[tag], options: Object.fromEntries(labels) }];
  });
  const translations = Object.fromEntries(languages);
  return settledTranslations({
    type,
    key,
    label,
    options: options.map(({ text }) => text),
    translations,
  });
}

/** A new field whose key none of the others has. It goes on in the last section, and their currency. */
export function newDraft(type: FieldType, others: FieldDraft[]): FieldDraft {
  const label = t(FIELD_TYPES[type]);
  const { section } = others.at(-1) ?? {};
  const { currency } = others.findLast((other) => other.type === 'money') ?? {};
  const key = keyFor(label, others);
  return withType({ id: newId(), type, label, key, options: [], section, currency }, type);
}

/** A ready-made definition as a new field. */
export function readyDraft({ fields, options: _none, ...field }: FieldDefinition): FieldDraft {
  return { ...field, id: newId(), options: [], fieldDrafts: fields?.map(readyDraft) };
}

/** A new kind of block whose key none of the others has. */
export function newBlock(others: BlockDraft[]): BlockDraft {
  const label = t('Block {number}', { number: others.length + 1 });
  return { id: newId(), label, key: keyFor(label, others), fields: [] };
}

/** A new option for a field in the builder. */
export function newOption(text = ''): OptionDraft {
  return { id: newId(), text };
}

/** Drops the settings that belonged to the former type. */
export function withType(draft: FieldDraft, type: FieldType): FieldDraft {
  const needsOption = hasOptions({ type }) && draft.options.length === 0;
  const { key, label, fieldDrafts: fields = [], blockDrafts: blocks = [] } = draft;
  const needsBlock = type === 'blocks' && blocks.length === 0 && fields.length > 0;
  const needsFields = draft.type === 'blocks' && fields.length === 0;
  return {
    ...draft,
    ...(needsBlock && { blockDrafts: [{ id: newId(), key, label, fields }] }),
    ...(needsFields && { fieldDrafts: blocks[0]?.fields }),
    type,
    options: needsOption ? [newOption(t('Option {number}', { number: 1 }))] : draft.options,
    default: undefined,
    validation: undefined,
    target: undefined,
    multiple: holdsIds({ type }) ? draft.multiple : undefined,
    publicFiles: showsFiles({ type }) ? draft.publicFiles : undefined,
  };
}

/** The default follows a renamed option, and goes with a removed one. */
export function withOptions(draft: FieldDraft, options: OptionDraft[]): FieldDraft {
  const chosen = draft.options.filter(({ text }) => [draft.default].flat().includes(text));
  const texts = options
    .filter(({ id }) => chosen.some((one) => one.id === id))
    .map(({ text }) => text);
  return {
    ...draft,
    options,
    default: draft.type === 'checkbox' && texts.length > 0 ? texts : texts[0],
  };
}

/** A new field's key follows its label, until someone gives it a key of their own. */
export function withLabel(draft: FieldDraft, label: string, others: FieldDraft[]): FieldDraft {
  return { ...draft, ...relabelled(draft, label, others) };
}

/** The label and the key that a field or a block then has. */
export function relabelled(
  draft: FieldDraft | BlockDraft,
  label: string,
  others: Keyed[],
): Pick<FieldDraft, 'key' | 'label'> {
  const follows = !draft.origin && draft.key === keyFor(draft.label, others);
  return { label, key: follows ? keyFor(label, others) : draft.key };
}

/** `Unit price` gives `unit_price`. Text with no Latin letter gives nothing. */
export function identifierOf(text: string): string {
  const latin = respell(text.replace(/\p{sc=Cyrillic}/gu, ' '), currentLanguage().tag);
  const plain = latin.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain.replace(/^[^a-z]+/, '').match(/[a-z0-9]+/g) ?? [];
  return words.join('_').slice(0, 50);
}

function keyFor(label: string, others: Keyed[]): string {
  const base = identifierOf(label) || 'field';
  let key = base;
  for (let number = 2; others.some((other) => other.key === key); number++) {
    key = `${base}_${number}`;
  }
  return key;
}

// `crypto.randomUUID` is missing on a page served over plain HTTP.
function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}

function withoutBlanks<Value extends object>(value: Value): Value {
  const isSet = ([name, one]: [string, unknown]): boolean =>
    name === 'key' || name === 'label' || (one != null && one !== '');
  return Object.fromEntries(Object.entries(value).filter(isSet)) as Value;
}
