// From a method and a path to the route or the operation that answers there.

import { TrieRouter } from 'hono/router/trie-router';
import { assertAllowed } from '../access/rules';
import { methodNotAllowed, notFound } from '../errors/problem';
import { t } from '../language/messages';
import type { Operation } from '../operations/operation';
import { assertEnabled } from '../operations/switches';
import type { Registry } from '../registry/registry';
import { type Endpoint, endpointOf } from '../requests/endpoint';
import { loadCatalog } from '../resources/access/catalog';
import { API_ROOT, decodePart } from '../resources/model/addresses';
import type { Context } from '../runtime/context';
import { isPublicPath } from './cors';

export type Params = Record<string, string>;

type Target = { route: Registry['routes'][number] } | { operation: Operation; endpoint: Endpoint };
type Located = Target & { params: Params };
export type LocatedOperation = Extract<Located, { operation: Operation }>;

/** It throws a 404 or a 405 where nothing answers. */
export type Locator = (context: Context, method: string, path: string) => Promise<Located>;

/** Declared routes and operations come first. Any other API address may be a resource's. */
export function createLocator(registry: Registry): Locator {
  const declared = new TrieRouter<Target>();
  for (const route of registry.routes) declared.add(route.method, route.path, { route });

  const served = registry.modules.flatMap(({ operations, resources }) =>
    operations.flatMap((operation) => {
      const endpoint = endpointOf(operation, resources);
      return endpoint ? { operation, endpoint } : [];
    }),
  );
  const rank = ({ endpoint }: { endpoint: Endpoint }): number => (endpoint.givesWay ? 1 : 0);
  for (const target of served.toSorted((one, other) => rank(one) - rank(other))) {
    declared.add(target.endpoint.method, API_ROOT + target.endpoint.path, target);
  }

  return async (context, method, path) => {
    const [match] = declared.match(method, path)[0];
    if (!match) return locateInResources(context, method, path);
    const params = Object.entries(match[1]).map(([name, value]) => [
      name,
      decodePart(String(value)),
    ]);
    return { ...match[0], params: Object.fromEntries(params) };
  };
}

async function locateInResources(
  context: Context,
  method: string,
  path: string,
): Promise<LocatedOperation> {
  const segments = path.startsWith(`${API_ROOT}/`)
    ? path.slice(API_ROOT.length + 1).split('/')
    : [];
  const isPublic = isPublicPath(context.app, path);
  if (!isPublic) await assertMayLocate(context, segments[0]);

  const catalog = await loadCatalog(context.app);
  const address = catalog.at(isPublic ? segments.slice(1) : segments);
  if (!address) throw notFound();
  // A batch locates its calls too, and one may change the catalog for the next.
  const { request } = context;
  if (request && !request.servedBy && method === 'GET') {
    request.catalog = catalog;
    request.readsResource = true;
  }

  // An id stays percent-encoded, since only the resource knows how to split it.
  const [id = '-'] = address.rest;
  const tail = id === '-' ? address.rest : address.rest.with(0, ':id');
  const found = catalog.endpointsAt(address.resource, tail, isPublic ? '/public' : '');
  if (found.length === 0) throw notFound();
  const match = found.find(({ endpoint }) => endpoint.method === method);
  if (!match) {
    const allowed = found.map(({ endpoint }) => endpoint.method);
    throw methodNotAllowed(t('{method} is not allowed here.', { method }), allowed);
  }
  return { ...match, params: tail[0] === ':id' ? { id } : {} };
}

async function assertMayLocate({ app, scope }: Context, root?: string): Promise<void> {
  const module = app.registry.modules.find(({ key }) => key === root);
  if (!module) throw notFound();
  await assertEnabled(app, module.key);
  // Strangers are not told which tables exist.
  assertAllowed({ access: 'signedIn', tenantAware: true }, scope);
}
