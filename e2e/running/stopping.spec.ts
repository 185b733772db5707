import { embeddedPostgresUrl } from '../../lib/embedded';
import { guideScript } from '../../testing/guide';
import { READY } from '../support/installation';
import { createRole, expect, health, ownerKey, test } from './support';

for (const { name, signal, wholeGroup } of [
  { name: 'Ctrl-C', signal: 'SIGINT', wholeGroup: true },
  { name: 'SIGTERM to npm', signal: 'SIGTERM' },
  { name: 'SIGKILL to npm alone', signal: 'SIGKILL' },
]) {
  test(`${name} stops everything, PostgreSQL included`, async ({ keelson }) => {
    const [npm, ...args] = guideScript('Start it').split(' ');
    const server = keelson.spawn(npm, args, { detached: true });
    await server.printed(READY);
    expect(await health(keelson)).toBe(200);

    process.kill(wholeGroup ? -server.child.pid : server.child.pid, signal);
    await server.ended;
    expect(await health(keelson)).toBe(0);
    expect(await embeddedPostgresUrl(keelson.dataDir)).toBeUndefined();
  });
}

test('Ctrl-C during the first start leaves a folder that starts', async ({ install }) => {
  const keelson = await install();
  const first = keelson.spawn(process.execPath, ['bin/keelson.js', 'start']);
  await first.printed(/Starting PostgreSQL/);
  expect((await first.stop('SIGINT')).stdout).toBe('');
  expect(await embeddedPostgresUrl(keelson.dataDir)).toBeUndefined();

  await keelson.start();
  expect(await health(keelson)).toBe(200);
});

test('after kill -9 the next start has every acknowledged write', async ({ keelson }) => {
  const server = await keelson.start();
  const key = await ownerKey(keelson);

  const acknowledged = [];
  async function writeUntilKilled(writer) {
    for (let count = 0; ; count++) {
      const name = `Role ${writer}-${count}`;
      const response = await createRole(keelson, key, name).catch(() => undefined);
      if (!response) return;
      expect(response.status).toBe(201);
      if (acknowledged.push(name) === 40) server.child.kill('SIGKILL');
    }
  }
  await Promise.all([1, 2, 3, 4].map(writeUntilKilled));
  expect(acknowledged.length).toBeGreaterThanOrEqual(40);

  const next = await keelson.start();
  const { data } = JSON.parse(await keelson.cli('call', 'users.roles.list', '{"limit":1000}'));
  expect(data.map((role) => role.name)).toEqual(expect.arrayContaining(acknowledged));
  expect(next.output).not.toContain('Building');
  expect((await next.stop()).status).toBe(0);
  expect(await embeddedPostgresUrl(keelson.dataDir)).toBeUndefined();
});
