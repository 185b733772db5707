// Each feature is tried with the others, on records that all of them refer to.

import { Worker } from 'node:worker_threads';
import { eq } from 'drizzle-orm';
import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import config from '@/keelson.config';
import { can, defineModule, resource } from '@/lib';
import { createApp } from '@/lib/app/app';
import { migrate } from '@/lib/app/lifecycle';
import { createHandler } from '@/lib/http/handler';
import { filterToParameters } from '@/lib/resources/model/filter';
import { freshSite } from '@/testing';
import { Caller } from './caller';

const USED =
  'drafts comments automations dashboards documents newsletters entities database privacy'.split(
    ' ',
  );
const loaded = USED.filter((key) => config.modules.some((module) => module.key === key));

const orderTable = pgTable('orders', {
  id: serial().primaryKey(),
  title: text().notNull(),
  email: text(),
  team: text().notNull().default('a'),
  total: integer(),
  status: text({ enum: ['open', 'sent'] })
    .notNull()
    .default('open'),
});
const lines = resource('yard.lines', {
  table: pgTable('lines', {
    id: serial().primaryKey(),
    orderId: integer()
      .notNull()
      .references(() => orderTable.id, { onDelete: 'cascade' }),
    amount: integer().notNull(),
  }),
});
const orders = resource('yard.orders', {
  table: orderTable,
  drafts: true,
  trail: { undo: true },
  children: { lines: { resource: lines } },
  fields: { total: { formula: 'sum(lines.amount)' } },
  rows: (scope) => (can(scope, 'yard.all') ? undefined : eq(orderTable.team, 'a')),
  states: {
    field: 'status',
    locks: { sent: true },
    transitions: { send: { from: 'open', to: 'sent' } },
  },
});
const yard = defineModule({
  key: 'yard',
  enabled: 'off',
  permissions: [{ key: 'yard.all' }],
  resources: [orders, lines],
});

const site = await freshSite({
  modules: [yard],
  enable: [...loaded, 'yard'],
  sql: `
    create table orders (id serial primary key, title text not null, email text, team text not null default 'a',
      total integer, status text not null default 'open');
    create table lines (id serial primary key, order_id integer not null references orders on delete cascade,
      amount integer not null);
    create table notes (id serial primary key, body text);
    create table guests (id serial primary key, title text, email text, city text);
    create table bills (id serial primary key, email text, margin integer, phase text, total integer);
    create table fees (id serial primary key, bill_id integer not null references bills, amount integer);
    create table wages (id serial primary key)`,
});
const { owner, sql } = site;
const [ORDERS, RULES] = ['yard.orders', 'automations.rules'];
const pathOf = (name) => `/${name.replaceAll('.', '/')}`;
const field = (key, more) => ({ type: 'text', key, label: key, ...more });

async function ask(method, path, input?, caller = owner) {
  const { status, body } = await caller.send(method, path, input);
  expect(status, `${path}: ${body?.detail}`).toBeLessThan(300);
  return body?.data;
}
const turn = (key, verb) => ask('POST', `/system/modules/${key}/${verb}`, {});
const startSet = async (caller = owner) =>
  (await ask('POST', '/drafts/start-set', { name: 'Soon' }, caller)).id;
const apply = (id, caller = owner) => caller.send('POST', `/drafts/sets/${id}/apply`, {});
const noting = (body, rule) =>
  owner.create(RULES, {
    name: 'Note it',
    steps: [{ type: 'create', resource: 'database.public.notes', values: { body } }],
    ...rule,
  });

/** Runs the automations, and gives the notes that they wrote. */
async function newNotes() {
  const { pollers } = site.app.registry.modules.find(({ key }) => key === 'automations');
  for (const poller of pollers) await poller.poll(site.system, new AbortController().signal);
  return (await sql`delete from notes returning body`).map(({ body }) => body).sort();
}

