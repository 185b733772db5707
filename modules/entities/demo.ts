import { type Context, callByName, type ListPage, type RecordResult, type Row } from '@/lib';
import { definitions } from './definitions/definitions';
import { definePages, pageQuoting } from './demo-page';
import { resourceNameOf } from './shared';

const TEAM = [
  ['Maren Solberg', 'Head of workshop', 'maren@example.com', '2019-03-04'],
  ['Tomás Ferreira', 'Customer care', 'tomas@example.com', '2022-09-12'],
  ['Aiko Tanabe', 'Shipping', 'aiko@example.com', '2024-01-15'],
] as const;

const QUESTIONS = [
  [
    'How long does delivery take?',
    'Shipping',
    'Parcels leave within <strong>two working days</strong>.',
    2,
  ],
  ['Do you ship abroad?', 'Shipping', 'Yes, to the EU, Norway and Switzerland.', 2],
  [
    'Can I return a made-to-measure piece?',
    'Returns',
    'Only if it differs from the drawing that you approved.',
    1,
  ],
  [
    'How do I look after oiled oak?',
    'Care',
    'Wipe it with a damp cloth, and oil it once a year.',
    0,
  ],
] as const;

const MESSAGES = [
  [
    'Ada Okafor',
    'ada@example.com',
    'An order',
    'Could the table come a week later? We are moving house.',
  ],
  ['Jonas Weber', 'jonas@example.com', 'Something else', 'Do you take apprentices in the autumn?'],
] as const;

const HOME_PAGE = {
  headline: 'Furniture from our own workshop',
  accent: '#8a5a2b',
  has_offer: true,
  offer: 'The oak bench, for the price of the pine one',
  price: '349.00',
  ends: '2030-06-30T16:00:00Z',
};

export async function demo(context: Context): Promise<void> {
  await defineTypes(context);
  async function add(type: string, values: Row): Promise<Row> {
    return (await callByName<RecordResult>(context, `${resourceNameOf(type)}.create`, values)).data;
  }

  const team: Row[] = [];
  for (const [title, role, email, joined] of TEAM) {
    team.push(
      await add('team_member', { title, status: 'published', data: { role, email, joined } }),
    );
  }
  for (const [title, topic, answer, author] of QUESTIONS) {
    const data = { topic, answer: `<p>${answer}</p>`, author: team[author]?.id ?? null };
    await add('faq', { title, status: 'published', data });
  }
  await definePages(context);
  const page = await add('landing_page', {
    ...(await pageQuoting(context, team[0])),
    slug: 'bespoke',
  });
  // Its first slug now redirects.
  const renamed = { id: page.id, values: { slug: 'made-to-measure' } };
  await callByName(context, `${resourceNameOf('landing_page')}.update`, renamed);
  for (const [name, email, about, message] of MESSAGES) {
    await add('contact', { title: name, data: { name, email, about, message } });
  }
  await add('home_page', { status: 'published', data: HOME_PAGE });
}

async function defineTypes(context: Context): Promise<void> {
  const ofOffer = { section: 'Offer', visibleWhen: { field: 'has_offer', equals: true } };
  await definitions.create(context, {
    name: 'home_page',
    displayName: 'Home page',
    description: 'What visitors see first.',
    icon: 'house',
    fields: [
      { type: 'text', key: 'headline', label: 'Headline', required: true },
      { type: 'color', key: 'accent', label: 'Accent colour' },
      { type: 'boolean', key: 'has_offer', label: 'Show an offer', section: 'Offer' },
      { type: 'text', key: 'offer', label: 'What is offered', required: true, ...ofOffer },
      { type: 'money', key: 'price', label: 'Price', currency: 'EUR', ...ofOffer },
      { type: 'datetime', key: 'ends', label: 'Ends', ...ofOffer },
    ],
    settings: { single: true, public: { enabled: true } },
  });
  await definitions.create(context, {
    name: 'team_member',
    displayName: 'Team member',
    displayNamePlural: 'Team members',
    description: 'The people on the About page.',
    icon: 'users',
    fields: [
      { type: 'text', key: 'role', label: 'Role', required: true },
      { type: 'email', key: 'email', label: 'Email', unique: true },
      { type: 'date', key: 'joined', label: 'Joined', indexed: true },
      { type: 'image', key: 'portrait', label: 'Portrait' },
    ],
  });
  await definitions.create(context, {
    name: 'faq',
    displayName: 'Question',
    displayNamePlural: 'Questions',
    description: 'What customers often ask.',
    icon: 'message-circle',
    fields: [
      { type: 'rich_text', key: 'answer', label: 'Answer', required: true },
      { type: 'select', key: 'topic', label: 'Topic', options: ['Shipping', 'Returns', 'Care'] },
      { type: 'relation', key: 'author', label: 'Answered by', target: 'team_member' },
    ],
    settings: {
      sortMode: 'manual',
      public: { enabled: true },
      sitemap: { enabled: true, urlPattern: '/faq/:slug' },
    },
  });
  // A step with roles of its own waits for them on the dashboard.
  const filter = { name: { in: ['Owner', 'Admin'] } };
  const { data } = await callByName<ListPage>(context, 'users.roles.list', { filter });
  const roles = data.map(({ id }) => String(id));
  await definitions.create(context, {
    name: 'contact',
    displayName: 'Enquiry',
    displayNamePlural: 'Enquiries',
    description: 'Sent through the form at /forms/contact.',
    icon: 'inbox',
    fields: [
      { type: 'text', key: 'name', label: 'Name', required: true },
      { type: 'email', key: 'email', label: 'Email', required: true },
      { type: 'select', key: 'stage', label: 'Stage', options: ['New', 'In hand', 'Answered'] },
      { type: 'radio', key: 'about', label: 'About', options: ['An order', 'Something else'] },
      {
        type: 'text',
        key: 'order',
        label: 'Order number',
        visibleWhen: { field: 'about', equals: 'An order' },
      },
      { type: 'textarea', key: 'message', label: 'Message', required: true },
    ],
    settings: {
      states: {
        field: 'stage',
        locked: ['Answered'],
        transitions: [
          { name: 'take_on', label: 'Take it on', from: ['New'], to: 'In hand', roles },
          { name: 'answer', label: 'Mark as answered', from: ['New', 'In hand'], to: 'Answered' },
          { name: 'reopen', label: 'Reopen', from: ['Answered'], to: 'In hand' },
        ],
      },
      publicForm: {
        enabled: true,
        title: 'Write to us',
        thankYou: 'Thank you. We answer within a day.',
        deleteAfterDays: 365,
      },
    },
  });
}
