// `npm run record:installation [FOLDER]`: stores an installation in use as an unpacked portable
// backup, which is mostly text. Beside it goes what its people hold, such as cookies and links.

import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { exit, say } from '@/bin/terminal';
import { takeBackup } from '@/lib/backups/backup';
import { unpackArchive } from '@/lib/backups/unpack';
import { addContent, downloadMirror, leaveWorkWaiting } from './recording/content';
import { interruptBroadcast, leaveMailWaiting, sendMail } from './recording/mail';
import { connectGoogle, leaveDeliveriesWaiting } from './recording/outside';
import { openScene } from './recording/scene';
import { mailLinks, signInEveryWay } from './recording/sign-in';
import { discuss, erasePerson, leaveRulesWaiting } from './recording/teamwork';
import { emptyTables, placeToRecord } from './releases';

await record(process.argv[2] ?? placeToRecord(''));
await exit(0);

async function record(folder: string): Promise<void> {
  const installation = join(folder, 'installation');
  if (existsSync(installation)) throw new Error(`${installation} exists. Raise the version first.`);
  await using cleanup = new AsyncDisposableStack();
  const scene = await openScene(cleanup);
  const held = {
    ...(await addContent(scene)),
    ...(await discuss(scene)),
    ...(await erasePerson(scene)),
    ...(await sendMail(scene)),
    ...(await signInEveryWay(scene)),
    ...(await mailLinks(scene)),
    // From here on no job runs, so what is queued stays queued.
    ...(await connectGoogle(scene)),
    ...(await leaveDeliveriesWaiting(scene)),
    ...(await leaveWorkWaiting(scene)),
    ...(await interruptBroadcast(scene)),
  };
  await leaveRulesWaiting(scene);
  await leaveMailWaiting(scene);
  const mirror = await downloadMirror(scene);

  const empty = await emptyTables(scene.system.sql);
  if (empty.length > 0) {
    throw new Error(
      `These tables have no rows: ${empty.join(', ')}. Fill each in its module's demo, or in testing/released/recording.`,
    );
  }

  const archive = join(scene.app.runtime.environment.dataDir, 'archive');
  await takeBackup(scene.system, archive, { portable: true });
  await mkdir(join(folder, 'mirror'), { recursive: true });
  await unpackArchive(archive, installation);
  await writeFile(join(folder, 'api-key.txt'), `${scene.apiKey}\n`);
  await writeFile(join(folder, 'held.json'), `${JSON.stringify(held, null, 2)}\n`);
  for (const [name, text] of mirror) await writeFile(join(folder, 'mirror', name), text);
  say(`Wrote ${folder}`);
}
