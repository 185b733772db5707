// The operations of a resource that declares `portal`. They ask for an account, and for no key.

import { pascalCase } from 'change-case';
import { z } from 'zod';
import { rootOf } from '../../access/keys';
import type { AccessRule } from '../../access/rules';
import type { Scope } from '../../access/scope';
import { conflict, isProblem } from '../../errors/problem';
import { translateLabels } from '../../language/labels';
import { t } from '../../language/messages';
import { labelled } from '../../language/words';
import { type Operation, read, write } from '../../operations/operation';
import { searchParamsOf } from '../../requests/body';
import type { Context } from '../../runtime/context';
import { hasRecordRules, refusalsOf } from '../access/access';
import { hasPortal, portalRows, portalView } from '../access/portal-view';
import { publicCopy } from '../access/public-catalog';
import { labelFieldsFor, type View, viewOf } from '../access/view';
import type { Portal } from '../define/portal';
import type { NamedAction, Resource } from '../define/resource';
import type { FieldDescription, ListPage, RecordResult, Row } from '../model/description';
import { languageShape } from '../model/languages';
import { namesOf } from '../model/names';
import type { PortalDescription } from '../model/portal';
import { isOpenToTenants } from '../model/tenancy';
import { readingIn } from '../model/translations';
import { choiceShape } from '../query/chosen-fields';
import { listPage } from '../query/list';
import { listShape, parseListQuery } from '../query/list-query';
import { PART_BYTES } from '../query/page-stream';
import { presentRecords } from '../query/public-records';
import { findRecord, keyOf, shownTo } from '../query/record';
import { isSearchable } from '../query/search';
import { takeAction } from './actions';
import { describeAction } from './describe';
import { describeFields } from './describe-field';
import { iconNamed } from './icons';
import { listAnswerSchema, recordAnswerSchema } from './json-schema';
import { idShape, pathOf, readAsAsked, recordReply } from './reads';

const lang = languageShape.optional().describe('Read translated fields in this language.');

export function portalOperations(resource: Resource): Operation[] {
  const { name, portal } = resource;
  if (!portal) return [];
  const shown = publicCopy(resource, { fields: portal.fields });
  return [
    read(`${name}.portalList`, {
      ...ruleFor(resource, 'read'),
      summary: `List your own ${resource.plural.toLowerCase()}.`,
      input: listShape.extend({ fields: choiceShape.shape.fields, lang }),
      http: {
        path: `${pathOf(resource)}/-/portal`,
        input: (request) => parseListQuery(searchParamsOf(request)),
        isBare: true,
        schemas: (scope) => ({ response: listAnswerSchema(scope, shown) }),
      },
      async run(context, query): Promise<ListPage> {
        const view = readingIn(await portalView(context, resource, portal), query.lang);
        const page = await listPage(view, query, { maxBytes: PART_BYTES });
        return { ...page, data: await presentRecords(view, page.data, query) };
      },
    }),
    read(`${name}.portalGet`, {
      ...ruleFor(resource, 'read'),
      summary: `Read one of your own ${resource.plural.toLowerCase()}.`,
      input: z.object({ id: idShape, lang }),
      http: {
        path: `${pathOf(resource)}/:id/portal`,
        reply: recordReply,
        schemas: (scope) => ({ response: recordAnswerSchema(scope, shown) }),
      },
      async run(context, { id, ...reading }): Promise<RecordResult> {
        const view = readingIn(await viewWithoutRules(context, resource, portal), reading.lang);
        const found = await readAsAsked(view, id, reading);
        const [data = {}] = await presentRecords(view, [found.data], reading);
        return { ...found, data, ...(await refusalsIn(context, resource, portal, id)) };
      },
    }),
    ...portal.actions.map((action) => portalAction(resource, portal, action)),
  ];
}