/** One of each thing that can name a record's field. It gives a function that asks how each is doing. */
async function referTo(name, record, { path, email, filter, change }) {
  const [at, id] = [pathOf(name), String(record.id)];
  const query = `${new URLSearchParams(filterToParameters(filter))}`;
  const view = await ask('POST', `${at}/-/save-view`, { name: path, query });
  await ask('POST', '/kernel/views/pin', { id: view.id, pinned: true });
  const segment = await owner.create('newsletters.segments', {
    name: `${name} ${path}`,
    filter: { [`${name}:${email}`]: { some: filter } },
  });
  const dashboard = await ask('POST', '/dashboards/create', { name, range: 'all' });
  const totals = { resource: name, show: 'figure', filter };
  const { widgets } = await ask('POST', '/dashboards/add-widget', {
    id: dashboard.id,
    widget: { title: name, totals },
  });
  const html = `<p>{{#if ${path}}}Yes{{/if}}</p>`;
  const layout = await owner.create('documents.layouts', { name, resource: name, html });
  const rule = await noting('Unseen', { resource: name, on: 'deleted', filter });
  const set = await startSet();
  await ask('PATCH', `${at}/${id}?changeSet=${set}`, change);
  await ask('POST', `${at}/${id}/comments`, { text: 'Is this right?' });

  const widget = `/dashboards/load-widget?id=${dashboard.id}&widgetId=${widgets[0].id}`;
  return async (caller = owner) => {
    const read = async (from, pick) => {
      const { status, body } = await caller.send('GET', from);
      return status < 300
        ? pick(body.data)
        : `${status} ${body.errors?.[0]?.message ?? body.detail}`;
    };
    const views = await caller.send('GET', `${at}/-/views`);
    const saved = views.body.data?.find(({ id }) => id === view.id)?.query ?? query;
    const pdf = await caller.fetch(`/api/v1/documents/layouts/${layout.id}/pdf?recordId=${id}`);
    return {
      view: await read(`${at}?${saved}`, (records) => records.length),
      segment: await read(
        `/newsletters/segments/${segment.id}/audience`,
        (one) => one.fault ?? one.count,
      ),
      chart: await read(
        widget,
        ({
          content: {
            data: [one],
          },
        }) => Number(one.value) || one.label,
      ),
      layout: pdf.ok ? 'prints' : `${pdf.status} ${(await pdf.json()).detail}`,
      rule: await read(`/automations/rules/${rule.id}/state`, (state) => state.problem ?? 'runs'),
      draft: await read(
        `/drafts/sets/${set}/preview`,
        ([one]) => one?.refusal?.message ?? 'applies',
      ),
      comments: await read(`${at}/${id}/comments`, (comments) => comments.length),
    };
  };
}
const WORKING = {
  ...{ view: 1, segment: 1, chart: 1, comments: 1 },
  ...{ layout: 'prints', rule: 'runs', draft: 'applies' },
};
const saying = (words) => expect.stringMatching(words);
const brokenBy = (words) => ({
  segment: saying(words),
  chart: saying('no longer exists'),
  rule: saying(words),
});

