import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import config from '@/keelson.config';
import { buildRegistry } from '@/lib/app/app';
import { isLocked, tryLock, waitForLock } from '@/lib/embedded/file-lock';
import { writeHostFiles } from '@/lib/registry/host-files';
import { BUILT_MESSAGES_FILE } from '@/lib/runtime/built-messages';
import { projectRoot, readStandalone } from '../bootstrap/paths.js';
import { interrupted, unlessInterrupted } from '../interruption';
import { say } from '../terminal';
import { sourceHash } from './source-hash';

const BUILDS = '.next/builds';

export interface Build {
  /** From the project's root. Next.js learns it through KEELSON_BUILD_DIR. */
  folder: string;
  /** Until this is called, no other process builds into the folder. */
  release(): void;
}

/**
 * Finds the build of today's source, or makes it. Builds live in numbered folders, so that a new
 * one never replaces the files under a server that is still running. The part of the work that
 * holds up this process for seconds waits for `idle`.
 */
export async function ensureBuild(interruption: AbortSignal, idle?: Promise<void>): Promise<Build> {
  const standalone = readStandalone();
  if (standalone) return { folder: standalone.build, release: () => {} };
  await mkdir(inProject(BUILDS), { recursive: true });
  const turnFile = inProject(`${BUILDS}/turn.lock`);
  const turn = tryLock(turnFile) ?? (await unlessInterrupted(interruption, waitForTurn(turnFile)));
  try {
    const hash = sourceHash(projectRoot);
    const folder = (await findBuild(hash)) ?? (await build(hash, interruption, idle));
    const { release } = await waitForLock(inProject(`${folder}.lock`), 'shared');
    return { folder, release };
  } finally {
    turn.release();
  }
}

/** A build needs no database, so it can run while that is made. Call what this returns afterwards. */
export function beginBuild(
  interruption: AbortSignal,
  cleanup: AsyncDisposableStack,
): () => Promise<Build> {
  const givingUp = new AbortController();
  const signal = AbortSignal.any([interruption, givingUp.signal]);
  const idle = Promise.withResolvers<void>();
  const building = ensureBuild(signal, Promise.race([idle.promise, interrupted(signal)]));
  const settled = building.catch(() => undefined);
  cleanup.defer(async () => {
    givingUp.abort();
    (await settled)?.release();
  });
  return () => {
    idle.resolve();
    return building;
  };
}

function waitForTurn(turnFile: string): ReturnType<typeof waitForLock> {
  const notice = setTimeout(say, 1000, 'Waiting for another build…');
  return waitForLock(turnFile).finally(() => clearTimeout(notice));
}

async function findBuild(hash: string): Promise<string | undefined> {
  const stamps = (await readdir(inProject(BUILDS))).filter((name) => name.endsWith('.source'));
  for (const stamp of stamps) {
    const folder = `${BUILDS}/${Number.parseInt(stamp, 10)}`;
    const matches = (await readFile(inProject(`${folder}.source`), 'utf8')) === hash;
    if (matches && existsSync(inProject(`${folder}/BUILD_ID`))) return folder;
  }
  return undefined;
}

async function build(
  hash: string,
  interruption: AbortSignal,
  idle?: Promise<void>,
): Promise<string> {
  say('Building the admin…');
  const folder = unusedFolder();
  await rm(inProject(`${folder}.source`), { force: true });
  const registry = buildRegistry(config);
  await writeHostFiles(registry, projectRoot);
  const [messages] = await Promise.all([
    Promise.all([import('../messages/browser-parts'), idle]).then(([parts]) => {
      interruption.throwIfAborted();
      return parts.findBuiltMessages(projectRoot, registry);
    }),
    runNextBuild(folder, interruption),
  ]);
  await writeFile(inProject(`${folder}/${BUILT_MESSAGES_FILE}`), JSON.stringify(messages));
  await writeFile(inProject(`${folder}.source`), hash);
  return folder;
}

function unusedFolder(): string {
  let number = 1;
  while (isLocked(inProject(`${BUILDS}/${number}.lock`))) number++;
  return `${BUILDS}/${number}`;
}

async function runNextBuild(folder: string, interruption: AbortSignal): Promise<void> {
  interruption.throwIfAborted();
  const next = spawn(process.execPath, [inProject('bin/start/next-build.js')], {
    cwd: projectRoot,
    env: { ...process.env, NODE_ENV: 'production', KEELSON_BUILD_DIR: folder },
    detached: true,
  });
  const output: Buffer[] = [];
  for (const stream of [next.stdout, next.stderr]) stream.on('data', (data) => output.push(data));
  const stop = (): unknown => next.stdin.destroy();
  interruption.addEventListener('abort', stop);
  const [status] = await once(next, 'exit');
  interruption.removeEventListener('abort', stop);
  interruption.throwIfAborted();
  if (status !== 0) throw new Error(`${Buffer.concat(output)}\nThe build failed.`);
}

function inProject(path: string): string {
  return join(projectRoot, path);
}
