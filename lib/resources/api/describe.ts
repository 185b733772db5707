import { kebabCase } from 'change-case';
import { rootOf } from '../../access/keys';
import { translateLabels } from '../../language/labels';
import { labelled } from '../../language/words';
import type { Context } from '../../runtime/context';
import { describeShape } from '../../values/shapes';
import { hasRecordRules, mayDo, mayLabel, mayRead, mayTake } from '../access/access';
import { asProposer } from '../access/change-sets';
import { labelFieldsFor, relationOf, uniqueLabelFor, type View, viewOf } from '../access/view';
import type { NamedAction, Resource } from '../define/resource';
import type {
  ActionDescription,
  FieldDescription,
  Json,
  Layout,
  ResourceDescription,
} from '../model/description';
import { namesOf } from '../model/names';
import { numberedKey } from '../model/numbered-key';
import { fromText } from '../model/values';
import { nextNumber } from '../query/next-number';
import { isSearchable } from '../query/search';
import { describeUndo } from '../write/undo';
import { describeDrafts } from './describe-drafts';
import { belongsOnForm, describeFields } from './describe-field';
import { describeInner } from './describe-inner';
import { describePaths } from './describe-paths';
import { describeSlots } from './describe-slots';
import { describeStates } from './describe-states';
import { iconNamed } from './icons';
import { offersIndexes } from './indexes';
import { relatedTo } from './related';

/** A resource as plain JSON, with only what the caller may see and do. */
export async function describeResource(
  context: Context,
  resource: Resource,
  { isStaging = false } = {},
): Promise<ResourceDescription> {
  const { scope } = context;
  const acting = isStaging ? (await asProposer(context)).scope : scope;
  const view = await viewOf(context, resource);
  const exists = (name: string): boolean => view.fields.some((field) => field.name === name);
  const isReadable = mayDo(scope, resource, 'read');
  const module = rootOf(resource.name);
  const { opensAs } = resource;
  const { empty, layout, actions } = translateLabels(
    { ...resource, fields: [], actions: resource.actions.map(labelled) },
    module,
  );
  const nextKey = await suggestKey(view);
  const drafts = await describeDrafts(view);
  // Whoever can only propose still edits children and links in the form.
  const onlyProposes = drafts?.mayPropose && !mayDo(scope, resource, 'update');
  const editing = onlyProposes ? { ...view, context: await asProposer(context) } : view;
  const described = (await describeFields(editing, view.fields)).map(async (field) => ({
    ...field,
    default: field.default ?? (field.name === resource.shape.key[0] ? nextKey : undefined),
    suggestions: isReadable
      ? await view.fields.find(({ name }) => name === field.name)?.suggest?.(context)
      : undefined,
  }));
  const fields = await Promise.all(described);
  const among = (names: string[], suits: (field: FieldDescription) => boolean): string[] =>
    names.filter((name) => fields.some((field) => field.name === name && suits(field)));

  return {
    name: resource.name,
    ...namesOf(resource),
    empty,
    icon: iconNamed(resource.icon),
    key: resource.shape.key,
    labelFields: labelFieldsFor(scope, resource).map(({ name }) => name),
    uniqueLabel: uniqueLabelFor(scope, resource)?.name,
    fields,
    columns: among(
      resource.columns,
      ({ isOpaque, components }) => !isOpaque || Boolean(components?.cell),
    ),
    filters: among(resource.filters, ({ isOpaque }) => !isOpaque),
    opensAs: opensAs?.by === undefined || exists(opensAs.by) ? opensAs : undefined,
    sort: (resource.rank ? [] : resource.sort)
      .filter((part) => exists(part.replace(/^-/, '')))
      .join(','),
    searchable: isSearchable(view),
    trash: resource.trash,
    layout: pruned(layout, (name) => belongsOnForm(view, name)),
    actions: actions
      .filter((action) => mayTake(acting, resource, action) && (action.visibleTo?.(scope) ?? true))
      .flatMap((action) => describeAction(view, action) ?? []),
    states: describeStates(view, actions),
    related: relatedTo(view),
    ...(await describePaths(view)),
    can: {
      create: mayDo(scope, resource, 'create'),
      update: mayDo(scope, resource, 'update'),
      delete: mayDo(scope, resource, 'delete'),
    },
    offersDuplicate: offersDuplicate(view) || undefined,
    offersIndexes: offersIndexes(view) || undefined,
    hasRecordRules: hasRecordRules(resource) || undefined,
    hasPolicies: resource.shape.hasPolicies || undefined,
    undo: await describeUndo(context, resource),
    drafts,
    presence: resource.presence,
    single: resource.single || undefined,
    previewAddress: resource.previewAddress,
    isUnreadable: isReadable ? undefined : true,
    screens: resource.screens,
    ...(await describeSlots(view)),
    needsWholeRecord:
      resource.recordSlots?.body || resource.recordSlots?.preview ? true : undefined,
    hide: resource.hide,
  };
}

/** Undefined for one that needs a choice among records which the caller may not know. */
export function describeAction(
  view: View,
  action: NamedAction & { label: string },
): ActionDescription | undefined {
  const { scope } = view.context;
  const inputs = action.input ? describeShape(action.input) : [];
  const fields = inputs.flatMap((field): FieldDescription[] => {
    const target = relationOf(view.catalog, field)?.resource;
    if (!field.relation || !target || mayRead(scope, target))
      return [{ ...field, ...describeInner(view, field) }];
    const relation = { ...field.relation, isLabelOnly: true } as const;
    return mayLabel(scope, target) ? [{ ...field, relation }] : [];
  });
  const isLeftOut = ({ name }: FieldDescription): boolean =>
    !fields.some((one) => one.name === name);
  if (inputs.some((input) => input.required && isLeftOut(input))) return undefined;
  return {
    name: kebabCase(action.name),
    label: action.label,
    icon: action.icon ? iconNamed(action.icon) : undefined,
    confirm: action.confirm,
    confirmLabel: action.confirmLabel,
    button: action.button,
    destructive: action.destructive,
    visibleWhen: action.visibleWhen,
    row: action.row ?? true,
    bulk: action.bulk ?? false,
    inTrash: action.inTrash,
    opensResult: action.opensResult,
    fields: translateLabels(fields, rootOf(view.resource.name)),
  };
}

function pruned(layout: Layout[], exists: (name: string) => boolean): Layout[] {
  return layout.flatMap((node): Layout[] => {
    if (typeof node === 'string') return exists(node) ? [node] : [];
    const children = pruned(node.children, exists);
    return children.length > 0 ? [{ ...node, children }] : [];
  });
}

/** The next free number, for a table whose integer key has no default. Nobody should have to guess it. */
async function suggestKey(view: View): Promise<Json | undefined> {
  const { context, resource } = view;
  const key = numberedKey(resource.key);
  // Under a row rule, the number would tell of rows that are hidden.
  if (!key || resource.rows || !mayDo(context.scope, resource, 'create')) return undefined;
  return fromText(key, String(await nextNumber(view, key)));
}

/** Not where a form of its own makes the records, or where a copy would need or show a secret. */
function offersDuplicate({ context, resource, fields }: View): boolean {
  const { actions, hide, screens } = resource;
  return (
    mayRead(context.scope, resource) &&
    mayDo(context.scope, resource, 'create') &&
    !resource.single &&
    ![...actions.map(({ name }) => name), ...(hide?.actions ?? [])].includes('duplicate') &&
    !screens.create &&
    !fields.some(({ shownOnce, input }) => shownOnce || input === 'password')
  );
}