describe.skipIf(loaded.length < USED.length)('features together', () => {
  const [ADA, BEN] = ['ada@example.com', 'ben@example.com'];
  beforeAll(async () => {
    const list = await owner.create('newsletters.lists', { name: 'News' });
    for (const email of [ADA, BEN])
      await owner.create('newsletters.members', { listId: list.id, email });
  });

  describe('a draft of a record with children, a state and a comment, under a row rule', () => {
    async function drafted() {
      const rep = await site.callerWith(ORDERS, 'yard.lines', 'comments.write');
      const order = await rep.create(ORDERS, { title: 'Oak', lines: [{ amount: 1 }] });
      const at = `${pathOf(ORDERS)}/${order.id}`;
      const target = { resource: ORDERS, recordId: order.id };
      const { id } = await ask('POST', '/drafts/open-draft', target, rep);
      const values = { lines: [...order.lines, { amount: 20 }], status: 'sent' };
      await ask('PATCH', `${at}?changeSet=${id}`, values, rep);
      await ask('POST', `${at}/comments`, { text: 'Ready?' }, rep);
      await ask('POST', `/drafts/sets/${id}/comments`, { text: 'Twenty for oak.' }, rep);
      return { rep, order, at, id };
    }

    test('goes live as one step, which a rule hears of once, with its total', async () => {
      const start = { transition: 'send' };
      const rule = await noting('Sent {{total}}', { resource: ORDERS, on: 'transition', start });
      const { rep, at, id } = await drafted();
      expect(await newNotes()).toEqual([]);
      expect((await apply(id, rep)).status).toBe(200);
      expect(await newNotes()).toEqual(['Sent 21']);
      expect(await ask('GET', `${at}/comments`, undefined, rep)).toHaveLength(1);
      await owner.delete(RULES, rule.id);
    });

    test('is refused whole once the record is locked', async () => {
      const { rep, order, at, id } = await drafted();
      await ask('POST', `${at}/send`, {});
      expect((await apply(id, rep)).body.code).toBe('locked_by_state');
      expect(await owner.get(ORDERS, order.id)).toMatchObject({ total: 1, lines: [{ amount: 1 }] });
    });

    test('is out of reach, with its comments, once the record is', async () => {
      const { rep, order, at, id } = await drafted();
      const colleague = await site.callerWith(ORDERS, 'yard.lines');
      const talk = `/drafts/sets/${id}/comments`;
      expect(await ask('GET', talk, undefined, colleague)).toHaveLength(1);
      await owner.update(ORDERS, order.id, { team: 'b' });
      for (const path of [`${at}?changeSet=${id}`, `${at}/comments`, talk])
        expect((await colleague.send('GET', path)).status, path).toBe(404);
      expect(await ask('GET', `/drafts/sets/${id}/preview`, undefined, rep)).toEqual([]);
      expect((await apply(id, rep)).status).toBe(403);
      expect((await owner.get(ORDERS, order.id)).total).toBe(1);
    });
  });

  test('rules hear of a change set and of its undoing, and a waiting run finds its record gone', async () => {
    const kept = await owner.create(ORDERS, { title: 'Ash', lines: [{ amount: 2 }] });
    const rules = [];
    for (const on of ['created', 'updated', 'deleted'])
      rules.push(await noting(`${on} {{title}} {{total}}`, { resource: ORDERS, on }));
    const steps = [{ type: 'wait', amount: 1 }, ...rules[0].steps];
    rules.push(await noting('', { resource: ORDERS, on: 'created', steps }));
    const set = await startSet();
    const staged = (path) => `${pathOf(ORDERS)}${path}?changeSet=${set}`;
    await ask('POST', staged(''), { title: 'Elm', lines: [{ amount: 3 }] });
    await ask('PATCH', staged(`/${kept.id}`), { lines: [{ amount: 5 }] });
    const { transactionId } = (await apply(set)).body.data;
    expect(await newNotes()).toEqual(['created Elm 3', 'updated Ash 5']);

    await ask('POST', `/audit/transactions/${transactionId}/undo`, {});
    await sql`update keelson.automations_runs set due_at = now() where status = 'waiting'`;
    expect(await newNotes()).toEqual(['deleted Elm 3', 'updated Ash 2']);
    expect(await owner.get(ORDERS, kept.id)).toEqual(kept);
    const { runs } = await ask('GET', `/automations/runs?ruleId=${rules.at(-1).id}`);
    const { steps: taken } = await ask('GET', `/automations/runs/${runs[0].id}`);
    expect(taken[1]).toMatchObject({ status: 'failed', error: saying('The record is gone') });
    for (const { id } of rules) await owner.delete(RULES, id);
  });

  describe('a content type', () => {
    async function typeWith(name, city, values) {
      const fields = [field('email', { type: 'email' }), city];
      const { id } = await owner.create('entities.definitions', {
        name,
        displayName: name,
        fields,
      });
      const records = `entities.${name}.data`;
      const make = (email, city) => owner.create(records, { title: email, data: { email, city } });
      const [record] = [await make(ADA, values[0]), await make(BEN, values[1])];
      const redefine = (edit) =>
        owner.update('entities.definitions', id, { fields: [fields[0], { ...city, ...edit }] });
      return { records, record, redefine };
    }
    const references = {
      ...{ path: 'city', email: 'data.email', filter: { 'data.city': { ne: 'Rome' } } },
      change: { data: { city: 'Rome' } },
    };

    test('with a renamed field keeps its drafts and views, breaks the rest in words, and starts no rule', async () => {
      const { records, record, redefine } = await typeWith('host', field('city'), ['Oslo', 'Rome']);
      const report = await referTo(records, record, references);
      const query = 'q=data.city&sort=-data.city&filter[or][0][data.city][in]=a';
      await ask('POST', `${pathOf(records)}/-/save-view`, { name: 'All', query });
      await noting('Edited', { resource: records, on: 'updated' });
      expect(await report()).toEqual(WORKING);
      await redefine({ key: 'town', renamedFrom: 'city' });
      expect(await newNotes()).toEqual([]);
      expect(await report()).toEqual({ ...WORKING, ...brokenBy('city'), layout: saying('city') });
      const [view] = await ask('GET', `${pathOf(records)}/-/views`);
      expect(decodeURIComponent(view.query)).toBe(
        'q=data.city&sort=-data.town&filter[or][0][data.town][in]=a',
      );
      await owner.update(records, record.id, { title: 'Ada' });
      expect(await newNotes()).toEqual(['Edited']);
    });

    test('with a renamed option widens no filter', async () => {
      const city = field('city', { type: 'select', options: ['Oslo', 'Rome'] });
      const { records, record, redefine } = await typeWith('branch', city, ['Oslo', 'Rome']);
      const report = await referTo(records, record, references);
      await redefine({ options: ['Oslo', 'Roma'], renamedOptions: { Rome: 'Roma' } });
      expect(await report()).toEqual({ ...WORKING, ...brokenBy('no option “Rome”') });
    });

    test('publishes what was typed before a rename, made while drafts were off', async () => {
      const { records, record, redefine } = await typeWith('inn', field('city'), ['Oslo', 'Rome']);
      const target = { resource: records, recordId: record.id };
      const { id } = await ask('POST', '/drafts/open-draft', target);
      const at = `${pathOf(records)}/${record.id}?changeSet=${id}`;
      await ask('PATCH', at, { data: { city: 'Bergen', email: null } });
      await turn('drafts', 'disable');
      await redefine({ key: 'town', renamedFrom: 'city' });
      await turn('drafts', 'enable');
      expect((await ask('GET', at)).data).toEqual({ town: 'Bergen' });
      await ask('POST', '/drafts/publish', target);
      expect((await owner.get(records, record.id)).data).toEqual({ town: 'Bergen' });
    });
  });

  describe('a mounted table', () => {
    const customise = (table, changes) =>
      ask('POST', '/database/customise-table', { schema: 'public', table, ...changes });
    // Listing the tables looks at the schema at once.
    const alter = (text) => site.execute(text).then(() => ask('GET', '/database/tables'));

    test('with a renamed column breaks what names it, in words, until it has its name back', async () => {
      const GUESTS = 'database.public.guests';
      await customise('guests', { people: { email: ['email'], erase: 'delete' } });
      const record = await owner.create(GUESTS, { email: ADA, city: 'Oslo' });
      await owner.create(GUESTS, { email: BEN, city: 'Rome' });
      const report = await referTo(GUESTS, record, {
        ...{ path: 'city', email: 'email', filter: { not: { city: 'Rome' } } },
        change: { city: 'Bergen' },
      });
      await alter('alter table guests rename city to town');
      const broken = { ...brokenBy('city'), layout: saying('city'), draft: saying('city') };
      const view = saying('422 There is no such field');
      expect(await report()).toEqual({ ...WORKING, ...broken, view });
      await alter('alter table guests rename town to city');
      expect(await report()).toEqual(WORKING);
    });

    test('keeps what is hidden, its locks and its people through renames, and tells of lost children', async () => {
      const BILLS = 'database.public.bills';
      const fees = {
        resource: 'database.public.fees',
        totals: ['amount'],
        keptIn: { amount: 'total' },
      };
      await customise('wages', { hidden: true });
      await customise('bills', {
        columns: [{ name: 'margin', hidden: true }],
        children: { fees },
        people: { email: ['email'], erase: 'delete' },
        states: {
          ...{ field: 'phase', choices: ['open', 'paid'], locked: ['paid'] },
          transitions: [{ name: 'pay', label: 'Pay', from: ['open'], to: 'paid' }],
        },
      });
      await sql`insert into bills values (1, 'payer@example.com', 40, 'paid', 0)`;
      const health = async () => JSON.stringify(await ask('GET', '/system/health'));
      expect(await health()).not.toContain('no longer fit');
      await alter(`alter table bills rename margin to profit; alter table bills rename phase to stage;
        alter table bills rename email to payer; alter table fees rename amount to price;
        alter table wages rename to salaries`);

      for (const _ of ['as it is read', 'as it is stored']) {
        expect(Object.keys(await owner.get(BILLS, 1))).toEqual(['id', 'payer', 'stage', 'total']);
        await expect(owner.update(BILLS, 1, { total: 9 })).rejects.toMatchObject({
          code: 'locked_by_state',
        });
        expect((await owner.send('GET', '/database/public/salaries')).status).toBe(404);
        const found = await ask('POST', '/privacy/search', { email: 'payer@example.com' });
        expect(JSON.stringify(found.places)).toContain(BILLS);
        await customise('bills', { singular: 'Bill' });
      }
      expect(await health()).toContain('The children “fees” of public.bills no longer fit');
      await alter('alter table bills drop stage, drop payer');
      expect(await health()).toMatch(/The states of public.bills .*lost its address column/);
    });
  });

  describe('a module', () => {
    let [report] = [];
    beforeAll(async () => {
      const record = await owner.create(ORDERS, { title: 'Yew', email: ADA });
      report = await referTo(ORDERS, record, {
        ...{ path: 'title', email: 'email', filter: { title: 'Yew' } },
        change: { lines: [{ amount: 7 }] },
      });
    });
    const GONE = saying(/^404/);
    const LOSSES = {
      yard: {
        ...brokenBy('yard.orders'),
        ...{ view: GONE, comments: GONE, layout: saying(/^4/), draft: saying('switched off') },
      },
      drafts: { draft: GONE },
      comments: { comments: GONE },
      automations: { rule: GONE },
      dashboards: { chart: GONE },
      documents: { layout: GONE },
      newsletters: { segment: GONE },
    };

    test.each(Object.keys(LOSSES))('%s, off or deleted, takes only its own along', async (key) => {
      const modules = [...config.modules, yard].filter((module) => module.key !== key);
      const app = createApp({ modules }, site.app.runtime);
      const without = new Caller(createHandler(app), app.runtime.environment.appUrl, owner.headers);
      const expectLosses = async (caller) => {
        expect(await report(caller)).toEqual({ ...WORKING, ...LOSSES[key] });
        for (const path of ['/system/shell', '/system/health', '/system/widgets'])
          await ask('GET', path, undefined, caller);
        await ask('POST', '/privacy/search', { email: ADA }, caller);
      };
      await turn(key, 'disable');
      await expectLosses(owner).finally(() => turn(key, 'enable'));
      app.runtime.caches.clear();
      await migrate(app);
      await expectLosses(without).finally(() => app.runtime.caches.clear());
      expect(await report()).toEqual(WORKING);
    });
  });

  test('a selection whose printing is killed fails alone, and prints the next time', async () => {
    const [layout] = (await owner.list('documents.layouts', `filter[resource]=${ORDERS}`)).data;
    const recordIds = (await owner.list(ORDERS)).data.map(({ id }) => String(id));
    const print = () =>
      owner.fetch(`/api/v1/documents/layouts/${layout.id}/print`, {
        method: 'POST',
        body: JSON.stringify({ recordIds }),
      });
    {
      using _ = vi.spyOn(Worker.prototype, 'postMessage').mockImplementationOnce(function () {
        void this.terminate();
      });
      expect((await print()).status).toBe(500);
    }
    expect((await print()).status).toBe(200);
  });

  test('an erased person leaves every filter, layout, rule and draft, and none of them widens', async () => {
    const ERASED = 'zq.gone@example.com';
    const [{ id: listId }] = (await owner.list('newsletters.lists')).data;
    await owner.create('newsletters.members', { listId, email: ERASED });
    const record = await owner.create(ORDERS, { title: 'Fir', email: BEN });
    const report = await referTo(ORDERS, record, {
      ...{ path: `email = ${ERASED}`, email: 'email', filter: { email: { in: [ERASED, BEN] } } },
      change: { title: `Fir, as for ${ERASED}` },
    });
    const tables =
      'kernel_saved_views newsletters_segments dashboards_dashboards documents_layouts automations_rules drafts_changes drafts_rows';
    const holding = async () => {
      const found = [];
      for (const table of tables.split(' ')) {
        const rows = await sql.unsafe(`select from keelson.${table} t where t::text ~ 'zq\\.gone'`);
        if (rows.length > 0) found.push(table);
      }
      return found.join(' ');
    };
    expect(await holding()).toBe(tables);
    await ask('POST', '/privacy/erase', { email: ERASED, reason: 'They asked.' });
    await site.runJobs();
    expect(await holding()).toBe('');
    expect(await report()).toEqual(WORKING);
  });
});
