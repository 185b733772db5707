import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { catalogueSite } from '../testing';
import { pricesOf } from './arithmetic';

const site = await catalogueSite();
const { owner, catalogue, category, item, get, patch, act, names } = site;

// The independent calculation: whole hundredths, as BigInt.
const decimal = (hundredths) =>
  `${hundredths / 100n}.${String(hundredths % 100n).padStart(2, '0')}`;
const halfUp = (numerator, denominator) => (2n * numerator + denominator) / (2n * denominator);
const upTo = (max) => fc.bigInt({ min: 0n, max });
// Round figures are what lands on half a cent.
const rate = (most) =>
  fc.oneof(
    upTo(most * 100n),
    upTo(most / 5n).map((steps) => steps * 500n),
  );

describe('prices', () => {
  test('an item carries its whole breakdown', async () => {
    const catalogueId = await catalogue({ markupPercentage: 15, discountPercentage: 10 });
    const { pricing } = await get('items', await item('Door', { catalogueId, basePrice: 100 }));
    expect(pricing).toEqual({
      basePrice: '100.00',
      catalogueMarkup: '15.00',
      itemMarkup: null,
      markupPercentage: '15.00',
      salePrice: '115.00',
      catalogueDiscount: '10.00',
      itemDiscount: null,
      discountPercentage: '10.00',
      discountAmount: '11.50',
      finalPrice: '103.50',
    });
  });

  test.each([
    [{ basePrice: '10.05', markupPercentage: '10', discountPercentage: '25' }, '11.06', '8.30'],
    [{ basePrice: '100', discountPercentage: '0' }, '115.00', '115.00'],
    [{ basePrice: '100', markupPercentage: '0' }, '100.00', '90.00'],
    [{ basePrice: null }, null, null],
  ])('%j sells at %s and costs %s', async (terms, salePrice, finalPrice) => {
    const catalogueId = await catalogue({ markupPercentage: 15, discountPercentage: 10 });
    const record = await get('items', await item('Door', { catalogueId, ...terms }));
    expect(record).toMatchObject({ finalPrice, pricing: { salePrice, finalPrice } });
  });

  test('the database and the form match a calculation in whole cents', async () => {
    const terms = fc.record({
      base: fc.oneof(upTo(5000n), upTo(10n ** 14n - 1n)),
      markup: fc.option(rate(1000n)),
      discount: fc.option(rate(100n)),
    });
    const property = fc.asyncProperty(
      rate(1000n),
      rate(100n),
      fc.array(terms, { minLength: 100, maxLength: 100 }),
      async (markup, discount, all) => {
        const catalogueId = await catalogue({
          markupPercentage: decimal(markup),
          discountPercentage: decimal(discount),
        });
        const orNull = (value) => (value === null ? null : decimal(value));
        const rows = all.map((one, index) => ({
          name: String(1000 + index),
          catalogue_id: catalogueId,
          base_price: decimal(one.base),
          markup_percentage: orNull(one.markup),
          discount_percentage: orNull(one.discount),
        }));
        await site.sql`insert into keelson.catalogue_items ${site.sql(rows)}`;
        const { data } = await owner.list(
          'catalogue.items',
          `filter[catalogueId]=${catalogueId}&limit=100`,
        );

        for (const [index, one] of all.entries()) {
          const [up, down] = [one.markup ?? markup, one.discount ?? discount];
          const sale = halfUp(one.base * (10_000n + up), 10_000n);
          const final = halfUp(sale * (10_000n - down), 10_000n);
          const prices = { salePrice: decimal(sale), finalPrice: decimal(final) };
          expect(data[index].pricing).toMatchObject({
            ...prices,
            discountAmount: decimal(sale - final),
          });
          expect(pricesOf(decimal(one.base), decimal(up), decimal(down))).toEqual(prices);
        }
      },
    );
    await fc.assert(property, { seed: 9, numRuns: 15 });
  });

  test('lists sort and filter by the final price, which follows the catalogue', async () => {
    const catalogueId = await catalogue();
    await item('Inherits', { catalogueId, basePrice: '9' });
    await item('Overrides', { catalogueId, basePrice: '10', markupPercentage: '0' });
    const list = (query) => names('items', `filter[catalogueId]=${catalogueId}&${query}`);
    expect(await list('sort=finalPrice')).toEqual(['Inherits', 'Overrides']);
    await patch('catalogues', catalogueId, { markupPercentage: '50' });
    expect(await list('sort=finalPrice')).toEqual(['Overrides', 'Inherits']);
    expect(await list('filter[finalPrice][gte]=13.5')).toEqual(['Inherits']);
  });

  test.each([
    ['basePrice', '-0.01'],
    ['basePrice', 'NaN'],
    ['basePrice', '1.005'],
    ['markupPercentage', '1000.01'],
    ['discountPercentage', '100.01'],
    ['defaultValue', '-1'],
    ['sku', 'x'.repeat(101)],
    ['unit', 'litre'],
    ['name', ' '],
    ['data', [1]],
  ])('%s cannot be %j', async (field, value) => {
    const creating = item('Door', { catalogueId: await catalogue(), [field]: value });
    await expect(creating).rejects.toMatchObject({ status: 422, errors: [{ field }] });
  });
});

