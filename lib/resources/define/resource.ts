import type { z } from 'zod';
import { rootOf } from '../../access/keys';
import { quoteName } from '../../db/statement';
import { withPlainLabels } from '../../language/labels';
import type { Text } from '../../language/messages';
import type { Tab } from '../../registry/tabs';
import { moduleFile } from '../../slots/files';
import type { Action, Declaration, ResourceHooks, Verb } from '../model/declaration';
import type { Layout, ResourceDescription, ResourceNames, Row } from '../model/description';
import type { Indexing } from '../model/indexing';
import type { StateRules } from '../model/outputs';
import { checkedPeople } from '../model/people';
import { isPreviewAddress } from '../model/preview-address';
import { slotComponents } from '../model/record-slots';
import type { States, Step } from '../model/states';
import type { TableShape } from '../model/table-shape';
import { tenancyOf } from '../model/tenancy';
import { assertTranslatable, translationsField } from '../model/translations';
import {
  defaultColumns,
  defaultFilters,
  defaultLabel,
  defaultLayout,
  defaultNames,
  defaultSearch,
  defaultSort,
} from './defaults';
import { type BareField, columnField, type Field, toField } from './field';
import { withCurrency } from './money';
import type { Portal } from './portal';
import { checkedPublic } from './public';
import { withStates } from './states';
import { warningsOf } from './warnings';
import { assertWorkedOut } from './worked-out';

type Authorize = NonNullable<Declaration<Row, string, string, boolean | string>['authorize']>;

/** `isGranted` marks a portal's copy of an action, which needs no key or role. */
export type NamedAction = Action & { name: string; step?: Step; isGranted?: boolean };

/** A declaration with every default filled in. Read it to learn what a resource is. */
export interface Resource<Item = unknown>
  extends Pick<
    Declaration,
    | 'rows'
    | 'trash'
    | 'empty'
    | 'rank'
    | 'referable'
    | 'recordSlots'
    | 'hide'
    | 'single'
    | 'drafts'
    | 'publishing'
    | 'previewAddress'
    | 'languages'
    | 'public'
    | 'people'
  > {
  name: string;
  singular: string;
  plural: string;
  /** Without it, they stand in a sentence as they are. For a reader, use `namesOf`. */
  inSentence?: ResourceNames['inSentence'];
  icon: string;
  tab: Pick<Tab, 'group' | 'parent' | 'priority'> | false;
  shape: TableShape;
  /** Quoted, with its schema. */
  table: string;
  fields: Field[];
  key: Field[];
  labelFields: Field[];
  uniqueLabel?: Field;
  search: Field[];
  isSearchDeclared: boolean;
  sort: string[];
  columns: string[];
  filters: string[];
  opensAs?: ResourceDescription['opensAs'];
  layout: Layout[];
  verbs: Verb[];
  /** Its transitions come first. */
  actions: NamedAction[];
  states?: StateRules;
  portal?: Portal;
  /** Whether the declared `authorize` agrees. A reason is a no. */
  authorize?(...question: Parameters<Authorize>): boolean;
  /** The declared `authorize`, for the reason of a refusal. */
  explain?: Authorize;
  validate: NonNullable<Declaration['validate']>;
  hooks: ResourceHooks;
  import: NonNullable<Declaration['import']>;
  screens: NonNullable<Declaration['screens']>;
  referredToWith: NonNullable<Declaration['referredToWith']> | undefined;
  presence: boolean;
  trail: NonNullable<Declaration['trail']>;
  /** The field that holds a row's tenant. */
  tenant?: Field;
  sharedWithTenants: boolean;
  /** Marks the copy that visitors read, which holds only what `public` names. */
  isPublicCopy?: boolean;
  /** Set if people can mark its fields as indexed. */
  indexing?: Indexing;
  /** What its declaration asks for in vain. The log says so at each start. */
  warnings?: string[];
  /** Never set. It carries the type of a record to `getRecord` and its kin. */
  readonly item?: Item;
}

