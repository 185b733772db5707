// Input for an operation, drawn from its JSON schema: plausible, but for one part that is not.

import * as fc from 'fast-check';

export interface Schema {
  type?: string | string[];
  format?: string;
  enum?: unknown[];
  const?: unknown;
  minimum?: number;
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

const nested = (depth: number): unknown => (depth === 0 ? 1 : { a: [nested(depth - 1)] });

export const ODD_TEXTS = [
  ...['', ' ', '\0', '\ud800', '%', '\\', `'; select 1 --`, '__proto__', 'constructor', '{{a}}'],
  ...['-1', '1e400', '9'.repeat(40), '0000-00-00', '0000-01-01T00:00:00Z', '99999-01-01'],
  'x'.repeat(10_000),
];

const ODD_VALUES = [
  ...ODD_TEXTS,
  ...[null, true, -1, 0.5, 2 ** 31, 2 ** 53 - 1, 1e300, [], {}, [null], [[]], { toString: 1 }],
  ...[nested(20), nested(500), Array(20_000).fill('a'), 'é'.repeat(300_000)],
];

const TEXTS: Record<string, string> = {
  uuid: '00000000-0000-7000-8000-000000000000',
  email: 'someone@example.com',
  uri: 'http://127.0.0.1:1/',
  date: '2026-01-01',
  'date-time': '2026-01-01T00:00:00Z',
};

export function oddInput(schema: Schema): fc.Arbitrary<unknown> {
  const { properties = {}, items } = choiceOf(schema);
  const odd = fc.constantFrom(...ODD_VALUES);
  if (items) return fc.oneof(odd, fc.tuple(oddInput(items)));
  const parts = Object.entries(properties).map(([name, part]) =>
    oddInput(part).map((value) => ({ ...(plausible(schema) as object), [name]: value })),
  );
  return fc.oneof(odd, ...parts);
}

export function plausible(given: Schema): unknown {
  const schema = choiceOf(given);
  const { properties = {}, required = [], format = '', minimum = 1 } = schema;
  if ('const' in schema || schema.enum) return schema.const ?? schema.enum?.[0];
  switch ([schema.type].flat()[0]) {
    case 'object':
      return Object.fromEntries(required.map((name) => [name, plausible(properties[name] ?? {})]));
    case 'array':
      return [plausible(schema.items ?? {})];
    case 'integer':
    case 'number':
      return Math.max(minimum, 1);
    case 'boolean':
      return true;
    default:
      return TEXTS[format] ?? 'plain';
  }
}

/** The schema in which parts with these names, at any depth, are plausible as these values. */
export function withKnown(given: Schema, known: Record<string, unknown> = {}): Schema {
  const { properties, ...rest } = choiceOf(given);
  if (!properties) return given;
  const parts = Object.entries(properties).map(([name, part]) => [
    name,
    Object.hasOwn(known, name) ? { ...choiceOf(part), const: known[name] } : withKnown(part, known),
  ]);
  return { ...rest, properties: Object.fromEntries(parts) };
}

function choiceOf(schema: Schema): Schema {
  return (schema.anyOf ?? schema.oneOf)?.[0] ?? schema;
}