async function workshop() {
  const kitchen = await catalogue({ markupPercentage: '10' });
  const [plumbing, hardware] = [await catalogue(), await catalogue()];
  const services = await catalogue({ kind: 'smart' });
  const fitting = await item('Fitting', {
    catalogueId: services,
    defaultValue: '5',
    defaultUnit: 'percent',
    rules: [
      { catalogueId: kitchen, value: 15, unit: 'percent' },
      { catalogueId: plumbing },
      { catalogueId: hardware, value: '20', unit: 'flat' },
    ],
  });
  return { kitchen, plumbing, hardware, services, fitting };
}

const quote = async (...lines) =>
  (
    await owner.send('POST', '/catalogue/quote', {
      lines: lines.map(([itemId, quantity]) => ({ itemId, quantity })),
    })
  ).body;

describe('quotes', () => {
  test('a smart item takes shares of base prices, and is rounded once', async () => {
    const { kitchen, plumbing, services, fitting } = await workshop();
    const { data } = await quote(
      [fitting, 1],
      [await item('Door', { catalogueId: kitchen, basePrice: '100' }), 2],
      [await item('Hinge', { catalogueId: kitchen, basePrice: '8' }), '3'],
      [await item('Tap', { catalogueId: plumbing, basePrice: '49.90' }), 1],
      [await item('On request', { catalogueId: plumbing }), 1],
      [await item('Delivery', { catalogueId: services, defaultValue: 45, defaultUnit: 'flat' }), 2],
    );
    expect(data.lines.map(({ total }) => total)).toEqual([
      '56.10',
      '220.00',
      '26.40',
      '49.90',
      null,
      '90.00',
    ]);
    expect(data.total).toBe('442.40');
  });

  test('totals match a calculation in whole numbers', async () => {
    const { kitchen, plumbing, fitting } = await workshop();
    const door = await item('Door', { catalogueId: kitchen, basePrice: '10.05' });
    const tap = await item('Tap', { catalogueId: plumbing, basePrice: '49.90' });
    const quantity = fc.bigInt({ min: 1n, max: 100_000n });
    const property = fc.asyncProperty(
      quantity,
      quantity,
      quantity,
      async (doors, taps, fittings) => {
        const { data } = await quote(
          [door, decimal(doors)],
          [tap, decimal(taps)],
          [fitting, decimal(fittings)],
        );
        const share = 1005n * doors * 15n + 4990n * taps * 5n + 2000n * 10_000n;
        const totals = [
          halfUp(1106n * doors, 100n),
          halfUp(4990n * taps, 100n),
          halfUp(share * fittings, 1_000_000n),
        ];
        expect(data.lines.map(({ total }) => total)).toEqual(totals.map(decimal));
        expect(data.total).toBe(decimal(totals[0] + totals[1] + totals[2]));
      },
    );
    await fc.assert(property, { seed: 9, numRuns: 40 });
  });

  test('a bad line is named', async () => {
    const { fitting } = await workshop();
    expect((await quote([fitting, 1], [fitting, -1])).errors[0].field).toBe('lines.1.quantity');
    await act('items', fitting, 'trash');
    expect((await quote([fitting, 1])).errors[0].field).toBe('lines.0.itemId');
  });
});

describe('rules', () => {
  test('refer once each to standard catalogues, from a smart one', async () => {
    const { kitchen, services, fitting } = await workshop();
    for (const sources of [[services], [crypto.randomUUID()], [kitchen, kitchen]]) {
      const rules = sources.map((catalogueId) => ({ catalogueId }));
      expect((await patch('items', fitting, { rules })).body.errors).toMatchObject([
        { field: 'rules' },
      ]);
    }
    expect((await act('items', fitting, 'move', { catalogueId: kitchen })).status).toBe(422);
  });

  test('stand in the way of a change of kind, and of moving their category', async () => {
    const { kitchen, services, fitting } = await workshop();
    const categoryId = await category('Labour', { catalogueId: services });
    await act('items', fitting, 'move', { categoryId });
    const answers = [
      await patch('catalogues', kitchen, { kind: 'smart' }),
      await patch('catalogues', services, { kind: 'standard' }),
      await act('categories', categoryId, 'move', { catalogueId: kitchen }),
    ];
    expect(answers.map(({ body }) => body.code)).toEqual(Array(3).fill('rules_in_the_way'));
  });

  test('tell which items are priced from a catalogue', async () => {
    const { kitchen, services, fitting } = await workshop();
    await item('Survey', { catalogueId: services });
    const { data, total } = await owner.list(
      'catalogue.items',
      `filter[rules][contains]=${kitchen}`,
    );
    expect([data.map(({ id }) => id), total.count]).toEqual([[fitting], 1]);
  });

  test('keep their catalogue from being deleted, unless that is forced', async () => {
    const { kitchen, plumbing, hardware, services, fitting } = await workshop();
    await item('Assembly', { catalogueId: services, rules: [{ catalogueId: kitchen }] });
    await act('catalogues', kitchen, 'trash');
    await expect(owner.delete('catalogue.catalogues', kitchen)).rejects.toMatchObject({
      status: 409,
      code: 'referenced_by_smart_items',
      detail: expect.stringContaining('2 smart items'),
    });
    await owner.delete('catalogue.catalogues', `${kitchen}?force=true`);
    expect((await get('items', fitting)).rules).toEqual([
      { catalogueId: plumbing, value: null, unit: null },
      { catalogueId: hardware, value: '20', unit: 'flat' },
    ]);
  });
});
