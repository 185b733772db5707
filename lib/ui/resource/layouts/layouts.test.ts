import { date, integer, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
import * as fc from 'fast-check';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { defineModule, resource } from '@/lib';
import { freshSite } from '@/testing';
import { callResource } from '../../call-resource';
import { layoutFields, layoutOf } from '../list/layout';
import { loadBoard, withMoves } from './board-data';
import { loadMonth } from './calendar-data';
import { addDays, daysAround } from './months';
import { mayMove, moveCard, readCard } from './move-card';
import { recordsQuery } from './queries';

const clientTable = pgTable('clients', { id: integer().primaryKey(), name: text() });
const table = pgTable('deals', {
  id: integer().primaryKey(),
  title: text(),
  clientId: integer('client_id').references(() => clientTable.id),
  stage: text({ enum: ['new', 'won', 'lost'] }),
  due: date(),
  signed: timestamp({ withTimezone: true, mode: 'string' }),
});
const deals = resource('crm.deals', {
  table,
  list: { layout: 'board', by: 'stage' },
  fields: { stage: { permission: 'crm.stages' } },
  authorize: (action, record) => action !== 'update' || record?.title !== 'Deal 6',
});
const crm = defineModule({
  key: 'crm',
  permissions: [{ key: 'crm.stages', label: 'See stages' }],
  resources: [deals, resource('crm.clients', { table: clientTable })],
});
const site = await freshSite({
  modules: [crm],
  sql: `
    create table clients (id int primary key, name text);
    create table deals (id int primary key, title text, client_id int references clients,
      stage text, due date, signed timestamptz);
    insert into clients select n, 'Client ' || n from generate_series(1, 40) n`,
});

let caller = site.owner;
let beforeSave = [];
vi.stubGlobal('fetch', async (path, request) => {
  if (request.method === 'PATCH') await beforeSave.shift()?.();
  return caller.fetch(path, request);
});
afterAll(() => {
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});
beforeEach(async () => {
  [caller, beforeSave] = [site.owner, []];
  await site.sql`delete from deals`;
  await site.sql`
    insert into deals select n, 'Deal ' || n, nullif(n % 15, 0), (array['new', 'won', null])[n % 3 + 1]
    from generate_series(1, 90) n`;
});

async function described(name = 'stage') {
  const resource = await callResource('crm.deals', 'describe', {});
  return [resource, resource.fields.find((field) => field.name === name)];
}

async function boardBy(name, matching = '', rest = {}) {
  const [resource, field] = await described(name);
  const cards = recordsQuery(resource, new URLSearchParams(matching), 'id', []);
  return loadBoard(resource, field, { matching, cards, page: 1, limits: {}, ...rest });
}

const sizes = ({ columns }) =>
  columns.map(({ label, count, cards }) => [label, count, cards.length]);

describe('the layout', () => {
  const chosen = (resource, query, where) => {
    const layout = layoutOf(resource, new URLSearchParams(query), where);
    return layout ? `${layout.name} ${layout.field.name}` : 'table';
  };

  test.each([
    ['', 'board stage'],
    ['layout=table', 'table'],
    ['groupBy=stage', 'table'],
    ['layout=board&by=clientId', 'board clientId'],
    ['layout=calendar', 'calendar due'],
    ['layout=calendar&by=title', 'table'],
    ['layout=gallery', 'table'],
    ['layout=constructor', 'table'],
  ])('of "%s" is the %s', async (query, expected) => {
    expect(chosen((await described())[0], query)).toBe(expected);
  });

  test('in a parent’s tab is the table, and its field is not offered', async () => {
    const [resource] = await described();
    expect(chosen(resource, '', { clientId: 1 })).toBe('table');
    expect(layoutFields(resource, 'board', { clientId: 1 })).toMatchObject([{ name: 'stage' }]);
  });

  test('does not tell of a field that the viewer may not read', async () => {
    caller = await site.callerWith('crm.deals');
    const [resource] = await described();
    expect(JSON.stringify(resource)).not.toContain('stage');
    expect(chosen(resource, 'layout=board&by=stage')).toBe('table');
  });

  test.each([
    [{ layout: 'calendar' }, []],
    [{ layout: 'board', by: 'clientId' }, []],
    [
      { layout: 'board', by: 'due' },
      ['list.by names due, but a board needs one choice or one related record.'],
    ],
    [{ layout: 'calendar', by: 'deu' }, ['list.by names deu, but there is no such field.']],
    [{ layout: 'gallery', by: 'title' }, ['list.by names title, but a gallery needs an image.']],
    [{ layout: 'kanban' }, ['list.layout is kanban, but it can only be board, calendar, gallery.']],
    [{ by: 'stage' }, ['list.by names stage, but there is no list.layout.']],
  ])('declared as %j warns of %j', (list, warnings) => {
    expect(resource('crm.other', { table, list }).warnings).toEqual(warnings);
  });

  test('warns if no field suits it', () => {
    const { warnings } = resource('crm.other', {
      table: clientTable,
      list: { layout: 'calendar' },
    });
    expect(warnings).toEqual(['list.layout is calendar, but no field is a date.']);
  });
});

describe('a board', () => {
  test('has a column for no value, for each choice, and for what plain SQL left', async () => {
    await site.sql`update deals set stage = 'null' where id = 1`;
    expect(sizes(await boardBy('stage', '', { limits: { '=new': 40 } }))).toEqual([
      ['Not set', 30, 20],
      ['New', 30, 30],
      ['Won', 29, 20],
      ['Lost', 0, 0],
      ['null', 1, 1],
    ]);
  });

  test('keeps the viewer’s own filters, those on its field included', async () => {
    const board = await boardBy('stage', 'filter[stage][ne]=won&filter[and][0][id][lte]=5');
    expect(board.columns.map(({ cards }) => cards.map(({ id }) => id))).toEqual([
      ['2', '5'],
      ['3'],
      [],
      [],
    ]);
  });

  test('pages the related records that have cards, by name', async () => {
    const [first, last] = [await boardBy('clientId'), await boardBy('clientId', '', { page: 9 })];
    expect(first).toMatchObject({ columnCount: 15, isWhole: false });
    expect(sizes(first).slice(0, 3)).toEqual([
      ['Not set', 6, 6],
      ['Client 1', 6, 6],
      ['Client 2', 6, 6],
    ]);
    expect(last.columns.map(({ value }) => value)).toEqual([12, 13, 14]);
  });

  test('shows a move until it has been read back', async () => {
    const board = await boardBy('stage', 'filter[id][lte]=3');
    const counts = (savedAt) =>
      withMoves(board, [{ id: '3', to: 'won', savedAt }]).columns.map(({ count }) => count);
    expect(counts(undefined)).toEqual([1, 0, 2, 0]);
    expect(counts(board.readAt + 1)).toEqual([1, 0, 2, 0]);
    expect(counts(board.readAt - 1)).toEqual([1, 1, 1, 0]);
  });
});

describe('a move', () => {
  const move = async (id, from, to) => moveCard(...(await described()), { id, from, to });
  const stored = () => site.owner.get('crm.deals', 3);
  const colleague = (values) => () => site.owner.update('crm.deals', 3, values);

  test('saves, also to no value, and keeps a colleague’s change to another field', async () => {
    beforeSave = [colleague({ title: 'Renamed' })];
    await move('3', 'new', null);
    expect(await stored()).toMatchObject({ title: 'Renamed', stage: null });
  });

  test.each(['before', 'during'])(
    'is refused if a colleague moved the card %s it',
    async (when) => {
      beforeSave = [colleague({ stage: 'lost' })];
      if (when === 'before') await beforeSave.shift()();
      await expect(move('3', 'new', 'won')).rejects.toThrow(
        'Someone else has just moved it to “Lost”.',
      );
      expect(await stored()).toMatchObject({ stage: 'lost' });
    },
  );

  test('from a record that was read at pick-up, still sees what a colleague did since', async () => {
    const [resource, field] = await described();
    await colleague({ stage: 'new' })();
    const card = { id: '3', from: 'new', to: 'won', held: await readCard(resource, '3') };
    await colleague({ stage: 'lost' })();
    await expect(moveCard(resource, field, card)).rejects.toThrow('has just moved it to “Lost”');

    await colleague({ stage: 'new', title: 'Carried' })();
    await moveCard(resource, field, card);
    expect(await stored()).toMatchObject({ title: 'Carried', stage: 'won' });
  });

  test('is refused by the record’s own rule, and not offered to a reader', async () => {
    await expect(move('6', 'new', 'won')).rejects.toMatchObject({ status: 403 });
    expect(mayMove(...(await described()), {})).toBe(true);
    caller = await site.callerWith('crm.deals.read', 'crm.stages');
    expect(mayMove(...(await described()), {})).toBe(false);
  });
});

describe('a calendar', () => {
  async function monthBy(name, month) {
    const [resource, field] = await described(name);
    const records = recordsQuery(resource, new URLSearchParams(), 'id', [field]);
    const { days, nearest } = await loadMonth(resource, field, { month, matching: '', records });
    const filled = days.filter(({ count }) => count > 0);
    return (
      nearest ?? filled.map(({ day, count, records }) => [day, count, records.map(({ id }) => id)])
    );
  }

  test('has whole weeks around any month, from the locale’s first weekday', () => {
    const locales = fc.constantFrom(['de', 1], ['en-US', 0], ['ar-EG', 6]);
    const dates = fc.date({
      min: new Date('1000-02-01'),
      max: new Date('8999-01-01'),
      noInvalidDate: true,
    });
    const property = fc.property(dates, locales, (moment, [locale, weekday]) => {
      const month = moment.toISOString().slice(0, 7);
      const days = daysAround(month, locale);
      expect([new Date(days[0]).getUTCDay(), days.length % 7]).toEqual([weekday, 0]);
      const edges = [addDays(days[0], -1), days[6], days.at(-7), addDays(days.at(-1), 1)];
      expect(edges.map((day) => day.startsWith(month))).toEqual([false, true, true, false]);
    });
    fc.assert(property, { seed: 1 });
  });

  test.each([
    [
      'Asia/Tokyo',
      [
        ['2027-03-14', 1, [3]],
        ['2027-03-15', 2, [2, 1]],
      ],
    ],
    [
      'America/New_York',
      [
        ['2027-03-13', 1, [3]],
        ['2027-03-14', 1, [2]],
        ['2027-03-15', 1, [1]],
      ],
    ],
  ])('puts instants on the days of a viewer in %s, as the clocks change', async (zone, days) => {
    vi.stubEnv('TZ', zone);
    await site.sql`
      update deals set signed = (array['2027-03-15 04:00Z', '2027-03-15 03:59:59.999999Z', '2027-03-14 04:59Z'])[id]::timestamptz`;
    expect(await monthBy('signed', '2027-03')).toEqual(days);
  });

  test('only counts its busiest days once a month has too many records', async () => {
    await site.sql`insert into deals (id, due) select n, '2027-03-10' from generate_series(100, 699) n`;
    await site.sql`update deals set due = date '2027-03-08' + id where id in (1, 3)`;
    expect(await monthBy('due', '2027-03')).toEqual([
      ['2027-03-09', 1, [1]],
      ['2027-03-10', 600, []],
      ['2027-03-11', 1, [3]],
    ]);
  });

  test('finds the nearest months with records when it has none', async () => {
    await site.sql`update deals set due = (array['2020-01-05', '2024-02-29', '2030-07-01'])[id]::date`;
    expect(await monthBy('due', '2027-03')).toEqual(['2024-02', '2030-07']);
    expect(await monthBy('signed', '2027-03')).toEqual([]);
  });

  test.each([
    ['Asia/Calcutta', 200],
    ['Mars/Olympus', 422],
    ['SystemV/AST4', 200],
  ])('that counts in the zone %s is answered with %i', async (zone, status) => {
    await site.sql`update deals set signed = now()`;
    const path = `/crm/deals/-/aggregate?groupBy=signed:day&timeZone=${zone}`;
    expect((await site.owner.send('GET', path)).status).toBe(status);
  });
});
