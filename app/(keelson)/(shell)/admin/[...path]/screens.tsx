import { forbidden, notFound, redirect } from 'next/navigation';
import type { ComponentType, ReactNode } from 'react';
import { isProblem } from '@/lib/errors/problem';
import { t } from '@/lib/language/messages';
import { callByName } from '@/lib/operations/call';
import { adminPath } from '@/lib/resources/model/addresses';
import type {
  ListPage,
  RecordResult,
  ResourceDescription,
} from '@/lib/resources/model/description';
import { parseListQuery } from '@/lib/resources/query/list-query';
import type { Context } from '@/lib/runtime/context';
import { NamedComponent } from '@/lib/ui/component-map';
import { layoutOf, withLayoutField } from '@/lib/ui/resource/list/layout';
import { apiQuery, filterKey } from '@/lib/ui/resource/list/query';
import { columnsAmong, onlyShown } from '@/lib/ui/resource/list/shown-query';
import { recordLabel } from '@/lib/ui/resource/naming';
import { recordPage } from '@/lib/ui/resource/paths';
import { previewFor } from '@/lib/ui/resource/record/withheld';
import {
  CreateScreen,
  ImportScreen,
  ListScreen,
  RecordPreloader,
  RecordScreen,
} from '@/lib/ui/resource/screens';

export interface Screen {
  title: string;
  content: ReactNode;
}

interface Visit {
  context: Context;
  resource: ResourceDescription;
  query: URLSearchParams;
  /** The one that the viewer works in. */
  changeSet?: string;
}

/** `rest` is what follows the resource's own segments in the path. */
export async function screenAt(visit: Visit, rest: string[]): Promise<Screen> {
  const path = rest.join('/');
  if (visit.resource.single && (path === '' || path === '-/new')) return singleScreen(visit);
  if (path === '') return listScreen(visit);
  if (path === '-/new') return createScreen(visit);
  if (path === '-/import') return importScreen(visit);
  if (path === '-/find') return redirect(await findRecord(visit));
  if (rest.length === 1 && visit.resource.key.length > 0) return recordScreen(visit, path);
  return notFound();
}

async function listScreen(visit: Visit): Promise<Screen> {
  const { resource } = visit;
  const columns = columnsAmong(resource, [visit.query.getAll('column')]);
  const shown = withLayoutField(columns, layoutOf(resource, visit.query));
  const asked = onlyShown(apiQuery(visit.query), resource, shown);
  const page = await list(visit, asked);
  const initial = page && { asked: `${asked}`, json: JSON.stringify(page) };
  return {
    title: resource.plural,
    content: (
      <>
        {render(ListScreen, resource.screens.list, { resource, initial })}
        <RecordPreloader resource={resource} />
      </>
    ),
  };
}

/** The one record's page, or the form that makes it. */
async function singleScreen(visit: Visit): Promise<Screen> {
  const { resource } = visit;
  if (resource.isUnreadable) return createScreen(visit);
  const [record] = (await list(visit, onlyShown(new URLSearchParams(), resource, [])))?.data ?? [];
  if (record) return redirect(recordPage(resource, record));
  return resource.can.create ? createScreen(visit) : listScreen(visit);
}

function createScreen({ resource }: Visit): Screen {
  if (!resource.can.create && !resource.drafts?.can.create) forbidden();
  const content = render(CreateScreen, resource.screens.create, { resource });
  return { title: t('New {singular}', resource.inSentence), content };
}

function importScreen({ resource }: Visit): Screen {
  if (!resource.can.create && !resource.can.update) forbidden();
  return {
    title: t('Import {plural}', resource.inSentence),
    content: <ImportScreen resource={resource} />,
  };
}

async function recordScreen({ context, resource, changeSet }: Visit, id: string): Promise<Screen> {
  const record = await callByName<RecordResult>(context, `${resource.name}.get`, {
    id,
    preview: previewFor(resource),
    changeSet,
  });
  const props = { resource, id, json: JSON.stringify(record) };
  const content = render(RecordScreen, resource.screens.record, props);
  return { title: recordLabel(resource, record.data, record.labels), content };
}

/** The page of the one record whose `field` holds `value`, or else the list of those that do. */
async function findRecord(visit: Visit): Promise<string> {
  const { resource, query } = visit;
  const filter = new URLSearchParams({
    [filterKey(query.get('field') ?? '')]: query.get('value') ?? '',
  });
  const [record, another] = (await list(visit, onlyShown(filter, resource, [])))?.data ?? [];
  const isOne = record && !another && resource.key.length > 0;
  return isOne ? recordPage(resource, record) : `${adminPath(resource.name)}?${filter}`;
}

/** Undefined for a query that is refused. The list asks again, and shows the reason. */
async function list(
  { context, resource, changeSet }: Visit,
  query: URLSearchParams,
): Promise<ListPage | undefined> {
  try {
    return await callByName<ListPage>(context, `${resource.name}.list`, {
      ...parseListQuery(query),
      changeSet,
    });
  } catch (error) {
    if (isProblem(error) && error.status === 422) return undefined;
    throw error;
  }
}

function render<Props extends object>(
  Standard: ComponentType<Props>,
  replacement: string | undefined,
  props: Props,
): ReactNode {
  return replacement ? <NamedComponent id={replacement} props={props} /> : <Standard {...props} />;
}
