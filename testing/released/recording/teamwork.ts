import type { Row } from '@/lib/resources/model/description';
import { runPendingJobs } from '../../jobs';
import { pollOnce } from '../workers';
import type { Scene } from './scene';

const ERASED = 'erased@example.com';
/** One more than the notices that a transaction hands out itself. */
const MANY = 11;

/** A comment has a file, a role is for customers, and someone chooses what is mailed. */
export async function discuss({ owner, ask }: Scene): Promise<object> {
  const about = { resource: 'database.music.album', recordId: '1' };
  const address = `/api/v1/comments/files?${new URLSearchParams({ ...about, name: 'sleeve.txt' })}`;
  const uploaded = await owner.fetch(address, { method: 'POST', body: 'Sleeve notes\n' });
  const { id } = ((await uploaded.json()) as { data: Row }).data;
  await ask('POST', '/database/music/album/1/comments', { text: 'For the sleeve', files: [id] });

  const role = await owner.create('users.roles', { name: 'Reseller' });
  await ask('PATCH', `/comments/roles/${role.id}`, { forCustomers: true });
  await ask('POST', '/notifications/set-preference', { kind: 'comments.reply', mail: 'none' });
  return { attachmentId: id };
}

export async function erasePerson({ app, owner, ask }: Scene): Promise<object> {
  await owner.create('users.accounts', { email: ERASED, roles: ['User'] });
  const { id } = await ask('POST', '/privacy/erase', { email: ERASED, reason: 'Ticket 7' });
  await runPendingJobs(app);
  return { receipt: (await ask('GET', `/runs/${id}`)).result };
}

/** One run is in the middle of a wait, many notices are held, and one change is yet to be seen. */
export async function leaveRulesWaiting({ app, owner }: Scene): Promise<void> {
  const { sql, caches } = app.runtime;
  await sql`create table music.wish (id serial primary key, title text not null, email text)`;
  caches.clear();
  const start = { resource: 'database.music.wish', on: 'created' };
  await owner.create('automations.rules', {
    ...start,
    name: 'Tell of wishes',
    steps: [{ type: 'notify', text: 'Someone wishes for {{title}}.' }],
  });
  const mail = { type: 'email', to: '{{email}}', text: 'About {{title}}' };
  await owner.create('automations.rules', {
    ...start,
    name: 'Answer encores',
    filter: { title: 'Encore' },
    steps: [
      { ...mail, subject: 'Noted' },
      { type: 'wait', amount: 1, unit: 'days' },
      { ...mail, subject: 'Played' },
    ],
  });

  await sql`insert into music.wish (title) select 'Song ' || n from generate_series(1, ${MANY}::int) n`;
  await owner.create(start.resource, { title: 'Encore', email: 'first@example.com' });
  await pollOnce(app, 'automations.run');
  await owner.create(start.resource, { title: 'Encore', email: 'second@example.com' });
}
