import { eq, sql } from 'drizzle-orm';
import {
  type Client,
  type Context,
  clientAddress,
  type ListPage,
  read,
  resource,
  searchParamsOf,
  stateOf,
  type WriteContext,
} from '@/lib';
import {
  type FinishedRequest,
  listPage,
  listPageOutput,
  listShape,
  parseListQuery,
  type UnsentQuery,
  viewOf,
} from '@/lib/extend';
import type { ListedOf } from '@/lib/shared';
import { activityTable } from '../schema';
import { moduleChoices } from './suggestions';

export const activity = resource('audit.activity', {
  table: activityTable,
  singular: 'Request',
  plural: 'Requests',
  inSentence: { singular: 'request', plural: 'requests' },
  icon: 'activity',
  tab: { priority: 300 },
  verbs: ['read'],
  trail: false,
  tenant: 'tenantId',
  label: ['method', 'path'],
  sort: '-createdAt',
  search: ['action', 'userName'],
  fields: {
    action: { components: { cell: 'ui/action-cell.tsx' } },
    module: { suggest: moduleChoices },
    createdAt: { label: 'When' },
    userName: { label: 'Who' },
    userId: { label: 'Account', relation: { resource: 'users.accounts', field: 'id' } },
    statusCode: { label: 'Status', range: [100, 599] },
    tenantId: { label: 'Tenant', relation: { resource: 'users.tenants', field: 'id' } },
    method: {
      choices: ['POST', 'PATCH', 'PUT', 'DELETE'].map((value) => ({ value, label: value })),
    },
  },
  list: {
    columns: ['action', 'userName', 'method', 'module', 'statusCode', 'createdAt'],
    filters: ['userId', 'method', 'module', 'statusCode', 'createdAt'],
  },
});

export const listOwnActivity = read('audit.activity.mine', {
  access: 'signedIn',
  tenantAware: true,
  summary: 'List your own write requests.',
  input: listShape,
  output: listPageOutput,
  http: {
    input: (request) => parseListQuery(searchParamsOf(request)),
    isBare: true,
  },
  async run(context, query): Promise<ListPage<ListedOf<typeof activity>>> {
    const { account } = context.scope;
    const own = account ? eq(activityTable.userId, account.id) : sql`false`;
    const page = await listPage(await viewOf(context, { ...activity, rows: () => own }), query);
    return page as ListPage<ListedOf<typeof activity>>;
  },
});

/** Where the answer is known beforehand, the row needs no transaction of its own. */
export function recordActivityWithCommit(context: WriteContext): void {
  const { request } = context;
  const { status, method } = request?.servedBy ?? {};
  if (!request || !status || !method || !isActivity(context)) return;
  context.withCommit?.((sql) => insertActivity(sql, context, { method, status }), activity);
  context.afterCommit(() => recordedStatuses(context).set(request, status));
}

/** Its commit does not wait for the disk. What a request changed is traced in its own transaction. */
export async function recordActivity(context: Context, finished: FinishedRequest): Promise<void> {
  const { request, sql } = context;
  const isRecorded = request && recordedStatuses(context).get(request) === finished.status;
  if (isRecorded || !isActivity(context)) return;
  await sql.batch([
    sql`select set_config('synchronous_commit', 'off', true)`,
    insertActivity(sql, context, finished),
  ]);
}

function isActivity({ scope, request }: Context): boolean {
  return scope.account !== undefined && !request?.servedBy?.isHeartbeat;
}

function recordedStatuses({ app }: Context): WeakMap<object, number> {
  return stateOf(app.runtime, 'audit.activity', () => new WeakMap());
}

function insertActivity(
  sql: Client,
  context: Context,
  { method, status }: FinishedRequest,
): UnsentQuery {
  const { scope, request, requestId } = context;
  const { name = null, module = null, path = null } = request?.servedBy ?? {};
  const { id = null, name: userName = null } = scope.account ?? {};
  return sql`
    insert into keelson.audit_activity (user_id, user_name, action, module, method, path, status_code, request_id, ip_address, tenant_id)
    values (${id}, ${userName}, ${name}, ${module}, ${method}, ${path}, ${status},
      ${requestId}, nullif(${clientAddress(context)}, 'unknown'), ${scope.tenant?.id ?? null})`;
}
