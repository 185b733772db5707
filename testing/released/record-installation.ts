// `npm run record:installation`: stores the demo as an unpacked portable backup, which is mostly text.

import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { projectRoot } from '@/bin/bootstrap/paths.js';
import { exit, say } from '@/bin/terminal';
import { type Context, callByName, createRecord, listRecords } from '@/lib';
import { takeBackup } from '@/lib/backups/backup';
import { unpackArchive } from '@/lib/backups/unpack';
import { systemContext } from '@/lib/operations/context';
import { catalogOf } from '@/lib/resources/catalog';
import { loadDemo } from '@/lib/runtime/demo';
import { storeFile } from '@/modules/storage';
import { accounts, keys, OWNER } from '@/modules/users';
import { placeToRecord, STORED_OWNER, scratchApp } from './releases';

await record(placeToRecord('installation'));
await exit(0);

async function record(folder: string): Promise<void> {
  await using cleanup = new AsyncDisposableStack();
  const app = await scratchApp(cleanup);
  const context = systemContext(app, 'cli');
  await loadDemo(app);
  await addWhatNoDemoHas(context);
  const { id: accountId } = await createRecord(context, accounts, {
    ...STORED_OWNER,
    roles: [OWNER],
  });
  const { key } = await createRecord(context, keys, { accountId });
  await warnOfEmptyModules(context);

  const archive = join(app.runtime.environment.dataDir, 'archive');
  await takeBackup(context, archive, { portable: true });
  await rm(folder, { recursive: true, force: true });
  await mkdir(dirname(folder), { recursive: true });
  await unpackArchive(archive, folder);
  await writeFile(join(dirname(folder), 'api-key.txt'), `${key}\n`);
  say(`Wrote ${folder}`);
}

async function addWhatNoDemoHas(context: Context): Promise<void> {
  const music = await readFile(join(projectRoot, 'e2e/pages/music.sql'), 'utf8');
  await context.app.runtime.sql.begin((sql) =>
    sql.unsafe(`create schema music; set local search_path = music; ${music}`),
  );
  context.app.runtime.caches.clear();
  await storeFile(context, {
    name: 'note.txt',
    content: Buffer.from('Kept for every later release.\n'),
  });
  await callByName(context, 'system.settings.update', { siteName: 'A released site' });
  await callByName(context, 'emails.settings.update', { smtpPassword: 'a stored credential' });
  await callByName(context, 'emails.send', {
    to: 'ada@example.com',
    subject: 'Hello',
    text: 'Hello',
  });
  await callByName(context, 'auth.invitations.create', { email: 'guest@example.com' });
  const [bucket] = await context.sql`select id from keelson.storage_buckets`;
  await callByName(context, 'backups.settings.update', { bucketId: bucket?.id });
  await callByName(context, 'backups.start');
}

async function warnOfEmptyModules(context: Context): Promise<void> {
  const readable = (await catalogOf(context.app)).all.filter(({ verbs }) => verbs.includes('read'));
  for (const [module, resources] of Map.groupBy(readable, ({ name }) => name.split('.')[0])) {
    const pages = await Promise.all(resources.map((resource) => listRecords(context, resource)));
    if (pages.every(({ data }) => data.length === 0)) {
      say(`The module ${module} has no records. Give it a \`demo\`.`);
    }
  }
}
