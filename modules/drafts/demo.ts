import { type Context, call, callByName, type ListPage, type Row } from '@/lib';
import { loadCatalog } from '@/lib/extend';
import { asSampleAccount } from '@/modules/users';
import { stageChange } from './changes/operations';
import { openDraft } from './records/records';
import { startSet, submitSet } from './sets/review';
import { scheduleSet } from './sets/schedule';

const [ITEMS, QUESTIONS, HOME] = [
  'catalogue.items',
  'entities.faq.data',
  'entities.home_page.data',
];
const NEW_PRICES = { 'DR-OAK': '108.00', 'FR-400': '68.00', 'FR-600': '83.50' };
const WEEK_MS = 7 * 24 * 60 * 60 * 1000;

/** It builds on the samples of the catalogue and the content types, where those modules are loaded. */
export async function demo(context: Context): Promise<void> {
  const editor = await asSampleAccount(context, 'tomas.reyes@example.com');
  const catalog = await loadCatalog(context.app);
  async function find(resource: string, filter?: Row): Promise<string | undefined> {
    if (!catalog.named(resource)) return undefined;
    return (
      await callByName<ListPage>(context, `${resource}.list`, { filter })
    ).data[0]?.id?.toString();
  }
  async function edit(
    id: string,
    resource: string,
    recordId: string | undefined,
    values: Row,
  ): Promise<void> {
    if (recordId)
      await call(editor, stageChange, { id, resource, verb: 'update', recordId, values });
  }

  if (catalog.named(ITEMS) && catalog.named(QUESTIONS)) {
    const { id } = await call(editor, startSet, { name: 'Next year’s prices' });
    for (const [sku, basePrice] of Object.entries(NEW_PRICES)) {
      await edit(id, ITEMS, await find(ITEMS, { sku }), { basePrice });
    }
    const data = {
      topic: 'Shipping',
      answer: '<p>Orders placed before the new year keep this year’s prices.</p>',
    };
    const values = { title: 'When do the new prices apply?', status: 'published', data };
    await call(editor, stageChange, { id, resource: QUESTIONS, verb: 'create', values });
    await call(editor, submitSet, { id });
  }

  const home = await find(HOME);
  if (home) {
    const { id } = await call(editor, startSet, { name: 'Next week’s offer' });
    await edit(id, HOME, home, {
      data: { offer: 'The walnut stool, oiled and delivered', price: '189.00' },
    });
    await call(editor, scheduleSet, { id, at: new Date(Date.now() + WEEK_MS).toISOString() });
  }

  const recordId = await find(QUESTIONS, { title: 'Do you ship abroad?' });
  if (recordId) {
    const { id } = await call(editor, openDraft, { resource: QUESTIONS, recordId });
    await edit(id, QUESTIONS, recordId, {
      data: { answer: '<p>Yes, to the EU, Norway, Switzerland and the UK.</p>' },
    });
  }
}
