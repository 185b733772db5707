import { appendFile, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { totalmem } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { installedVersion, ownBuild, runProgram } from './programs';

// A role named keelson would put users' new tables into our schema, by the default search path.
export const ROLE = 'postgres';
export const DATABASE = 'keelson';

const systemLocales: Record<string, string> = { darwin: 'en_US.UTF-8', win32: 'en-US' };

/** Creates the cluster beside its place and then moves it in, so that it is whole or absent. */
export async function createCluster(cluster: string): Promise<void> {
  await removeDrafts(cluster);
  const draft = await mkdtemp(`${cluster}.draft-`);
  await runProgram('initdb', draft, [
    `--username=${ROLE}`,
    '--auth=reject',
    '--encoding=UTF8',
    `--locale=${systemLocales[process.platform] ?? 'C.UTF-8'}`,
    '--locale-provider=icu',
    '--icu-locale=und',
  ]);
  await runAlone(draft, `create database ${DATABASE}`);
  await writeFile(join(draft, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n');
  await appendFile(join(draft, 'postgresql.conf'), "include_if_exists = 'keelson.conf'\n");
  await rename(draft, cluster);
}

/** A cluster's files open only under the major version of PostgreSQL that made them. */
export async function assertSameMajor(cluster: string): Promise<void> {
  const made = Number.parseInt(await readFile(join(cluster, 'PG_VERSION'), 'utf8'), 10);
  const ours = Number.parseInt(await installedVersion(), 10);
  if (made === ours) return;
  throw new Error(
    `This database is from PostgreSQL ${made}, and ${ownBuild() ? 'KEELSON_POSTGRES names' : 'this Keelson brings'} ${ours}. Run \`keelson backup --portable FILE\` with the release that made it, and \`keelson restore --force FILE\` with this one.`,
  );
}

/** Runs a statement on a cluster that is not running. */
export async function runAlone(cluster: string, statement: string): Promise<void> {
  const args = ['--single', '-c', 'exit_on_error=on', '-c', 'log_min_messages=error', 'postgres'];
  await runProgram('postgres', cluster, args, `${statement}\n`);
}

/** Written at every start. `ALTER SYSTEM` overrides any of these. */
export function clusterSettings(): string {
  const megabytes = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
  const buffers = Math.round(Math.min(Math.max(megabytes / 8, 128), 2048));
  return `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
max_connections = 200
shared_buffers = ${buffers}MB
effective_cache_size = ${Math.round(megabytes / 2)}MB
work_mem = 16MB
maintenance_work_mem = 128MB
max_wal_size = 2GB
random_page_cost = 1.1
jit = off
fsync = on
synchronous_commit = on
timezone = 'UTC'
log_timezone = 'UTC'
log_checkpoints = off
# Failed statements and their details hold users' values.
log_min_error_statement = panic
log_error_verbosity = terse
`;
}

async function removeDrafts(cluster: string): Promise<void> {
  for (const entry of await readdir(dirname(cluster))) {
    if (!entry.startsWith(`${basename(cluster)}.draft-`)) continue;
    await rm(join(dirname(cluster), entry), { recursive: true, force: true, maxRetries: 10 });
  }
}
