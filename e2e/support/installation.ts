import type { SpawnOptions } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { projectRoot } from '../../bin/bootstrap/paths.js';
import { embeddedPostgresUrl, startEmbeddedPostgres } from '../../lib/embedded';
import { sparePort } from './ports';
import { type Outcome, WatchedProcess } from './process';

export const READY = /^Keelson is ready at /m;

// Empty rather than absent, so that the developer's .env cannot fill them in.
const NOT_INHERITED = {
  APP_URL: '',
  DATABASE_URL: '',
  KEELSON_LOG_LEVEL: '',
  KEELSON_SECRET: '',
  KEELSON_TRUSTED_PROXIES: '',
  SMTP_URL: '',
};

interface Launcher {
  /** What stands for `keelson`. */
  command: string[];
  account?: Pick<SpawnOptions, 'uid' | 'gid'>;
}

const FROM_CHECKOUT: Launcher = { command: [process.execPath, 'bin/keelson.js'] };

/** A Keelson with a data folder and a port of its own, run as its users run it. */
export class Installation {
  readonly url: string;
  readonly dataDir: string;
  readonly variables: Record<string, string>;
  private readonly processes: WatchedProcess[] = [];
  private started?: WatchedProcess;
  private client?: postgres.Sql;

  /** Starts nothing yet. `root` is the checkout to run. */
  static async create(
    variables: Record<string, string> = {},
    root = projectRoot,
    launcher = FROM_CHECKOUT,
  ): Promise<Installation> {
    const folder = await mkdtemp(join(tmpdir(), 'keelson-'));
    return new Installation(root, folder, await sparePort(), variables, launcher);
  }

  private constructor(
    readonly root: string,
    readonly folder: string,
    port: number,
    variables: Record<string, string>,
    private readonly launcher: Launcher,
  ) {
    this.url = `http://127.0.0.1:${port}`;
    this.dataDir = join(folder, 'data');
    const place = { HOST: '127.0.0.1', PORT: String(port), KEELSON_DATA_DIR: this.dataDir };
    this.variables = { ...NOT_INHERITED, ...place, ...variables };
  }

  /** Runs `keelson start` and waits until it serves. */
  async start(...flags: string[]): Promise<WatchedProcess> {
    this.started = this.launch('start', ...flags);
    await this.started.printed(/^Keelson is ready /m);
    const databaseUrl = this.variables.DATABASE_URL || (await embeddedPostgresUrl(this.dataDir));
    if (!databaseUrl) throw new Error('The server is ready, but its database is not running.');
    await this.client?.end({ timeout: 0 });
    this.client = postgres(databaseUrl, { max: 1, onnotice: () => {} });
    return this.started;
  }

  get server(): WatchedProcess {
    if (!this.started) throw new Error('Start the installation first.');
    return this.started;
  }

  /** A client on the installation's database. */
  get sql(): postgres.Sql {
    if (!this.client) throw new Error('Start the installation first.');
    return this.client;
  }

  /** The one-time link that the start printed. */
  get setupLink(): string {
    const link = /http:\S+setup\S+/.exec(this.server.stdout)?.[0];
    if (!link) throw new Error(`No set-up link was printed:\n${this.server.output}`);
    return link;
  }

  /** Runs a `keelson` command that must succeed, and returns its stdout, trimmed. */
  async cli(...args: string[]): Promise<string> {
    const { status, stdout, stderr } = await this.tryCli(...args);
    if (status !== 0) throw new Error(`keelson ${args.join(' ')} failed:\n${stderr}`);
    return stdout.trim();
  }

  /** Runs a `keelson` command, however it ends. */
  tryCli(...args: string[]): Promise<Outcome> {
    const command = this.launch(...args);
    command.child.stdin?.end();
    return command.ended;
  }

  /** Begins a `keelson` command. */
  launch(...args: string[]): WatchedProcess {
    const [program = '', ...first] = this.launcher.command;
    return this.spawn(program, [...first, ...args]);
  }

  /** Runs a shell script, which stops at its first failure. */
  shell(script: string): Promise<Outcome> {
    return this.spawn('sh', ['-ec', script], { stdio: ['ignore', 'pipe', 'pipe'] }).ended;
  }

  /** Runs any program with this installation's variables. `remove` stops it. */
  spawn(command: string, args: string[], options: SpawnOptions = {}): WatchedProcess {
    // Playwright forces colour, which Node warns of on stderr wherever NO_COLOR is set.
    const { FORCE_COLOR: _, ...inherited } = process.env;
    const env = { ...inherited, npm_command: 'test', ...this.variables, ...options.env };
    const spawned = new WatchedProcess(command, args, {
      cwd: this.root,
      ...this.launcher.account,
      ...options,
      env,
    });
    this.processes.push(spawned);
    return spawned;
  }

  /** Stops everything, a database left by a killed server included, and deletes the data. */
  async remove(): Promise<void> {
    await this.client?.end({ timeout: 0 });
    await Promise.all(this.processes.map((spawned) => spawned.stop()));
    if (await embeddedPostgresUrl(this.dataDir)) {
      await (await startEmbeddedPostgres(this.dataDir)).stop();
    }
    await rm(this.folder, { recursive: true, force: true });
  }
}
