// Odd requests to the operations of the OpenAPI document, and what must never come of them.

import { Socket } from 'node:net';
import * as fc from 'fast-check';
import { vi } from 'vitest';
import type { Caller } from './caller';
import { ODD_TEXTS, oddInput, plausible, type Schema, withKnown } from './odd-values';

const SEED = Number(process.env.KEELSON_SEED ?? 1);
const TRIES = Number(process.env.KEELSON_TRIES ?? 4);
const LEAK = /\b(select|insert into|update) .*"?keelson"?\.|Failed query|\$\d+::/i;

interface Door {
  operationId: string;
  method: string;
  path: string;
  /** The first is its resource's name. */
  tags: string[];
  parameters: { name: string; in: string; required?: boolean; schema: Schema }[];
  requestBody?: { content: Record<string, { schema: Schema }> };
}

interface OddRequest {
  path: string;
  input: unknown;
}

export async function doorsOf(caller: Caller): Promise<Door[]> {
  const document = await (await caller.fetch('/api/v1/openapi.json')).json();
  const paths: Record<string, Record<string, Door>> = document.paths;
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, door]) => ({
      ...door,
      path,
      method: method.toUpperCase(),
    })),
  );
}

/**
 * `ids` has a record of each resource, and `known` real values for its inputs, by name, without which
 * many would end at a 404. A fault is a 5xx, or a refusal that shows a query.
 */
export async function tryOddRequests(
  caller: Caller,
  doors: Door[],
  ids: Map<string, string>,
  fewestTries = 0,
  known: Record<string, Record<string, unknown>> = {},
): Promise<{ faults: string[]; accepted: number }> {
  const faults: string[] = [];
  let accepted = 0;
  using _fence = fenceSockets(faults);
  for (const [position, door] of doors.entries()) {
    const [tag = ''] = door.tags;
    const requests = requestsTo(door, ids.get(tag), known[tag]);
    for (const request of await fc.sample(requests, {
      seed: SEED * 10_000 + position,
      numRuns: Math.max(TRIES, fewestTries),
    })) {
      const answer = await send(caller, door, request);
      const text = await answer.text();
      if (answer.ok || text.includes('rehearsed')) accepted += 1;
      if (answer.status < 500 && (answer.ok || !LEAK.test(text))) continue;
      faults.push(`${door.operationId} ${answer.status}: ${JSON.stringify(request).slice(0, 300)}`);
    }
  }
  return { faults, accepted };
}

/** A connection to anywhere but loopback is a fault, and is stopped before its name is looked up. */
function fenceSockets(faults: string[]): Disposable {
  const { connect } = Socket.prototype;
  return vi.spyOn(Socket.prototype, 'connect').mockImplementation(function (
    this: Socket,
    ...given
  ) {
    const [first, second] = [given].flat(2) as unknown[];
    const { host = typeof second === 'string' ? second : 'localhost' } = Object(first);
    if (['127.0.0.1', 'localhost'].includes(host)) return connect.apply(this, given);
    faults.push(`A connection to ${host} was begun.`);
    throw new Error(`Tests may not connect to ${host}.`);
  });
}

function requestsTo(
  { path, parameters, requestBody }: Door,
  id?: string,
  known?: Record<string, unknown>,
): fc.Arbitrary<OddRequest> {
  const query = parameters.filter((parameter) => parameter.in === 'query');
  const declared = requestBody?.content['application/json']?.schema ?? {
    type: 'object',
    properties: Object.fromEntries(query.map(({ name, schema }) => [name, schema])),
    required: query.filter(({ required }) => required).map(({ name }) => name),
  };
  const schema = withKnown(declared, known);
  const at = (segment: string): string => path.replace(/\{\w+\}/g, segment);
  const usual = at(id ?? String(plausible({ format: 'uuid' })));
  const oddPaths = ODD_TEXTS.map((text) => at(encodeURIComponent(text.toWellFormed())));
  return fc.oneof(
    { weight: 4, arbitrary: oddInput(schema).map((input) => ({ path: usual, input })) },
    {
      weight: path.includes('{') ? 1 : 0,
      arbitrary: fc
        .constantFrom(...oddPaths)
        .map((odd) => ({ path: odd, input: plausible(schema) })),
    },
  );
}

function send(
  caller: Caller,
  { method, requestBody }: Door,
  { path, input }: OddRequest,
): Promise<Response> {
  if (requestBody) return caller.fetch(path, { method, body: JSON.stringify(input) });
  const values = input?.constructor === Object ? input : { q: input };
  const texts = Object.entries(values).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  return caller.fetch(`${path}?${new URLSearchParams(texts)}`, { method });
}
