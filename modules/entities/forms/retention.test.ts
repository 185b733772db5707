import { expect, test } from 'vitest';
import { enqueue } from '@/lib';
import { START_FIELD } from '@/lib/public/guards';
import { startToken } from '@/lib/public/start-time';
import { storeFile } from '@/modules/storage';
import { freshSite } from '@/testing';
import { DEFINITIONS, define, field, PNG } from '../testing';
import { deleteOldSubmissions } from './retention';

const site = await freshSite({ enable: ['entities'] });
const { owner, sql } = site;

async function formWith(name, senders, publicForm = {}) {
  const fields = [
    field('text', 'name'),
    field('group', 'papers', { fields: [field('file', 'cv', { multiple: true })] }),
    field('file', 'extra'),
  ];
  const settings = { publicForm: { enabled: true, ...publicForm } };
  const { id, records } = await define(owner, name, fields, { settings });
  for (const sender of senders) {
    const body = new FormData();
    body.append(START_FIELD, startToken(site.app, `entities.${name}`, Date.now() - 60_000));
    body.append('name', sender);
    body.append('papers.cv', new File([PNG], `${name}-${sender}.png`));
    await site.stranger.fetch(`/forms/${name}`, { method: 'POST', body });
  }
  const list = async () => (await owner.list(records, 'sort=title')).data;
  return { id, records, list, path: `/entities/${name}/data`, sent: await list() };
}

/** Once the wait for an undo is over. */
async function filesLeft(form) {
  await sql`update pgboss.job set start_after = now() where name = 'entities.deleteUploads'`;
  await site.runJobs();
  const files = await sql`
    select name from keelson.storage_files where starts_with(name, ${`${form}-`}) order by name`;
  return files.map(({ name }) => name.slice(form.length + 1, -4));
}

test('uploads go with a submission, deleted alone, in bulk or with its type', async () => {
  const { id, path, sent } = await formWith('job', ['a', 'b', 'c', 'd']);
  const clerk = await site.callerWith('entities.job.data.read', 'entities.job.data.delete');
  await clerk.send('DELETE', `${path}/${sent[0].id}`);
  expect(await filesLeft('job')).toEqual(['b', 'c', 'd']);
  await clerk.send('POST', `${path}/-/bulk-delete`, { ids: [sent[1].id, sent[2].id] });
  expect(await filesLeft('job')).toEqual(['d']);
  await owner.send('POST', `/entities/definitions/${id}/delete-with-records`, { records: 1 });
  expect(await filesLeft('job')).toEqual([]);
});

test('undoing a deletion at once keeps the uploads', async () => {
  const { path, sent, list } = await formWith('slip', ['a']);
  await owner.send('DELETE', `${path}/${sent[0].id}`);
  await site.runJobs();
  const [{ id }] = await sql`
    select transaction_id as id from keelson.audit_statements where op = 'delete' order by audit_statements.id desc limit 1`;
  await owner.send('POST', `/audit/transactions/${id}/undo`, {});
  expect([(await list()).length, await filesLeft('slip')]).toEqual([1, ['a']]);
});

test('a file stays if another record uses it, or if no visitor sent it', async () => {
  const { path, records, sent } = await formWith('kept', ['a', 'b']);
  const brochure = await storeFile(site.system, { name: 'kept-brochure.png', content: PNG });
  await owner.send('PATCH', `${path}/${sent[1].id}`, { data: { extra: brochure.id } });
  await owner.create(records, { title: 'Hired', data: { extra: sent[0].data.papers.cv[0] } });
  // As release 0.1.0 stored them.
  await sql`update keelson.storage_files set metadata = '{}'`;
  await owner.send('POST', `${path}/-/bulk-delete`, { ids: sent.map(({ id }) => id) });
  expect(await filesLeft('kept')).toEqual(['a', 'brochure']);
});

test('the job deletes old submissions, but none that is published or referred to', async () => {
  const senders = ['fresh', 'linked', 'old', 'published'];
  const form = await formWith('aging', senders, { deleteAfterDays: 30 });
  const other = await formWith('forever', ['old']);
  await owner.create(form.records, { title: 'typed' });
  await owner.send('PATCH', `${form.path}/${form.sent[3].id}`, { status: 'published' });
  const notes = await define(owner, 'note', [field('relation', 'about', { target: 'aging' })]);
  await owner.create(notes.records, { title: 'Note', data: { about: form.sent[1].id } });
  await sql`update keelson.entities_records
    set created_at = now() - make_interval(days => case title when 'fresh' then 29 else 31 end)`;

  await enqueue(site.system, deleteOldSubmissions, {});
  await site.runJobs();
  const titles = (await form.list()).map(({ title }) => title);
  expect(titles).toEqual(['fresh', 'linked', 'published', 'typed']);
  expect(await filesLeft('aging')).toEqual(['fresh', 'linked', 'published']);
  expect(await other.list()).toHaveLength(1);

  const set = (deleteAfterDays) =>
    owner.send('PATCH', `/entities/definitions/${form.id}`, {
      settings: { publicForm: { deleteAfterDays } },
    });
  for (const days of [0, -1, 1.5, 3651]) expect((await set(days)).status).toBe(422);
  await set(null);
  const { settings } = await owner.get(DEFINITIONS, form.id);
  expect(settings.publicForm).not.toHaveProperty('deleteAfterDays');
});
