// A write whose address has `changeSet` is staged or refused. It is never done live.

import { assertAllowed } from '../access/rules';
import { invalid, Problem } from '../errors/problem';
import { t } from '../language/messages';
import { type Endpoint, endpointOf } from '../requests/endpoint';
import { cannotBeStaged, requireKeeper } from '../resources/access/change-sets';
import type { Context } from '../runtime/context';
import type { LocatedOperation } from './locator';

// To pass over a misspelling would put a draft on the site.
const NAME = /^change[-_]?set(\[.*)?$/i;

/** The set that a request other than a GET names in its address. */
export function changeSetIn({ method, url }: Pick<Request, 'method' | 'url'>): string | undefined {
  if (method === 'GET' || method === 'HEAD' || !url.includes('?')) return undefined;
  const query = new URLSearchParams(url.slice(url.indexOf('?')));
  const [first, another] = [...query].filter(([name]) => NAME.test(name));
  if (!first || (first[0] === 'changeSet' && !another)) return first?.[1];
  throw invalid('changeSet', t('Send it once, and spell it changeSet.'));
}

/** What answers at this address once it names a change set. */
export async function whenStaged(
  context: Context,
  found: LocatedOperation,
  changeSet: string,
): Promise<LocatedOperation> {
  const { operation, endpoint } = found;
  const { withChangeSet: verb, name } = operation;
  if (operation.access !== 'public')
    assertAllowed({ access: 'signedIn', tenantAware: true }, context.scope);
  const keeper = await requireKeeper(context);
  if (verb === undefined && operation.kind === 'read')
    throw new Problem(422, 'live_only', t('This cannot be read through a change set.'));
  if (verb === undefined) throw cannotBeStaged();
  if (verb === 'ignored') return found;

  const input: Endpoint['input'] = async (request, params) => {
    const sent = (await endpoint.input(request, params)) as Record<string, unknown>;
    if (verb === 'input') {
      if ((sent.changeSet ?? changeSet) === changeSet) return { ...sent, changeSet };
      throw invalid('changeSet', t('Send this in the address or in the body, not in both.'));
    }
    const {
      id: recordId,
      values,
      ifMatch,
      force,
    } = verb === 'create' ? ({ values: sent } as typeof sent) : sent;
    const dot = name.lastIndexOf('.');
    return {
      id: changeSet,
      resource: name.slice(0, dot),
      ...(verb === 'action' ? { verb: 'update', action: name.slice(dot + 1) } : { verb }),
      recordId,
      values,
      ifMatch,
      force,
    };
  };
  if (verb === 'input') return { ...found, endpoint: { ...endpoint, input } };
  const { reply, status } = endpointOf(keeper.stage, []) as Endpoint;
  return { ...found, operation: keeper.stage, endpoint: { ...endpoint, input, reply, status } };
}
