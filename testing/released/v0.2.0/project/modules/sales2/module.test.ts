import { expect, test } from 'vitest';
import config from '@/keelson.config';
import { freshSite } from '@/testing';

const enable = ['drafts', 'privacy'].filter((key) => config.modules.some((one) => one.key === key));
const site = await freshSite({ enable });
const { owner } = site;
const QUOTES = 'sales2.quotes';

test('a quote adds up its lines, and is won once', async () => {
  const lines = [
    { words: 'Oak', amount: '10.50' },
    { words: 'Oil', amount: '2.25' },
  ];
  const { id, total } = await owner.create(QUOTES, { title: 'Table', lines });
  expect(total).toBe('12.75');
  const win = async () => (await owner.send('POST', `/sales2/quotes/${id}/win`, {})).status;
  expect([await win(), await win()]).toEqual([200, 409]);
});

if (enable.includes('drafts')) {
  test('a change waits in its set', async () => {
    const { id } = await owner.create(QUOTES, { title: 'Stool' });
    const set = (await owner.send('POST', '/drafts/start-set', { name: 'Later' })).body.data;
    await owner.send('PATCH', `/sales2/quotes/${id}?changeSet=${set.id}`, { title: 'Bench' });
    expect((await owner.get(QUOTES, id)).title).toBe('Stool');
    await owner.send('POST', `/drafts/sets/${set.id}/apply`, {});
    expect((await owner.get(QUOTES, id)).title).toBe('Bench');
  });
}

if (enable.includes('privacy')) {
  test('a quote outlives its person', async () => {
    const { id } = await owner.create(QUOTES, { title: 'Shelf', email: 'ann@example.com' });
    await owner.send('POST', '/privacy/erase', { email: 'ann@example.com' });
    await site.runJobs();
    expect(await owner.get(QUOTES, id)).toMatchObject({ title: 'Shelf', email: null });
  });
}
