import { TrieRouter } from 'hono/router/trie-router';
import { rootOf } from '../access/keys';
import { assertAllowed, readOnlyView } from '../access/rules';
import { ANONYMOUS } from '../access/scope';
import { withLanguage } from '../language/with-language';
import { admit, call } from '../operations/call';
import { assertEnabled } from '../operations/switches';
import type { Registry } from '../registry/registry';
import { searchParamsOf } from '../requests/body';
import type { Reply } from '../requests/endpoint';
import { cannotBeStaged } from '../resources/access/change-sets';
import { API_ROOT } from '../resources/model/addresses';
import { borrowingAs, type Context, type HttpExchange } from '../runtime/context';
import { answerOnce } from './idempotency';
import { chosenLanguageIn, keepLanguage, visitorLanguage } from './language';
import { createLocator, type LocatedOperation, type Params } from './locator';
import { assertSameSite, isCrossSite } from './origin';
import { answerPublicRead } from './public-reads';
import { changeSetIn, whenStaged } from './staging';

export interface Router {
  /** Whether a manifest declares something at this path. Next.js decides on a route that gives way. */
  knows(path: string): boolean;
  answer(context: Context, request: Request, path: string): Promise<Reply | Response>;
}

export function createRouter(registry: Registry): Router {
  const locate = createLocator(registry);
  const paths = new TrieRouter<true>();
  for (const { path, givesWay } of registry.routes) if (!givesWay) paths.add('ALL', path, true);

  return {
    knows: (path) => paths.match('GET', path)[0].length > 0,
    async answer(context, request, path): Promise<Reply | Response> {
      const found = await locate(context, methodOf(request), path);
      const changeSet = path.startsWith(`${API_ROOT}/`) ? changeSetIn(request) : undefined;
      if ('route' in found) {
        if (changeSet !== undefined) throw cannotBeStaged();
        return answerRoute(found.route, context, request, found.params);
      }
      const served = changeSet === undefined ? found : await whenStaged(context, found, changeSet);
      return answerOperation(served, context, request);
    },
  };
}

async function answerRoute(
  route: Registry['routes'][number],
  given: Context,
  request: Request,
  params: Params,
): Promise<Reply | Response> {
  const context = borrowingAs(given, {
    subject: route.path,
    ...(!route.stopsWithClient && { isGone: undefined }),
  });
  noteServer(context, { module: route.module, name: route.path, path: route.path });
  if (!route.whileOff) await assertEnabled(context.app, route.module);
  assertAllowed(route, context.scope);
  const isViewing = context.scope.viewingAs !== undefined;
  if (isViewing && route.method !== 'GET' && route.access !== 'public')
    throw readOnlyView(context.scope);
  // Other sites may post to a public route, but not in the name of whoever is signed in.
  const isForeign = route.access === 'public' && isCrossSite(context, request);
  if (!isForeign) assertSameSite(context, request);
  const handle = (): Promise<Reply | Response> =>
    route.handle(isForeign ? { ...context, scope: ANONYMOUS } : context, request, params);
  const isPage = route.access === 'public' && !route.language && !route.path.startsWith('/api/');
  return isPage ? answerVisitor(context, request, handle) : handle();
}

async function answerVisitor(
  context: Context,
  request: Request,
  handle: () => Promise<Reply | Response>,
): Promise<Reply | Response> {
  if (context.request) context.request.lang = chosenLanguageIn(searchParamsOf(request));
  const reply = await withLanguage(await visitorLanguage(context), handle);
  if (!context.request?.lang) return reply;

  const headers = new Headers(reply.headers);
  const location = headers.get('location');
  if (!location) return reply;
  headers.set('location', keepLanguage(context, location));
  return reply instanceof Response
    ? new Response(reply.body, { status: reply.status, headers })
    : { ...reply, headers: Object.fromEntries(headers) };
}

async function answerOperation(
  { operation, endpoint, params }: LocatedOperation,
  context: Context,
  request: Request,
): Promise<Reply | Response> {
  const { name } = operation;
  const { path, isHeartbeat, method, status } = endpoint;
  noteServer(context, {
    module: rootOf(name),
    name,
    path: API_ROOT + path,
    isHeartbeat,
    operation,
    method,
    status,
  });
  // `call` checks this too, but a refused caller's body should never be read.
  await admit(context, operation);
  assertSameSite(context, request);
  if (endpoint.publicMaxAge !== undefined) {
    return answerPublicRead(context, request, endpoint.publicMaxAge, async () =>
      // Caches share the answer, so not even a hook may know who asked.
      call({ ...context, scope: ANONYMOUS }, operation, await endpoint.input(request, params)),
    );
  }
  const answer = async (within: Context, input: unknown): Promise<Reply | Response> =>
    endpoint.reply(await call(within, operation, input));
  const key = request.headers.get('idempotency-key');
  if (key === null || methodOf(request) === 'GET' || operation.kind === 'read' || isHeartbeat) {
    return answer(context, await endpoint.input(request, params));
  }
  const readInput = (sent: Request): unknown => endpoint.input(sent, params);
  return answerOnce(context, { key, operation, request, readInput, answer });
}

function noteServer({ request }: Context, server: HttpExchange['servedBy']): void {
  if (request) request.servedBy = server;
}

function methodOf({ method }: Request): string {
  return method === 'HEAD' ? 'GET' : method;
}
