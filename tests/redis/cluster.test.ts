import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Redis } from 'ioredis';
import { faultsIn } from '../cache/history.js';
import { eventually } from '../cache/shop.js';
import { describeWithServers, eachDatabase } from '../support/databases.js';
import { freePort, type Server, startRedis } from '../support/servers/index.js';
import { runInTwoProcesses } from './processes.js';

const SLOTS = [0, 5461, 10_922, 16_384];
const password = 'p@ss word';

describeWithServers(['redis'], 'a Redis Cluster of three primaries with a replica each', () => {
  const nodes: { server: Server; admin: Redis; bus: number }[] = [];

  beforeAll(async () => {
    for (let i = 0; i < 6; i++) {
      const bus = await freePort();
      const server = await startRedis({
        args: [
          ...['--cluster-enabled', 'yes', '--cluster-port', String(bus), '--cluster-node-timeout', '1500'],
          ...['--repl-diskless-sync-delay', '0', '--requirepass', password, '--masterauth', password],
        ],
      });
      const admin = new Redis(server.url, { password }).on('error', () => {});
      await admin.call('cluster', 'set-config-epoch', i + 1);
      if (i < 3) await admin.call('cluster', 'addslotsrange', SLOTS[i], SLOTS[i + 1] - 1);
      for (const other of nodes) await admin.call('cluster', 'meet', '127.0.0.1', other.server.port, other.bus);
      nodes.push({ server, admin, bus });
    }
    for (const [i, { admin }] of nodes.slice(3).entries()) {
      const primary = await nodes[i].admin.cluster('MYID');
      await eventually(() => admin.cluster('REPLICATE', primary));
    }
    for (const { admin } of nodes) {
      await eventually(async () => {
        expect(await admin.cluster('INFO')).toContain('cluster_state:ok');
        expect(String(await admin.cluster('NODES')).match(/slave/g)).toHaveLength(3);
        expect(await admin.info('replication')).toMatch(/role:master|master_link_status:up/);
      });
    }
  }, 90_000);

  afterAll(async () => {
    for (const { admin } of nodes) admin.disconnect();
    await Promise.all(nodes.map(({ server }) => server.stop()));
  });

  eachDatabase(['mysql'], (db) => {
    test('nothing is stale when the node with the ledger is killed under load, and caching resumes', async () => {
      const ledgerOn = async ({ admin }) => (await admin.keys('*:ledger:*'))[0];
      let killedAt = 0;

      async function meanwhile() {
        // Entries spread over the primaries.
        await eventually(async () => {
          const sizes = await Promise.all(nodes.slice(0, 3).map(({ admin }) => admin.dbsize()));
          expect(sizes.filter((size) => size > 0).length).toBeGreaterThan(1);
        });
        await sleep(500);
        const index = (await Promise.all(nodes.map(ledgerOn))).findIndex(Boolean);
        const [key, heir] = [await ledgerOn(nodes[index]), nodes[index + 3].admin];
        const epoch = await nodes[index].admin.hget(key, 'epoch');
        await nodes[index].server.kill();
        killedAt = Number(process.hrtime.bigint() / 1000n);
        await eventually(async () => expect(await heir.hget(key, 'epoch')).not.toBe(epoch));
        const current = await heir.hget(key, 'epoch');
        await eventually(async () => {
          const primaries = [heir, ...nodes.filter((_, i) => i < 3 && i !== index).map(({ admin }) => admin)];
          const entries = [];
          for (const admin of primaries) {
            for (const name of await admin.keys('*')) if (name !== key) entries.push(await admin.get(name));
          }
          expect(entries.join()).toContain(current);
        });
        await sleep(500);
      }

      const cluster = nodes.map(({ server }) => server.url.replace('//', `//:${encodeURIComponent(password)}@`));
      const storeOptions = { lease: 500 };
      const { events, hits } = await runInTwoProcesses(db, {
        target: { cluster },
        storeOptions,
        rounds: 10,
        meanwhile,
      });
      expect(faultsIn(events)).toEqual([]);
      expect(Math.min(...hits)).toBeGreaterThan(0);
      const afterwards = new Set(events.filter(({ start }) => start > killedAt).map(({ kind }) => kind));
      expect([...afterwards].sort()).toEqual(['read', 'refused', 'write']);
    }, 90_000);
  });
});
