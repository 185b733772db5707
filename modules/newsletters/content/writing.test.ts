import * as fc from 'fast-check';
import { DomUtils, parseDocument } from 'htmlparser2';
import { expect, test } from 'vitest';
import { startToken } from '@/lib/public/start-time';
import { FORM } from '../public/subscribe';
import { BROADCASTS, LISTS, MEMBERS } from '../shared';
import { addresses, newsSite } from '../testing/site';
import { editableHtmlOf, markdownOf } from '../ui/editor/conversion';
import { compile } from './compile';
import { fill } from './slots';

const site = await newsSite();
const { owner, server } = site;

async function rendered(markdown) {
  const compiled = await compile(site.system, { subject: 'News', markdown });
  return fill(compiled, { name: 'Ada', unsubscribe_url: 'https://example.com/leave' });
}

async function listWith(values, ...members) {
  const list = await site.listOf(...members);
  const { status, body } = await owner.send('PATCH', `/newsletters/lists/${list.id}`, values);
  expect(status, body.detail).toBe(200);
  return list;
}

function signUp({ slug }, fields) {
  const _started = startToken(site.app, FORM, Date.now() - 60_000);
  return site.follow(`/newsletters/subscribe/${slug}`, { _started, ...fields });
}

const lastMailTo = async (address, count = 1) => {
  await site.runJobs();
  expect(server.to(address)).toHaveLength(count);
  return server.to(address).at(-1).mail;
};

test('buttons and columns become tables with inline styles, and read in order as text', async () => {
  const { html, text } = await rendered(
    '#### Hi {{name}}\n::: columns\n![Oak](/oak.png)\n\nLeft\n::: column\n[Shop](https://example.com/?n={{name}}){.button}\n:::\nEnd',
  );
  expect(html).toMatch(
    /<td bgcolor="#4f46e5"[^>]*><a href="https:\/\/example.com\/\?n=Ada" style=/,
  );
  expect(html.match(/<!--\[if mso\]><td width="50%"/g)).toHaveLength(2);
  expect(html).toContain('alt="Oak" width="248"');
  expect(html).not.toMatch(/class=|<style|:::/);
  expect(text).toMatch(/^Hi Ada\n+Left\n+Shop \(https:\/\/example.com\/\?n=Ada\)\n+End\n/);
});

test.each([
  '::: columns\n\na\n\n:::',
  '::: columns\n\na\n\n::: column\n\nb',
  '> ::: columns\n> ::: column\n> :::',
  `::: columns\n${'::: column\n'.repeat(3)}:::`,
])('%j stays text', async (markdown) => {
  expect((await rendered(markdown)).html).toContain('::: columns');
});

