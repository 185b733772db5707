import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cp, mkdtemp, readdir, readFile, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual, promisify } from 'node:util';
import { generateDrizzleJson } from 'drizzle-kit/api';

const LINKED = ['node_modules', 'lib', 'modules'];
const COPIED = ['migrations', 'drizzle.config.ts', 'package.json', 'tsconfig.json'];

/** One message for each schema that its migrations do not add up to. Changes nothing in `root`. */
export async function migrationDrift(root: string): Promise<string[]> {
  const faults = [];
  for (const key of await keysWithSchemas(root)) {
    // A run of drizzle-kit takes seconds, so it is kept for saying what differs, or what broke.
    if (await matchesSnapshot(key, root).catch(() => false)) continue;
    faults.push(await inCopyOf(root, (scratch) => driftOf(key, scratch)));
  }
  return faults.filter((fault) => fault !== undefined);
}

async function keysWithSchemas(root: string): Promise<string[]> {
  const keys = await readdir(join(root, 'modules'));
  return ['kernel', ...keys.filter((key) => existsSync(join(root, 'modules', key, 'schema.ts')))];
}

async function matchesSnapshot(key: string, root: string): Promise<boolean> {
  const folder = join(root, 'migrations', key, 'meta');
  const snapshots = (await readdir(folder)).filter((name) => name.endsWith('_snapshot.json'));
  const latest = JSON.parse(await readFile(join(folder, snapshots.sort().at(-1) ?? ''), 'utf8'));

  const file = join(root, key === 'kernel' ? 'lib/db' : `modules/${key}`, 'schema.ts');
  const schema = await import(pathToFileURL(file).href);
  const current = generateDrizzleJson(schema, latest.prevId, undefined, 'snake_case');
  return isDeepStrictEqual(JSON.parse(JSON.stringify({ ...current, id: latest.id })), latest);
}

async function inCopyOf<Result>(
  root: string,
  work: (scratch: string) => Promise<Result>,
): Promise<Result> {
  const scratch = await mkdtemp(join(tmpdir(), 'keelson-drift-'));
  try {
    for (const name of LINKED) await symlink(join(root, name), join(scratch, name));
    for (const name of COPIED) await cp(join(root, name), join(scratch, name), { recursive: true });
    return await work(scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function driftOf(key: string, scratch: string): Promise<string | undefined> {
  const output = await generate(key, scratch);
  // drizzle-kit exits with 0 after an error or an unanswered question too, so only this will do.
  if (output.includes('No schema changes')) return undefined;

  const folder = join(scratch, 'migrations', key);
  const written = await readdir(folder).catch(() => []);
  const missing = written.find((name) => name.endsWith('_missing.sql'));
  const detail = missing ? await readFile(join(folder, missing), 'utf8') : output;
  return `The migrations of ${key} do not match its schema. Run: npx keelson generate migration ${key}\n${detail}`;
}

async function generate(key: string, scratch: string): Promise<string> {
  const args = ['node_modules/drizzle-kit/bin.cjs', 'generate', '--name=missing'];
  const env = { ...process.env, KEELSON_MODULE: key };
  const run = promisify(execFile)(process.execPath, args, { cwd: scratch, env });
  run.child.stdin?.end();
  const { stdout, stderr } = await run.catch((failure) => failure);
  return `${stdout}${stderr}`;
}
