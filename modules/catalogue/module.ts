import { defineModule } from '@/lib';
import { catalogues } from './catalogues/catalogues';
import { categories } from './categories/categories';
import { manufacturers, suppliers } from './companies/companies';
import { contacts } from './companies/contacts';
import { demo } from './demo';
import { items } from './items/items';
import { publishedResources } from './items/public';
import { quote } from './pricing/quote';
import { catalogueSettings } from './settings';
import { foldCounts } from './tree/counts';
import { readTree } from './tree/outline';

export const catalogue = defineModule({
  key: 'catalogue',
  description: 'Products in nested categories, with exact prices, price lists and quotes.',
  icon: 'book-open',
  enabled: 'off',
  dependencies: ['storage', 'users'],
  tabs: [
    { id: 'catalogue', label: 'Catalogue', icon: 'book-open', group: 'content' },
    {
      id: 'catalogue.quote',
      label: 'Try a quote',
      icon: 'calculator',
      parent: 'catalogue',
      path: 'catalogue/quote',
      priority: 600,
      permission: 'catalogue.items.read',
      page: 'pages/quote.tsx',
    },
    {
      id: 'catalogue.trash',
      label: 'Trash',
      icon: 'trash',
      parent: 'catalogue',
      path: 'catalogue/trash',
      priority: 700,
      permission: 'catalogue.items.read',
      page: 'pages/trash.tsx',
    },
  ],
  resources: [catalogues, items, categories, manufacturers, suppliers],
  findResources: publishedResources,
  settings: catalogueSettings,
  operations: [readTree, quote],
  jobs: [foldCounts],
  fills: contacts,
  demo,
});
