import { expect, test } from 'vitest';
import { readTexts, readValues, zipped } from '../testing';

const FORMATS = { date: 1, custom: 2, zeros: 3, percent: 4, time: 5, money: 6 };
const STYLES = `<styleSheet><numFmts>
  <numFmt numFmtId="164" formatCode="[$-407]dd\\.mm\\.yyyy\\ hh:mm"/><numFmt numFmtId="165" formatCode="00000"/>
  <numFmt numFmtId="166" formatCode="#,##0.00 &quot;USD&quot;;[Red]-0.00"/></numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${[0, 14, 164, 165, 9, 21, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;

const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const number = (value, format) => `<c s="${FORMATS[format] ?? 0}"><v>${value}</v></c>`;
const underHeader = (...cells) =>
  [inline('value'), ...cells].map((cell) => `<row>${cell}</row>`).join('');
const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;

function workbook(sheets, { strings = '', properties = '' } = {}) {
  const names = Object.keys(sheets);
  const entries = names.map(
    (name) =>
      `<x:sheet name="${name}" r:id="${name}" ${name === 'Hidden' ? 'state="hidden"' : ''}/>`,
  );
  const links = names.map((name) => link(name, 'worksheet', `/xl/${name}.xml`));
  return zipped({
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    '_rels/.rels': `<Relationships>${link('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<x:workbook><x:workbookPr ${properties}/>${entries.join('')}</x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}${link('b', 'styles', 'styles.xml')}${link('c', 'sharedStrings', 'strings.xml')}</Relationships>`,
    'xl/styles.xml': STYLES,
    'xl/strings.xml': `<sst>${strings}</sst>`,
  });
}

test.each([
  ['decimal', number('3.2000000000000002', 'money'), '3.2'],
  ['decimal', number('1.234'), '1.234'],
  ['decimal', number('1.5E-7'), '0.00000015'],
  ['bigint', number('9007199254740993'), '9007199254740993'],
  ['text', number('417', 'zeros'), '00417'],
  ['text', number('4.006381333931E+12'), '4006381333931'],
  ['text', inline(' a_x000D_&#10;b &amp; _x005F_x0041_ '), 'a\r\nb & _x0041_'],
  ['text', '<c t="str"><f>A1</f><v>result</v></c>', 'result'],
  ['boolean', '<c t="b"><v>0</v></c>', false],
  ['date', number('45322', 'date'), '2024-01-31'],
  ['date', number('45322'), '2024-01-31'],
  ['date', number('59', 'date'), '1900-02-28'],
  ['date', '<c t="d"><v>2024-01-31T00:00:00</v></c>', '2024-01-31'],
  ['timestamp', number('45322.395833333336', 'custom'), '2024-01-31T09:30:00'],
  ['time', number('0.75', 'time'), '18:00:00'],
  [
    'decimal',
    number('0.15', 'percent'),
    { error: expect.stringContaining('“15%” is a percentage') },
  ],
  ['text', '<c t="e"><v>#DIV/0!</v></c>', { error: expect.stringContaining('#DIV/0!') }],
  ['decimal', '<c><f>1+1</f><v/></c>', { error: expect.stringContaining('no saved result') }],
])('a %s stored as %s is %j', async (kind, cell, value) => {
  const file = await workbook({ Data: underHeader(cell) });
  expect(await readValues(file, { value: { kind } })).toEqual([{ value }]);
});

test('a text of just the length to which Excel cuts one is refused', async () => {
  const texts = [32_766, 32_767, 32_768].map((length) => 'a'.repeat(length));
  const file = await workbook({ Data: underHeader(...texts.map(inline)) });
  expect(await readValues(file, { value: { kind: 'text' } })).toEqual([
    { value: texts[0] },
    { value: { error: expect.stringContaining('Excel cut this text') } },
    { value: texts[2] },
  ]);
});

test('a workbook may count its days from 1904', async () => {
  const rows = underHeader(number('43860', 'date'), number('43860'));
  const file = await workbook({ Data: rows }, { properties: 'date1904="1"' });
  const values = await readValues(file, { value: { kind: 'date' } });
  expect(values).toEqual([{ value: '2024-01-31' }, { value: '2024-01-31' }]);
});

test('shared strings are found in any order, without their phonetic guides', async () => {
  const strings = Array.from(
    { length: 1000 },
    (_, index) => `<si><r><t>n</t></r><r><t>${index}</t></r><rPh><t>x</t></rPh></si>`,
  );
  const order = [999, 0, 63, 64, 500];
  const rows = underHeader(...order.map((index) => `<c t="s"><v>${index}</v></c>`));
  const file = await workbook({ Data: rows }, { strings: strings.join('') });
  expect(await readTexts(file)).toEqual(order.map((index) => ({ value: `n${index}` })));
});

test('cells that are left out are empty', async () => {
  const rows = `<row r="3">${['a', 'b', 'c'].map(inline).join('')}</row><row r="9"><c r="C9"><v>1</v></c></row>`;
  expect(await readTexts(await workbook({ Data: rows }))).toEqual([{ a: '', b: '', c: '1' }]);
});

test('the first visible sheet with anything in it is read, unless another is named', async () => {
  const [Hidden, First, Second] = [0, 1, 2].map((value) => underHeader(number(value)));
  const file = await workbook({ Hidden, Empty: '', First, Second });
  expect(await readTexts(file)).toEqual([{ value: '1' }]);
  expect(await readTexts(file, { sheet: 'second' })).toEqual([{ value: '2' }]);
  await expect(readTexts(file, { sheet: 'Third' })).rejects.toThrow('no sheet “Third”');
});

test('a cover sheet is passed over for the one with known headers', async () => {
  const file = await workbook({
    Cover: `<row>${inline('Read me')}</row>`,
    Data: underHeader(number(1)),
  });
  expect(await readValues(file, { value: { kind: 'integer' } })).toEqual([{ value: 1 }]);
});

test('a workbook that unpacks to too much is refused', async () => {
  const file = await workbook({ Data: underHeader(inline('x'.repeat(2 ** 21))) });
  await expect(readTexts(file, { limits: { unpackedBytes: 2 ** 20 } })).rejects.toThrow(
    'unpacks to more than 1 MB',
  );
  await expect(readTexts(file, { limits: { rowBytes: 2 ** 20 } })).rejects.toThrow(
    'row longer than 1 MB',
  );
});

test.each(['<row><c>', underHeader('<c t="s"><v>7</v></c>'), underHeader(inline('&other;'))])(
  'a sheet of %s is damaged',
  async (Data) => {
    await expect(readTexts(await workbook({ Data }))).rejects.toThrow('damaged');
  },
);