/** It answers with the record as the portal shows it, whatever `run` returns. */
function portalAction(resource: Resource, portal: Portal, action: NamedAction): Operation {
  return write(`${resource.name}.portal${pascalCase(action.name)}`, {
    ...ruleFor(resource, action.name),
    summary: action.label,
    trail: { event: action.event },
    input: (action.input ?? z.object({})).safeExtend({ id: z.coerce.string() }),
    output: z.record(z.string(), z.unknown()).nullable(),
    async run(context, { id, ...input }): Promise<Row | null> {
      const own = portalRows(context.scope, resource);
      // Hooks get the whole resource and the caller's own scope. Watchers may read it as someone else.
      const rows: Resource['rows'] = (scope) =>
        scope.account?.id === context.scope.account?.id ? own : resource.rows?.(scope);
      const whole = await viewOf(context, { ...resource, rows });
      await takeAction(whole, String(id), action, input).catch(withoutEditor);

      const view = await viewWithoutRules(context, resource, portal);
      const after = await findRecord(view, keyOf(resource, String(id)));
      const [data] = after ? await presentRecords(view, [shownTo(view, after).data], {}) : [];
      return data ?? null;
    },
  });
}

/** `authorize` and `refuse` must not be asked about the copy, which lacks children and the caller's keys. */
async function viewWithoutRules(
  context: Context,
  resource: Resource,
  portal: Portal,
): Promise<View> {
  const view = await portalView(context, resource, portal);
  return { ...view, resource: { ...view.resource, states: undefined, authorize: undefined } };
}

/** Which of the portal's actions this record refuses. The rules see what they would in the action. */
async function refusalsIn(
  context: Context,
  resource: Resource,
  { actions }: Portal,
  id: string,
): Promise<ReturnType<typeof refusalsOf>> {
  const own = portalRows(context.scope, resource);
  const offered: Resource = { ...resource, rows: () => own, verbs: ['read'], actions };
  if (!hasRecordRules(offered)) return {};
  const found = await findRecord(await viewOf(context, offered), keyOf(resource, id));
  return found ? refusalsOf(context.scope, offered, found.data) : {};
}

/** A lock's refusal names whoever holds it, by their address if they have no name. */
function withoutEditor(error: unknown): never {
  const isLocked = isProblem(error) && error.code === 'locked';
  throw isLocked ? conflict('locked', t('This step cannot be taken now.')) : error;
}

function ruleFor(
  resource: Resource,
  action: string,
): AccessRule & { isOffered(scope: Scope): boolean } {
  return {
    access: 'signedIn',
    tenantAware: isOpenToTenants(resource, action),
    isOffered: (scope) => hasPortal(scope, resource),
  };
}

/** What the portal's screens need, in the reader's language. */
export async function describePortal(
  context: Context,
  resource: Resource,
  portal: Portal,
): Promise<PortalDescription> {
  const view = await portalView(context, resource, portal);
  const module = rootOf(resource.name);
  const offered = portal.actions.filter((action) => action.visibleTo?.(context.scope) ?? true);
  const fields = inOrder(await describeFields(view, view.fields), portal.fields);
  return {
    name: resource.name,
    ...namesOf(resource),
    empty: translateLabels(portal, module).empty,
    icon: iconNamed(resource.icon),
    key: resource.shape.key,
    labelFields: labelFieldsFor(view.context.scope, view.resource).map(({ name }) => name),
    fields: fields.map((field) => {
      const cells = portal.cells.get(field.name);
      return cells ? { ...field, fields: inOrder(field.fields ?? [], cells) } : field;
    }),
    columns: portal.columns,
    searchable: isSearchable(view),
    actions: translateLabels(offered.map(labelled), module).flatMap(
      (action) => describeAction(view, action) ?? [],
    ),
  };
}

/** Without what was written for the staff: help, and components, which call the admin's API. */
function inOrder(fields: FieldDescription[], names: string[]): FieldDescription[] {
  return names
    .flatMap((name) => fields.filter((field) => field.name === name))
    .map(({ help, placeholder, components, componentOptions, ...field }) => field);
}
