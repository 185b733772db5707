import { mayDo } from '../access/access';
import { childViewOf } from '../access/child-view';
import {
  editabilityOf,
  holdsAccounts,
  labelledTargetOf,
  relationOf,
  type View,
} from '../access/view';
import { type Field, plainInputFor } from '../define/field';
import type { FieldDescription } from '../model/description';
import { languageChoices } from '../model/languages';
import { translateField } from '../model/names';
import { translationsField } from '../model/translations';
import { describeChildren } from './describe-children';
import { describeInner } from './describe-inner';
import { describeRelation } from './describe-relation';
import { describeWorkedOut } from './describe-worked-out';

export function describeFields(view: View, fields: Field[]): Promise<FieldDescription[]> {
  const described = fields
    .filter((field) => !field.holdsFields)
    .map(async (field) => {
      const own = describeField(view, field);
      const below = await childViewOf(view, field);
      return below ? describeChildren(below, own, await describeFields(below, below.cells)) : own;
    });
  return Promise.all(described);
}

/** One field as the caller's browser knows it. */
export function describeField(view: View, field: Field): FieldDescription {
  const target = labelledTargetOf(view, field);
  const { label, help, placeholder, choices, fields, blocks } = translateField(
    view.resource,
    field,
  );
  const hasSuggestions =
    field.suggest &&
    field.input === 'picker' &&
    !field.relation &&
    !field.references &&
    mayDo(view.context.scope, view.resource, 'read');
  const isBlindPicker =
    !target && !hasSuggestions && (field.input === 'picker' || field.input === 'multiPicker');
  // Named one by one, so that nothing of the server's, such as a field's SQL, can reach a browser.
  return {
    name: field.name,
    label,
    kind: field.kind,
    itemKind: field.itemKind,
    format: field.format,
    nullable: field.nullable,
    hasTwoBlanks: (field.nullable && view.resource.shape.schema !== 'keelson') || undefined,
    emptyIsNull: field.emptyIsNull,
    required: field.required || field.requiredWhen !== undefined,
    readable: field.readable,
    sortable: field.sortable,
    filterable: field.filterable,
    recordOnly: field.recordOnly,
    onRequest: field.onRequest,
    isOrdered: field.isOrdered,
    secret: field.secret,
    shownOnce: field.shownOnce,
    translated: field.translated,
    languages:
      field === translationsField(view.resource) ? languageChoices(view.languages) : undefined,
    help,
    placeholder,
    rows: field.rows,
    maxLength: field.maxLength,
    scale: field.scale,
    currency: field.currency,
    ...describeWorkedOut(view, field),
    choices,
    visibleWhen: field.visibleWhen,
    ...describeInner(view, { fields, blocks }),
    discriminator: field.discriminator,
    minItems: field.minItems,
    maxItems: field.maxItems,
    inside: field.inside,
    components: componentsOf(view, field),
    componentOptions: field.componentOptions,
    publicFiles: field.publicFiles,
    input: isBlindPicker ? plainInputFor(field) : field.input,
    // Screens change a state by its transitions.
    editable:
      field.name === view.resource.states?.field.name ? 'never' : editabilityOf(view, field),
    default: field.default,
    relation: target && describeRelation(view, field, target),
    isOpaque: isOpaque(view, field) || undefined,
    holdsAccounts: holdsAccounts(view, field) || undefined,
  };
}

/** An optional reference to what the caller may not know would only be a box for a UUID. */
export function belongsOnForm(view: View, name: string): boolean {
  const field = view.fields.find((candidate) => candidate.name === name);
  if (!field || name === view.resource.states?.field.name) return false;
  const isUuid = (field.itemKind ?? field.kind) === 'uuid';
  return (
    !isUuid || field.required || !isOpaque(view, field) || Boolean(componentsOf(view, field)?.input)
  );
}

/** A code such as `DE` speaks for itself, and a number in the record's own key is needed to name it. */
function isOpaque(view: View, field: Field): boolean {
  const kind = field.itemKind ?? field.kind;
  const isNumber = (kind === 'integer' || kind === 'bigint') && !view.resource.key.includes(field);
  const isId = (kind === 'uuid' || isNumber) && relationOf(view.catalog, field) !== undefined;
  return isId && !labelledTargetOf(view, field);
}

function componentsOf({ catalog }: View, field: Field): Field['components'] {
  return field.components ?? relationOf(catalog, field)?.resource.referredToWith;
}
