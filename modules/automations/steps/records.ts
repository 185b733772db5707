// The steps that change records. Each is a call of the API, with every rule and hook that has.

import { z } from 'zod';
import {
  type Context,
  callByName,
  forbidden,
  invalid,
  isPlainObject,
  type Json,
  mayCall,
  msg,
  namesOf,
  type RecordResult,
  type Resource,
  type Row,
  recordId,
  t,
} from '@/lib';
import {
  editabilityOf,
  type Field,
  loadCatalog,
  mayDo,
  type StepRun,
  stepType,
  viewOf,
} from '@/lib/extend';
import { findAction } from '../rules/actions';
import { RULES } from '../shared';

const valuesShape = z.record(z.string(), z.unknown()) as z.ZodType<Row, Row>;

const update = stepType('update', {
  label: msg('Update the record'),
  icon: 'pencil',
  shape: z.object({ values: valuesShape }),
  effect: 'writes',
  needsRecord: true,
  async check(context, { values }, resource): Promise<void> {
    if (Object.keys(values).length === 0) throw invalid('values', t('Choose a field to change.'));
    if (resource) await checkValues(context, resource, 'update', values);
  },
  prepare: async (_, { values }, run) => ({ values: await run.fillValues(values) }),
  async run(context, { values }, run): Promise<undefined> {
    const { resource, id } = recordOf(run);
    await callByName(context, `${resource.name}.update`, { id, values: asSent(resource, values) });
  },
});

const create = stepType('create', {
  label: msg('Create a record'),
  icon: 'plus',
  shape: z.object({
    resource: z.string().max(500).meta({ label: 'Records' }),
    values: valuesShape.default({}),
  }),
  effect: 'writes',
  async check(context, { resource, values }): Promise<void> {
    await checkValues(context, await targetNamed(context, resource), 'create', values);
  },
  prepare: async (_, { resource, values }, run) => ({
    resource,
    values: await run.fillValues(values),
  }),
  async run(context, { resource: name, values }) {
    const resource = await targetNamed(context, name);
    const { data } = await callByName<RecordResult>(
      context,
      `${name}.create`,
      asSent(resource, values),
    );
    // Only the id, since the answer may hold what is shown once.
    return { result: { resource: name, id: recordId(resource.shape.key, data) } };
  },
});

const action = stepType('action', {
  label: msg('Run an action'),
  icon: 'play',
  shape: z.object({ action: z.string().max(200), input: valuesShape.default({}) }),
  effect: 'writes',
  needsRecord: true,
  async check(context, { action: name }, resource): Promise<void> {
    if (resource) await actionNamed(context, resource, name);
  },
  prepare: async (_, { action: name, input }, run) => ({
    action: name,
    input: await run.fillValues(input),
  }),
  async run(context, { action: name, input }, run): Promise<undefined> {
    const { resource, id } = recordOf(run);
    await callByName(context, await actionNamed(context, resource, name), { ...input, id });
  },
});

export const recordSteps = [update, create, action];

function recordOf({ record }: StepRun): NonNullable<StepRun['record']> {
  if (!record) throw invalid('type', t('This step needs a record.'));
  return record;
}

async function targetNamed({ app, scope }: Context, name: string): Promise<Resource> {
  const resource = (await loadCatalog(app)).named(name);
  if (resource && name !== RULES && mayDo(scope, resource, 'create')) return resource;
  throw invalid('resource', t('“{name}” does not exist, or may not be added to.', { name }));
}

/** The name of its operation. */
async function actionNamed(
  { app, scope }: Context,
  resource: Resource,
  name: string,
): Promise<string> {
  const operations = (await loadCatalog(app)).operationsOf(resource);
  const found = findAction(resource, name);
  const operation =
    found && operations.find((one) => one.name === `${resource.name}.${found.name}`);
  if (!operation) {
    throw invalid('action', t('There is no action “{name}”.', { name }));
  }
  if (mayCall(scope, operation)) return operation.name;
  throw forbidden(t('This step needs the right to take the action “{name}”.', { name }));
}

async function checkValues(
  context: Context,
  resource: Resource,
  verb: 'create' | 'update',
  values: Row,
): Promise<void> {
  if (!mayDo(context.scope, resource, verb)) {
    throw forbidden(
      t('This step needs the right to change {plural}.', namesOf(resource).inSentence),
    );
  }
  const view = await viewOf(context, resource);
  for (const [name] of entriesOf(resource, values)) {
    const field = view.fields.find((one) => one.name === name);
    const editable = field ? editabilityOf(view, field) : 'never';
    if (editable === 'always' || (verb === 'create' && editable !== 'never')) continue;
    throw invalid(
      `values.${name}`,
      t('The field “{name}” does not exist, or may not be changed.', { name }),
    );
  }
}

/** A content type's values may be nested, as in the API, or have dotted names, as in a filter. */
function entriesOf({ fields }: Resource, values: Row): [string, Json][] {
  return Object.entries(values).flatMap(([name, value]): [string, Json][] =>
    isPlainObject(value) && fields.some((field) => field.name === name && field.holdsFields)
      ? Object.entries(value).map(([key, inner]) => [`${name}.${key}`, inner as Json])
      : [[name, value]],
  );
}

function asSent(resource: Resource, values: Row): Row {
  const sent = new Map<string, Json>();
  for (const [name, given] of entriesOf(resource, values)) {
    const field = resource.fields.find((one) => one.name === name);
    const value = field ? suited(field, given) : given;
    if (!field?.inside) sent.set(name, value);
    else
      sent.set(field.inside.field, {
        ...(sent.get(field.inside.field) as Row),
        [field.inside.key]: value,
      });
  }
  return Object.fromEntries(sent);
}

/** A placeholder gives its own field's type, which may not be this one's. */
function suited({ kind }: Field, value: Json): Json {
  if (kind === 'text' && (typeof value === 'number' || typeof value === 'boolean'))
    return String(value);
  const isNumber = typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value);
  return isNumber && (kind === 'integer' || kind === 'float') ? Number(value) : value;
}
