import type { ReactNode } from 'react';
import {
  canBeIndexed,
  canBeUnique,
  FIELD_TYPES,
  type FieldType,
  hasOptions,
  holdsFields,
  holdsIds,
  holdsList,
  holdsText,
  showsFiles,
} from '../../fields/definition';
import { describeDefinition } from '../../fields/describe';
import { formatter } from '../../language/intl';
import { t } from '../../language/messages';
import type { Choice, FieldDescription, Json, Row } from '../../resources/model/description';
import { flattened } from '../../resources/model/inner-fields';
import { FormField } from '../form/form-field';
import type { FieldGroup } from '../form/use-form';
import { ConditionSettings } from './condition-settings';
import type { Editing } from './draft-list';
import { type FieldDraft, relabelled, withOptions, withType } from './drafts';
import { OptionList } from './option-list';

export interface RelationTarget {
  /** What a definition's `target` holds. */
  value: string;
  label: string;
  /** The resource that the preview offers. */
  resource?: string;
}

interface FieldSettingsProps extends Editing<FieldDraft> {
  /** Keys that its label does not give it. */
  reserved?: string[];
  /** It lies in no group, repeater or block. */
  isOutermost: boolean;
  offersIndexes?: boolean;
  types: FieldType[];
  targets: RelationTarget[];
  readOnly?: boolean;
}

export function FieldSettings(props: FieldSettingsProps): ReactNode {
  const { draft, others, reserved = [], errors, readOnly = false, onChange } = props;
  const fields = [...basicsOf(props), ...defaultOf(draft), ...rulesOf(draft), ...sectionOf(props)];
  const {
    options: _options,
    fieldDrafts: _fields,
    blockDrafts: _blocks,
    validation = {},
    ...plain
  } = draft;

  const taken = [...others, ...reserved.map((key) => ({ key }))];

  function change(name: string, value: Json): void {
    const rule = fields.find((field) => field.name === name)?.inside;
    if (name === 'label') onChange({ ...draft, ...relabelled(draft, String(value ?? ''), taken) });
    else if (name === 'type') onChange(withType(draft, value as FieldType));
    else if (name === 'key') onChange({ ...draft, key: String(value ?? '') });
    else if (name === 'multiple')
      onChange({ ...draft, multiple: value === true, validation: undefined });
    else if (rule?.field === 'validation')
      onChange({ ...draft, validation: { ...validation, [rule.key]: value } });
    else onChange({ ...draft, [name]: value });
  }

  const rules = fields.filter(({ inside }) => inside?.field === 'validation');
  const values = flattened(rules, { ...plain, validation } as Row);
  const group: FieldGroup = {
    fields,
    values,
    errors,
    readOnly,
    change,
    labels: {},
    mode: 'create',
  };
  return (
    <fieldset
      aria-label={t('Settings of {name}', { name: draft.label })}
      className="@container min-w-0 border-t p-4"
    >
      <div data-columns className="grid items-start gap-4 @sm:grid-cols-2">
        {fields.map((field) => (
          <FormField key={`${field.name} ${field.input}`} field={field} group={group} />
        ))}
        <ConditionSettings {...{ draft, others, errors, readOnly, onChange }} />
      </div>
      {hasOptions(draft) && (
        <OptionList
          options={draft.options}
          error={Object.entries(errors).find(([path]) => path.startsWith('options'))?.[1]}
          readOnly={readOnly}
          onChange={(options) => onChange(withOptions(draft, options))}
        />
      )}
    </fieldset>
  );
}

