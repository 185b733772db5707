import { z } from 'zod';
import { lock } from '../db/locks';
import { type Operation, write } from '../operations/operation';
import { mayRead, mayTake, permissionOf } from './access';
import type { Row } from './description';
import { findRecord, keyOf, shownTo } from './record';
import type { NamedAction, Resource } from './resource';
import { sanitisedForm } from './rich-text';
import { describeShape } from './shapes';
import { isOpenToTenants } from './tenancy';
import { viewOf } from './view';
import { announce, lockFor, showingFailure } from './writes';

/** `<resource>.<action>`. It answers with what `run` returns, or else with the record. */
export function actionOperation(resource: Resource, action: NamedAction): Operation {
  const form = action.input ? describeShape(action.input) : [];
  return write(`${resource.name}.${action.name}`, {
    permission: permissionOf(resource, action),
    tenantAware: isOpenToTenants(resource, action.name),
    isOffered: (scope) => mayTake(scope, resource, action),
    summary: action.label,
    trail: { event: action.event },
    input: (action.input ?? z.object({})).safeExtend({ id: z.coerce.string() }),
    async run(context, { id, ...input }): Promise<unknown> {
      const view = await viewOf(context, resource);
      if (action.lock) await lock(context, action.lock);
      const { data: record } = await lockFor(view, action.name, String(id));
      const values = sanitisedForm(form, input as Row);
      const result = await showingFailure(() => action.run(context, record, values));
      const after = await findRecord(view, keyOf(resource, String(id)));
      await announce(view, 'updated', record);
      return (
        result ?? (after && mayRead(context.scope, resource) ? shownTo(view, after).data : null)
      );
    },
  });
}
