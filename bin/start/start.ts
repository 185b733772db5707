import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import type { App } from '@/lib/app/app';
import { loadDemo } from '@/lib/app/demo';
import { boot, migrate } from '@/lib/app/lifecycle';
import { startWorker } from '@/lib/jobs/worker';
import { type Environment, readEnvironment } from '@/lib/runtime/environment';
import { projectRoot } from '../bootstrap/paths.js';
import { ensureDataDir, openApp } from '../installation';
import { interrupted, unlessInterrupted, watchForInterruption } from '../interruption';
import { say } from '../terminal';
import { type Build, beginBuild } from './build';
import { checkPort, claim, listen } from './claims';
import { servingPublicSite } from './public-site';
import { preparePages, withDirectApi } from './routing';
import { superviseDatabase, watchDisk } from './supervision';
import { watchSource } from './watch';
import { createWebServer } from './web-server';

type Role = 'web' | 'worker' | 'all';

export interface StartOptions {
  /** Adds sample content, and keeps mail in the admin's mailbox. */
  demo?: boolean;
  /** `web` works no jobs. `worker` opens no port, and needs no build. */
  role?: Role;
}

/** Runs an installation until it is interrupted, then stops its parts in reverse order. */
export async function start(
  mode: 'production' | 'development',
  { demo = false, role = 'all' }: StartOptions = {},
): Promise<void> {
  Object.assign(process.env, { NODE_ENV: mode }, demo && { SMTP_URL: '' });
  process.chdir(projectRoot);
  const environment = readEnvironment();
  const stopping = new AbortController();
  const interruption = watchForInterruption(stopping);
  await using cleanup = new AsyncDisposableStack();

  await claimPlace(environment, role, cleanup);
  const needsBuild = mode === 'production' && role !== 'worker';
  const finishBuild = needsBuild ? beginBuild(interruption, cleanup) : undefined;
  if (!environment.databaseUrl) say(`Starting PostgreSQL in ${environment.dataDir}…`);
  const app = await openApp(environment, cleanup);
  cleanup.use(watchDisk(app.runtime));
  if (!environment.databaseUrl) cleanup.use(superviseDatabase(app.runtime, stopping));
  say('Migrating the database…');
  await unlessInterrupted(interruption, migrate(app));
  if (demo) {
    say('Adding sample content…');
    await unlessInterrupted(interruption, loadDemo(app, say));
  }
  if (role === 'worker') {
    await boot(app, 'job');
    await work(app, cleanup);
    console.log('Keelson is ready to work jobs.');
  } else {
    const server = createWebServer(
      finishBuild
        ? await prepareProduction(app, await finishBuild(), cleanup)
        : await prepareDevelopment(app, cleanup),
    );
    const notices = await boot(app);
    if (mode === 'production' && role === 'all') await work(app, cleanup);
    await listen(server.http, environment);
    cleanup.defer(server.stop);
    console.log([`Keelson is ready at ${environment.appUrl}`, ...notices].join('\n'));
  }

  await interrupted(interruption);
  say('Stopping…');
}

/** Processes share a data folder, unless one is the whole site, which is mostly started twice by mistake. */
async function claimPlace(
  environment: Environment,
  role: Role,
  cleanup: AsyncDisposableStack,
): Promise<void> {
  const { dataDir, databaseUrl } = environment;
  await ensureDataDir(dataDir);
  const mode = role === 'all' && !databaseUrl ? 'exclusive' : 'shared';
  const refusal = `Keelson is already running on ${dataDir}. Stop it, or set KEELSON_DATA_DIR to another folder.`;
  cleanup.defer((await claim(join(dataDir, 'server.lock'), refusal, mode)).release);
  if (role !== 'worker') await checkPort(environment);
}

async function work(app: App, cleanup: AsyncDisposableStack): Promise<void> {
  const worker = await startWorker(app);
  cleanup.defer(() => worker.stop());
}

async function prepareProduction(
  app: App,
  build: Build,
  cleanup: AsyncDisposableStack,
): Promise<RequestListener> {
  process.env.KEELSON_BUILD_DIR = build.folder;

  say('Starting the server…');
  return servingPublicSite(app, withDirectApi(app, await preparePages(app, false, cleanup)));
}

async function prepareDevelopment(
  app: App,
  cleanup: AsyncDisposableStack,
): Promise<RequestListener> {
  await watchSource(app, cleanup);
  say('Starting the server with hot reload…');
  return servingPublicSite(app, await preparePages(app, true, cleanup));
}