function basicsOf(props: FieldSettingsProps): FieldDescription[] {
  const { draft, types, targets, isOutermost, offersIndexes } = props;
  const choiceOf = (name: string, label: string, choices: Choice[]): FieldDescription => ({
    ...setting(name, label, 'select'),
    nullable: false,
    choices,
  });
  const typeChoices = types.map((value) => ({ value, label: t(FIELD_TYPES[value]) }));
  const keyHelp = draft.origin ? t('Stored values follow a new key.') : t('Its name in the API.');
  return [
    setting('label', t('Label')),
    { ...setting('key', t('Key')), help: keyHelp },
    choiceOf('type', t('Type'), typeChoices),
    ...(draft.type === 'relation' ? [choiceOf('target', t('Relates to'), targets)] : []),
    ...(draft.type === 'money'
      ? [
          {
            ...choiceOf('currency', t('Currency'), currencyChoices()),
            help: draft.origin && t('Stored amounts are not converted.'),
          },
        ]
      : []),
    setting('help', t('Help text')),
    setting('required', t('Required'), 'boolean'),
    ...(offersIndexes && isOutermost && canBeUnique(draft)
      ? [
          {
            ...setting('unique', t('Unique'), 'boolean'),
            help: t('No two records may have the same value.'),
          },
        ]
      : []),
    ...(offersIndexes && isOutermost && canBeIndexed(draft)
      ? [
          {
            ...setting('indexed', t('Indexed'), 'boolean'),
            help: t('Keeps sorting and filtering by it quick, however many records there are.'),
          },
        ]
      : []),
    ...(offersIndexes && isOutermost && draft.type === 'email' ? [eraseSetting()] : []),
    ...(holdsIds(draft) ? [setting('multiple', t('Allow several'), 'boolean')] : []),
    ...(showsFiles(draft) && types.includes('file')
      ? [
          {
            ...setting('publicFiles', t('Make its files public'), 'boolean'),
            help: t('Anyone can open them while the record is published.'),
          },
        ]
      : []),
    ...(holdsText(draft) ? [setting('placeholder', t('Placeholder'))] : []),
  ];
}

function eraseSetting(): FieldDescription {
  return {
    ...setting('erase', t('When this person is erased'), 'select'),
    choices: [
      { value: 'delete', label: t('Delete the record') },
      { value: 'blank', label: t('Empty this field') },
    ],
    placeholder: t('Automatic'),
    help: t(
      'Automatic deletes the record if the key is “email”, or else if this is the public form’s first email field.',
    ),
  };
}

function currencyChoices(): Choice[] {
  const names = formatter(Intl.DisplayNames, { type: 'currency' });
  return Intl.supportedValuesOf('currency').map((value) => ({
    value,
    label: `${value} · ${names.of(value)}`,
  }));
}

function sectionOf({ isOutermost }: FieldSettingsProps): FieldDescription[] {
  const help = t('Fields with the same heading here stand together under it.');
  return isOutermost ? [{ ...setting('section', t('Section')), help }] : [];
}

function defaultOf(draft: FieldDraft): FieldDescription[] {
  if (holdsIds(draft) || holdsFields(draft) || draft.type === 'rich_text') return [];
  const type = draft.type === 'radio' ? 'select' : draft.type;
  const texts = new Set(draft.options.map(({ text }) => text).filter(Boolean));
  const label = type === 'boolean' ? t('On by default') : t('Default');
  const input = setting('default', label, type, hasOptions(draft) ? [...texts] : undefined);
  return [type === 'money' ? { ...input, currency: draft.currency } : input];
}

function rulesOf(draft: FieldDraft): FieldDescription[] {
  const range = (min: string, max: string, type: FieldType): FieldDescription[] => [
    setting('validation.min', min, type),
    setting('validation.max', max, type),
  ];
  if (draft.type === 'number' || draft.type === 'money')
    return range(t('Minimum'), t('Maximum'), 'number');
  if (draft.type === 'date') return range(t('Earliest'), t('Latest'), 'date');
  if (holdsList(draft)) return range(t('Fewest chosen'), t('Most chosen'), 'number');
  if (draft.type === 'repeater' || draft.type === 'blocks')
    return range(t('Fewest items'), t('Most items'), 'number');
  if (!holdsText(draft)) return [];
  return [
    setting('validation.minLength', t('Fewest characters'), 'number'),
    setting('validation.maxLength', t('Most characters'), 'number'),
    {
      ...setting('validation.pattern', t('Pattern')),
      help: t('A regular expression, such as {example}.', { example: '[A-Z]{3}' }),
    },
    setting('validation.message', t('Message if it does not match')),
  ];
}

function setting(
  name: string,
  label: string,
  type: FieldType = 'text',
  options?: string[],
): FieldDescription {
  const [field = name, key = ''] = name.split('.');
  return { ...describeDefinition({ type, key: name, label, options }), inside: { field, key } };
}
