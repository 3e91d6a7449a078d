import { once } from 'node:events';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { redisStore } from 'typebatis/redis';
import { faultsIn } from '../cache/history.js';
import { eventually, openShop, withShopTables } from '../cache/shop.js';
import { describeWithServers, eachDatabase } from '../support/databases.js';
import { type Server, startRedis } from '../support/servers/index.js';
import { runInTwoProcesses, startOtherProcess } from './processes.js';

describeWithServers(['redis'], 'two processes on one Redis', () => {
  let redis: Server;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.stop());

  eachDatabase(['mysql'], (db) => {
    withShopTables(db);
    const run = (fault, rounds) =>
      runInTwoProcesses(db, { target: redis.url, storeOptions: { prefix: fault, timeout: 5000 }, fault, rounds });

    test('see no stale and no dirty row, and end when their factories close', async () => {
      const { events, hits } = await run('none', 40);
      expect(faultsIn(events)).toEqual([]);
      expect(Math.min(...hits)).toBeGreaterThan(20);
    }, 60_000);

    test.each([
      ['no version check', 5],
      ['no check of late rows', 40],
    ])(
      'see stale rows with %s',
      async (fault, rounds) => {
        expect(faultsIn((await run(fault, rounds)).events)).toContainEqual(expect.stringMatching(/^stale/));
      },
      60_000,
    );

    test('a writer that dies between its commit and the invalidation leaves nothing stale', async () => {
      const storeOptions = { lease: 1000, timeout: 5000 };
      const { books, queries } = await openShop(db.dataSource(), { store: redisStore(redis.url, storeOptions) });
      expect(await queries(() => books.title(1).then(() => books.title(1)))).toBe(1);
      const writer = startOtherProcess({ task: 'die', databaseUrl: db.url, target: redis.url, storeOptions });
      expect(await once(writer, 'exit')).toEqual([null, 'SIGKILL']);

      const titles = new Set();
      await eventually(async () => expect(await queries(async () => titles.add(await books.title(1)))).toBe(0));
      expect([...titles]).toEqual(['Last words']);
    }, 60_000);
  });
});
