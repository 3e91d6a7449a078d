import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { connectBare } from '../support/bare-client.js';
import { describeWithServers } from '../support/databases.js';
import { startMariaDb, startPostgres } from '../support/servers/index.js';

async function listening(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function query(name, server, sql) {
  const client = await connectBare(name, server.url);
  return client.query(sql).finally(() => client.close());
}

for (const [name, start] of [
  ['mysql', startMariaDb],
  ['postgres', startPostgres],
]) {
  describeWithServers([name], `a durable ${name} server`, () => {
    test('keeps its commits through a crash and a restart', async () => {
      const server = await start({ durable: true });
      try {
        await query(name, server, 'create table t as select 1 as n');
        await server.kill();
        expect(await listening(server.port)).toBe(false);
        await server.restart();
        expect(await query(name, server, 'select n from t')).toEqual([{ n: 1 }]);
      } finally {
        await server.stop();
      }
    }, 120_000);
  });
}

describeWithServers(['redis'], 'a server whose owner is killed', () => {
  test('ends too', async () => {
    const script = fileURLToPath(new URL('abandon-server.ts', import.meta.url));
    const { signal, stdout } = spawnSync(process.execPath, ['--import', 'tsx', script], { encoding: 'utf8' });
    expect(signal).toBe('SIGKILL');
    while (await listening(Number(stdout))) await sleep(50);
  });
});
