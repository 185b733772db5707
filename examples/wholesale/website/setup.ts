import { type Command, type Context, callByName } from '@/lib';
import { languagesOf } from '@/lib/extend';
import { catalogues, items } from '@/modules/catalogue';
import { definitions } from '@/modules/entities';
import { withGerman } from './german';
import { HOME, NEWS, PRODUCTS } from './samples';
import { TYPES } from './types';

export const setupCommand: Command = {
  name: 'website setup',
  configure: (command) => command.description('make the site’s content types and sample content'),
  async run(context): Promise<void> {
    const languages = await languagesOf(context);
    if (languages[0] !== 'en') throw new Error('The samples need English as the primary language.');
    await callByName(context, 'system.settings.update', {
      languages: [...new Set([...languages, 'de'])],
    });
    for (const type of TYPES) await definitions.create(context, withGerman(type));
    await callByName(context, 'entities.home.data.create', HOME);
    for (const values of NEWS) await callByName(context, 'entities.news.data.create', values);
    await publishProducts(context);
    console.log(`The site is at ${context.app.runtime.environment.appUrl}/en`);
  },
};

async function publishProducts(context: Context): Promise<void> {
  const { id } = await catalogues.create(context, { name: 'Furniture', markupPercentage: '25' });
  for (const product of PRODUCTS) await items.create(context, { ...product, catalogueId: id });
  await callByName(context, 'catalogue.settings.update', { publishItems: true });
}
