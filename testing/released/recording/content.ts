import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { projectRoot } from '@/bin/bootstrap/paths.js';
import type { Row } from '@/lib/resources/model/description';
import { noteFault } from '@/lib/runtime/faults';
import { storeFile } from '@/modules/storage';
import { runPendingJobs } from '../../jobs';
import { runScheduled } from '../workers';
import type { Scene } from './scene';

const options = ['Oak', 'Ash'];
const EVERY_FIELD = [
  ...[
    'text',
    'email',
    'url',
    'textarea',
    'rich_text',
    'number',
    'boolean',
    'date',
    'file',
    'image',
  ].map((type) => ({ type })),
  ...['select', 'radio', 'checkbox'].map((type) => ({ type, options })),
  { type: 'relation', target: 'faq' },
].map((field) => ({ ...field, key: field.type, label: field.type }));

/** What no demo has: tables of one's own, a saved view, a linked file, a backup, a feed. */
export async function addContent(scene: Scene): Promise<object> {
  const { app, system, owner, ask } = scene;
  const music = await readFile(join(projectRoot, 'e2e/pages/music.sql'), 'utf8');
  await app.runtime.sql.begin((sql) =>
    sql.unsafe(`create schema music; set local search_path = music; ${music}`),
  );
  app.runtime.caches.clear();
  await ask('POST', '/audit/tables', { schema: 'music', table: 'album' });
  await owner.update('database.music.album', 1, { title: 'A mistake' });

  const site = { siteName: 'A released site', languages: ['en', 'de'] };
  await ask('PATCH', '/system/settings', site);
  const view = { name: 'Leavers', query: 'filter[active]=false&sort=email' };
  const { id: viewId } = await ask('POST', '/users/accounts/-/save-view', view);
  await ask('POST', '/kernel/views/pin', { id: viewId, pinned: true });
  await owner.send('POST', '/users/tenants', { name: 'Made once' }, { 'idempotency-key': 'once' });
  await noteFault(app.runtime, 'webhooks.deliver', new Error('A batch failed.'));

  const content = Buffer.from('Kept for every later release.\n');
  const { id: fileId } = await storeFile(system, { name: 'note.txt', content });
  const { id: folderId } = await owner.create('storage.folders', { name: 'Notes' });
  await ask('POST', `/storage/files/${fileId}/link`, { folderId });
  const { url } = await ask('POST', `/storage/files/${fileId}/sign`, {});
  await addTypeWithEveryField(scene, fileId);

  const [bucket] = (await owner.list('storage.buckets')).data;
  await ask('PATCH', '/backups/settings', { bucketId: bucket?.id });
  await ask('POST', '/backups/start', {});
  await runPendingJobs(app);
  await runScheduled(app, 'audit.advanceFeed');
  return { fileLink: url, folderId };
}

/** An import and the mirror wait for a worker, and a record is open in somebody's browser. */
export async function leaveWorkWaiting({ owner, ask }: Scene): Promise<object> {
  const uploaded = await owner.fetch('/api/v1/database/music/artist/-/import-upload?name=new.csv', {
    method: 'POST',
    body: 'name\nBjörk\n"Crosby, Stills & Nash"\n',
  });
  const upload = ((await uploaded.json()) as { data: Row }).data.id;
  const run = await ask('POST', '/database/music/artist/-/import', { upload });

  await ask('PATCH', '/entities/settings', { mirror: true });
  const [sample] = (await owner.list('entities.sample.data')).data;
  const visit = { pageId: 'a page', draft: { title: 'Unsaved' } };
  await ask('POST', `/entities/sample/data/${sample?.id}/attend`, visit);
  return { runId: run.id };
}

/** Each type's file, by its name. */
export async function downloadMirror({ owner }: Scene): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const { name } of (await owner.list('entities.definitions')).data) {
    const file = await owner.fetch(`/api/v1/entities/mirror/download?type=${name}`);
    files.set(`${name}.json`, await file.text());
  }
  return files;
}

async function addTypeWithEveryField({ owner }: Scene, file: string): Promise<void> {
  const type = { name: 'sample', displayName: 'Sample', fields: EVERY_FIELD };
  await owner.create('entities.definitions', type);
  const [question] = (await owner.list('entities.faq.data', 'q=abroad')).data;
  const [image] = (await owner.list('storage.files', 'q=Showroom')).data;
  await owner.create('entities.sample.data', {
    title: 'Every field',
    status: 'published',
    data: {
      text: 'Oiled "oak"',
      email: 'ada@example.com',
      url: 'https://example.com/oak',
      textarea: 'Two\nlines',
      rich_text: '<p>A <strong>strong</strong> wood</p>',
      number: 12.5,
      boolean: true,
      date: '2030-01-31',
      select: 'Oak',
      radio: 'Ash',
      checkbox: options,
      file,
      image: image?.id,
      relation: question?.id,
    },
    translations: { de: { title: 'Jedes Feld', 'data.text': 'Geölte Eiche' } },
  });
}
