// The operations by which every resource is written.

import { z } from 'zod';
import { type Operation, write } from '../../operations/operation';
import { readJson, searchParamsOf } from '../../requests/body';
import type { Reply } from '../../requests/endpoint';
import { mayRead } from '../access/access';
import { strayChangeSet } from '../access/change-sets';
import { viewOf } from '../access/view';
import type { Resource } from '../define/resource';
import { apiPath, recordId } from '../model/addresses';
import type { RecordResult } from '../model/description';
import { choiceShape } from '../query/chosen-fields';
import { duplicate } from '../write/duplicate';
import { undoHandle } from '../write/undo';
import { create, remove, update } from '../write/writes';
import { createSchema, recordAnswerSchema, updateSchema } from './json-schema';
import { idShape as id, pathOf, readAsAsked, recordReply } from './reads';

const ifMatch = z.string().optional();
const values = z.record(z.string(), z.unknown());
const undoable = z
  .union([z.boolean(), z.stringbool()])
  .optional()
  .describe('Answer with the `transactionId` by which to undo it, if the caller may.');

export function createOperation(resource: Resource): Operation {
  return write(`${resource.name}.create`, {
    permission: `${resource.name}.create`,
    withChangeSet: 'create',
    summary: `Create one ${resource.singular.toLowerCase()}.`,
    input: values,
    http: {
      path: pathOf(resource),
      status: 201,
      reply: (result: RecordResult) => createdReply(resource, result),
      schemas: (scope) => ({
        isStageable: resource.drafts,
        request: createSchema(scope, resource),
        response: recordAnswerSchema(scope, resource),
      }),
    },
    run: async (context, input): Promise<RecordResult> =>
      create(await viewOf(context, resource), input),
  });
}

export function duplicateOperation(resource: Resource): Operation {
  return write(`${resource.name}.duplicate`, {
    permission: `${resource.name}.create`,
    isOffered: (scope) => mayRead(scope, resource),
    summary:
      'Copy a record with its children and links. Values that are sent replace the copied ones.',
    input: z.object({ id, values: values.default({}) }),
    http: {
      input: async (request, params) => ({ ...params, values: await readJson(request) }),
      status: 201,
      reply: (result: RecordResult) => createdReply(resource, result),
      schemas: (scope) => ({
        request: { type: 'object' },
        response: recordAnswerSchema(scope, resource),
      }),
    },
    run: async (context, input): Promise<RecordResult> =>
      duplicate(await viewOf(context, resource), input.id, input.values),
  });
}

export function updateOperation(resource: Resource): Operation {
  return write(`${resource.name}.update`, {
    permission: `${resource.name}.update`,
    withChangeSet: 'update',
    summary: 'Change the fields that are sent. A stale If-Match is refused with 412.',
    input: z.object({ id, values, ifMatch, preview: choiceShape.shape.preview, undoable }),
    http: {
      method: 'PATCH',
      path: `${pathOf(resource)}/:id`,
      input: async (request, params) => ({
        ...params,
        ...precondition(request),
        preview: searchParamsOf(request).get('preview') ?? undefined,
        undoable: searchParamsOf(request).get('undoable') ?? undefined,
        values: await readJson(request),
      }),
      status: 200,
      reply: recordReply,
      schemas: (scope) => ({
        isStageable: resource.drafts,
        request: updateSchema(scope, resource),
        response: recordAnswerSchema(scope, resource),
      }),
    },
    async run(context, { id, values, ifMatch, preview, undoable }): Promise<RecordResult> {
      const view = await viewOf(context, resource);
      const saved = await update(view, id, values, ifMatch);
      const handle = undoable ? await undoHandle(context, resource) : {};
      if (!preview || !mayRead(context.scope, resource)) return { ...saved, ...handle };
      const savedId = recordId(resource.shape.key, saved.data);
      return { ...(await readAsAsked(view, savedId, { preview })), ...handle };
    },
  });
}

export function deleteOperation(resource: Resource): Operation {
  return write(`${resource.name}.delete`, {
    permission: `${resource.name}.delete`,
    withChangeSet: 'delete',
    summary: `Delete one ${resource.singular.toLowerCase()}.`,
    input: z.object({ id, ifMatch, force: z.union([z.boolean(), z.stringbool()]).optional() }),
    http: {
      method: 'DELETE',
      path: `${pathOf(resource)}/:id`,
      input: async (request, params) => ({
        ...params,
        ...precondition(request),
        ...(await strayChangeSet(request)),
        force: searchParamsOf(request).get('force') ?? undefined,
      }),
      status: 204,
      schemas: () => ({ request: {}, isStageable: resource.drafts }),
    },
    run: async (context, input) =>
      remove(await viewOf(context, resource), input.id, input.ifMatch, input.force),
  });
}

function createdReply({ name, shape }: Resource, result: RecordResult): Reply {
  const location = `${apiPath(name)}/${recordId(shape.key, result.data)}`;
  return { ...recordReply(result), status: 201, headers: { etag: result.etag, location } };
}

function precondition(request: Request): { ifMatch?: string } {
  return { ifMatch: request.headers.get('if-match') ?? undefined };
}
