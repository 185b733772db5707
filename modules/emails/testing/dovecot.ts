// A real IMAP server on loopback, with one account.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ImapFlow } from 'imapflow';
import { withImap } from '../bounces/imap';

const PROGRAM = '/usr/sbin/dovecot';
const NOBODY = 65_534;

export const hasDovecot = existsSync(PROGRAM);

export class Dovecot {
  readonly settings = {
    imapHost: '127.0.0.1',
    imapPort: 0,
    imapUser: 'bounces',
    imapPassword: 'pw',
  };
  readonly #folder = mkdtempSync(join(tmpdir(), 'keelson-imap-'));
  #process?: ChildProcess;

  /** After `stop`, it comes back on the same port with the same mail. */
  async start(): Promise<void> {
    this.settings.imapPort ||= await freePort();
    const [config, mail] = [join(this.#folder, 'dovecot.conf'), join(this.#folder, 'mail')];
    mkdirSync(mail, { recursive: true });
    chmodSync(this.#folder, 0o755);
    chmodSync(mail, 0o777);
    writeFileSync(config, configFor(this.#folder, this.settings.imapPort));
    this.#process = spawn(PROGRAM, ['-F', '-c', config], {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    for (let tries = 1; ; tries++) {
      try {
        return await this.use(async () => {});
      } catch (error) {
        if (tries === 200 || this.#process.exitCode !== null) throw error;
        await sleep(50);
      }
    }
  }

  use<Result>(work: (client: ImapFlow) => Promise<Result>): Promise<Result> {
    return withImap(this.settings, AbortSignal.timeout(30_000), work);
  }

  deliver(...messages: string[]): Promise<void> {
    return this.use(async (client) => {
      for (const message of messages)
        await client.append('INBOX', message.replace(/\r?\n/g, '\r\n'));
    });
  }

  async stop(): Promise<void> {
    if (this.#process?.kill()) await once(this.#process, 'exit');
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

function configFor(folder: string, port: number): string {
  const { uid, gid, username } = userInfo();
  // Dovecot refuses to read mail as root, and only root can become its own users.
  const users = `default_login_user = ${username}\ndefault_internal_user = ${username}\ndefault_internal_group = ${gid}`;
  return `${uid === 0 ? '' : users}
base_dir = ${folder}/run
state_dir = ${folder}/state
log_path = ${folder}/log
protocols = imap
listen = 127.0.0.1
ssl = no
auth_failure_delay = 0
first_valid_uid = 1
mail_location = maildir:~/Maildir
passdb {
  driver = static
  args = password=pw nodelay=y
}
userdb {
  driver = static
  args = uid=${uid || NOBODY} gid=${gid || NOBODY} home=${folder}/mail/%u
}
service anvil {
  chroot =
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
service imap-login {
  chroot =
  inet_listener imap {
    port = ${port}
  }
  inet_listener imaps {
    port = 0
  }
}
`;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