test('any mix of blocks in and around columns comes back from the editor as it was', () => {
  const blocks = fc.array(
    fc.constantFrom('a', '## b', '***', '> c', '\\:::', '[d](/e){.button}', '![f](/g)'),
    { maxLength: 3 },
  );
  const columns = fc
    .array(blocks, { minLength: 2, maxLength: 3 })
    .map((all) => [
      '::: columns',
      ...all.flatMap((one, position) => (position ? ['::: column', ...one] : one)),
      ':::',
    ]);
  fc.assert(
    fc.property(fc.array(fc.oneof(blocks, columns), { maxLength: 4 }), (parts) => {
      const markdown = parts.flat().join('\n\n');
      expect(markdownOf(editableHtmlOf(markdown))).toBe(markdown);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a list’s sender is that of its broadcasts, tests and confirmations', async () => {
  const [member, tester, joiner] = addresses(3);
  const sender = {
    fromName: 'Zoë, "Oak"',
    fromAddress: 'oak@example.org',
    replyTo: 'ask@example.org',
  };
  const list = await listWith(sender, member);
  await site.step(await site.draft(list), 'test', { to: tester });
  await site.broadcast(list);
  await signUp(list, { email: joiner });
  for (const address of [member, tester, joiner]) {
    const { from, replyTo } = await lastMailTo(address);
    expect(from.value).toEqual([{ name: sender.fromName, address: sender.fromAddress }]);
    expect(replyTo.text).toBe(sender.replyTo);
    const { data } = await owner.list('emails.logs', `filter[to]=${address}`);
    expect(data).toMatchObject([{ from: sender.fromAddress }]);
  }
});

test('only an Owner chooses the sender’s address, and no header can be slipped in', async () => {
  const { id } = await listWith({ fromAddress: 'oak@example.org' });
  const editor = await site.callerWith(`${LISTS}.read`, `${LISTS}.update`);
  const change = async (values) =>
    (await editor.send('PATCH', `/newsletters/lists/${id}`, values)).body.errors?.[0].field;
  expect(await change({ fromAddress: 'boss@example.org' })).toBe('fromAddress');
  expect(await change({ fromName: 'A\r\nBcc: b@example.org' })).toBe('fromName');
  expect(await change({ replyTo: 'nobody' })).toBe('replyTo');
  expect(await change({ fromName: 'Oak' })).toBeUndefined();
  const field = { label: 'A', key: 'a' };
  expect(await change({ signUpFields: [field, field] })).toBe('signUpFields.1.key');
  expect(await change({ signUpFields: [{ ...field, key: 'email' }] })).toBe('signUpFields.0.key');
  expect(await change({ signUpFields: [{ ...field, type: 'select' }] })).toBe(
    'signUpFields.0.choices',
  );
});

test('sign-up fields are checked, kept after a mistake, and stored as attributes', async () => {
  const list = await listWith({
    signUpFields: [
      { key: 'city', label: 'City <b>', required: true },
      { key: 'beds', label: 'Beds', type: 'number' },
      { key: 'born', label: 'Born', type: 'date' },
      { key: 'soil', label: 'Soil', type: 'select', choices: ['Clay', 'Sand'] },
      { key: 'offers', label: 'Offers', type: 'checkbox' },
    ],
  });
  const [email] = addresses(1);
  const answer = (values) =>
    signUp(list, {
      email,
      ...Object.fromEntries(Object.entries(values).map(([key, one]) => [`attributes.${key}`, one])),
    });
  const stored = async () => (await owner.list(MEMBERS, `filter[listId]=${list.id}`)).data;

  const { text } = await answer({ city: ' ', beds: 'few', born: '2020-02-30', soil: 'Rock' });
  expect(text.match(/(?<=id="field-attributes\.)\w+(?=-error)/g)).toEqual([
    'city',
    'beds',
    'born',
    'soil',
  ]);
  expect(text).toContain('City &lt;b&gt;');
  expect(text).toContain('value="few"');
  expect(await stored()).toEqual([]);

  await answer({ city: 'Oslo', beds: '2.5', soil: 'Clay', role: 'admin' });
  await answer({ city: 'Elsewhere' });
  expect((await stored())[0].attributes).toEqual({
    city: 'Oslo',
    beds: 2.5,
    soil: 'Clay',
    offers: false,
  });
  expect(
    (await site.step(await site.draft(list, { markdown: '{{born|}}' }), 'test', { to: email }))
      .status,
  ).toBe(200);
});

test('clicks are counted by link as it was written, with no member’s values', async () => {
  await site.configure('emails', { trackClicks: true });
  const people = addresses(2);
  const markdown =
    '[Home](https://example.com) [Yours](https://example.com/?e={{email}}){.button} [Never](https://example.com/a_b) [Write](mailto:a@example.com)';
  const { id } = await site.broadcast(await site.listOf(...people), { markdown });
  const [first, second] = people.map((address) =>
    DomUtils.getElementsByTagName('a', parseDocument(server.to(address)[0].mail.html)),
  );
  for (const link of [first[0], first[1], second[1]]) await site.follow(link.attribs.href);
  expect((await owner.send('GET', `/newsletters/broadcasts/${id}/clicks`)).body.data).toEqual({
    isTracked: true,
    links: [
      { url: 'https://example.com/?e={{email}}', text: 'Yours', people: 2, clicks: 2 },
      { url: 'https://example.com', text: 'Home', people: 1, clicks: 1 },
      { url: 'https://example.com/a_b', text: 'Never', people: 0, clicks: 0 },
    ],
  });
});

test('the feed has what the public archive has', async () => {
  const list = await site.listOf(...addresses(1));
  const feed = `/newsletters/feed/${list.slug}`;
  const sent = await site.broadcast(list, {
    subject: 'R&D <1>',
    markdown: 'Hi {{name|you}}\u0008 & co',
  });
  await site.broadcast(list, { subject: 'Hidden', inArchive: false });
  await owner.create(BROADCASTS, { listId: list.id, subject: 'Draft' });
  expect((await site.follow(feed)).status).toBe(404);

  await owner.send('PATCH', `/newsletters/lists/${list.id}`, { publicArchive: true });
  const entries = DomUtils.getElementsByTagName(
    'entry',
    parseDocument((await site.follow(feed)).text, { xmlMode: true }),
  );
  const part = (name) =>
    entries.map((entry) => DomUtils.textContent(DomUtils.getElementsByTagName(name, entry)));
  expect(['title', 'content', 'updated'].map(part)).toEqual([
    ['R&D <1>'],
    ['<p>Hi you &amp; co</p>\n'],
    [sent.startedAt],
  ]);
  expect((await site.follow(`/newsletters/archive/${list.slug}`)).text).toContain(
    `type="application/atom+xml" href="${feed}"`,
  );
});

test('a template’s test is its preview, for those who may send', async () => {
  const [to] = addresses(1);
  const { id } = await owner.create('emails.templates', {
    name: 'shipped',
    subject: 'Order {{number}}',
    html: '<p>From {{siteName}}</p>',
  });
  const path = `/emails/templates/${id}/test`;
  const editor = await site.callerWith('emails.templates.read', 'emails.templates.update');
  expect((await editor.send('POST', path, { to })).status).toBe(403);
  expect((await owner.send('POST', path, { to })).status).toBe(200);
  expect(await lastMailTo(to)).toMatchObject({
    subject: '[Test] Order [number]',
    html: expect.stringMatching(/<!doctype html>[\s\S]*<p>From Keelson<\/p>/),
  });
});
