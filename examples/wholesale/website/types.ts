// Content types to begin with. Editors change them under Entities.

import { seoGroup } from '@/lib';
import type { FieldDefinition } from '@/lib/extend';

const heading: FieldDefinition = { type: 'text', key: 'heading', label: 'Heading', required: true };
const text: FieldDefinition = { type: 'textarea', key: 'text', label: 'Text' };
const image: FieldDefinition = { type: 'image', key: 'image', label: 'Image', publicFiles: true };

const home = {
  name: 'home',
  displayName: 'Home page',
  displayNamePlural: 'Home page',
  icon: 'house',
  fields: [
    {
      type: 'blocks',
      key: 'body',
      label: 'Body',
      blocks: [
        { key: 'hero', label: 'Opening', fields: [heading, text, image] },
        {
          key: 'points',
          label: 'Points',
          fields: [{ type: 'repeater', key: 'points', label: 'Points', fields: [heading, text] }],
        },
        { key: 'products', label: 'Products', fields: [heading] },
        { key: 'news', label: 'Latest news', fields: [heading] },
      ],
    },
    seoGroup(),
  ] satisfies FieldDefinition[],
  settings: { single: true, public: { enabled: true }, previewAddress: '/en' },
};

const news = {
  name: 'news',
  displayName: 'News article',
  displayNamePlural: 'News',
  icon: 'newspaper',
  fields: [
    { type: 'date', key: 'date', label: 'Date', required: true },
    { type: 'textarea', key: 'summary', label: 'Summary' },
    image,
    { type: 'rich_text', key: 'body', label: 'Body', publicFiles: true },
    seoGroup(),
  ] satisfies FieldDefinition[],
  settings: {
    public: { enabled: true },
    sitemap: { enabled: true, urlPattern: '/:lang/news/:slug' },
    previewAddress: '/en/news/{{slug}}',
  },
};

const enquiry = {
  name: 'enquiry',
  displayName: 'Enquiry',
  displayNamePlural: 'Enquiries',
  icon: 'inbox',
  fields: [
    { type: 'text', key: 'name', label: 'Name', required: true },
    { type: 'email', key: 'email', label: 'Email', required: true },
    { type: 'textarea', key: 'message', label: 'Message', required: true },
  ] satisfies FieldDefinition[],
  settings: {
    publicForm: {
      enabled: true,
      thankYou: 'Thank you. We answer within a working day.',
      translations: { de: { thankYou: 'Vielen Dank. Wir antworten innerhalb eines Werktags.' } },
    },
  },
};

export const TYPES = [home, news, enquiry];