/** Makes a resource from any source of fields. */
export function buildResource(
  name: string,
  shape: TableShape,
  given: Declaration<Row, string, Text, boolean | string> & {
    actions?: Record<string, Action<Row, z.ZodObject, z.ZodType, Text>>;
    states?: States<Row, string, string, Text>;
  } = {},
  extras: BareField[] = [],
): Resource {
  // Its texts are made plain where they end up: in each field, and in the whole.
  const declaration = given as Declaration & { actions?: Record<string, Action> };
  const bare = [...shape.columns.map((column) => columnField(shape, column)), ...extras];
  const fields = bare.map((field) => applyOptions(name, field, shape, declaration));
  assertTranslatable(name, fields);
  assertWorkedOut(name, fields, shape);
  const translations = translationsField({ fields });
  // The form shows it as a tab for each language.
  if (translations) translations.input = 'hidden';
  const named = (names: string[]): Field[] =>
    names.flatMap((one) => fields.find((field) => field.name === one) ?? []);

  const key = named(shape.key);
  const search = declaration.search ? named(declaration.search) : defaultSearch(fields);
  if (translations && search.some(({ translated }) => translated)) search.push(translations);
  const labelFields = declaration.label
    ? named([declaration.label].flat())
    : defaultLabel(fields, key);

  const resource: Resource = {
    name,
    shape,
    fields,
    key,
    labelFields,
    uniqueLabel: fields.find((field) => field.name === declaration.uniqueLabel),
    ...defaultNames(name, declaration),
    verbs: verbsOf(shape, declaration),
    icon: declaration.icon ?? 'table-2',
    tab: tabOf(declaration),
    table: quoteName(shape.schema, shape.name),
    search,
    isSearchDeclared: declaration.search !== undefined,
    sort: [declaration.sort ?? defaultSort(key)].flat(),
    rank: declaration.rank,
    columns: declaration.list?.columns ?? defaultColumns(fields, key),
    filters: declaration.list?.filters ?? defaultFilters(fields),
    opensAs: declaration.list?.layout && {
      layout: declaration.list.layout,
      by: declaration.list.by,
    },
    layout: declaration.form ?? defaultLayout(fields, shape),
    actions: Object.entries(declaration.actions ?? {}).map(([verb, action]) => ({
      ...action,
      name: verb,
    })),
    validate: declaration.validate ?? {},
    hooks: declaration.hooks ?? {},
    import: declaration.import ?? {},
    screens: fromProjectRoot(name, declaration.screens) ?? {},
    recordSlots: declaration.recordSlots,
    hide: declaration.hide,
    single: declaration.single,
    drafts: declaration.drafts,
    publishing: declaration.publishing,
    previewAddress: checkedAddress(name, declaration.previewAddress),
    referredToWith: fromProjectRoot(name, declaration.referredToWith),
    referable: declaration.referable,
    languages: declaration.languages,
    presence: declaration.presence ?? false,
    trash: declaration.trash,
    people: checkedPeople(name, fields, declaration.people),
    empty: declaration.empty,
    ...tenancyOf(name, declaration, fields),
    ...authorityOf(given.authorize),
    warnings: warningsOf(declaration, fields),
  };
  const plain = { ...withPlainLabels<Resource>({ ...resource, fields: [] }), fields };
  if (declaration.public) plain.public = checkedPublic(plain, declaration.public);
  return withStates(plain, given.states);
}

/** A reason is truthy, so no code but this may test what a declaration answers. */
function authorityOf(authorize?: Authorize): Pick<Resource, 'authorize' | 'explain'> {
  if (!authorize) return {};
  return {
    explain: authorize,
    authorize(...question): boolean {
      const answer = authorize(...question);
      return typeof answer !== 'string' && answer;
    },
  };
}

/** The files of the components that a resource names. */
export function componentsOf(resource: Resource): string[] {
  const { name, screens, referredToWith, fields, recordSlots } = resource;
  const inSlots = slotComponents(recordSlots).map((file) => moduleFile(rootOf(name), file));
  const named = [screens, referredToWith, ...fields.map(({ components }) => components)];
  return [...inSlots, ...named.flatMap((files) => Object.values(files ?? {}))];
}

function checkedAddress(name: string, address?: string): string | undefined {
  if (address === undefined || isPreviewAddress(address)) return address;
  throw new Error(
    `${name}: previewAddress must be a path or a web address, such as /blog/{{slug}}.`,
  );
}

/** Without a key, no write could name its row. */
function verbsOf({ kind, key }: TableShape, { verbs }: Declaration): Verb[] {
  if (kind !== 'table' || key.length === 0) return ['read'];
  return verbs ?? ['read', 'create', 'update', 'delete'];
}

function tabOf({ tab, group }: Declaration): Resource['tab'] {
  if (tab === false) return false;
  return group ? { group, ...tab } : { ...tab };
}

function applyOptions(
  name: string,
  field: BareField,
  shape: TableShape,
  declaration: Declaration,
): Field {
  const options = declaration.fields?.[field.name] ?? {};
  const isKey = shape.key.includes(field.name);
  const readable = declaration.readable?.includes(field.name) ?? true;
  const isVirtual = field.column === undefined && !field.link && !field.childRows;
  const editable = declaration.editable?.includes(field.name) ?? (readable || isKey || isVirtual);
  const components = fromProjectRoot(name, options.components);
  const made = toField(field, { ...options, components }, { isKey, readable, editable });
  return withPlainLabels(withCurrency(name, made));
}

function fromProjectRoot<Files extends object>(
  name: string,
  files: Files | undefined,
): Files | undefined {
  if (!files) return undefined;
  const entries = Object.entries(files).map(([role, file]) => [
    role,
    moduleFile(rootOf(name), file),
  ]);
  return Object.fromEntries(entries);
}
