import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { Redis } from 'ioredis';
import { CacheError, CacheNamespace, Mapper, many, Param, Select, transaction } from 'typebatis';
import { postgres } from 'typebatis/postgres';
import { redisStore } from 'typebatis/redis';
import { sqlite } from 'typebatis/sqlite';
import { eventually, openShop, withShopTables } from '../cache/shop.js';
import { describeWithServers, eachDatabase, track } from '../support/databases.js';
import { type Server, startRedis } from '../support/servers/index.js';
import { startTcpProxy } from '../support/tcp-proxy.js';

test.each([
  [() => redisStore('http://:secret@host'), /takes a URL such as/],
  [() => redisStore({ cluster: [] }), /takes a URL such as/],
  [() => redisStore('redis://host', { lifetim: 1 } as never), /Did you mean lifetime\?/],
  [() => redisStore('redis://host', { client: { keyPrefix: 'x' } }), /the store itself sets/],
])('bad arguments are refused %#', (make, message) => {
  expect(make).toThrow(message);
  expect(make).not.toThrow('secret');
});

describeWithServers(['redis'], 'one Redis server', () => {
  let redis: Server;
  let admin: Redis;
  let cleanUps: (() => unknown)[];

  async function startWithAdmin(args: string[] = []) {
    const server = await startRedis({ args: ['--repl-diskless-sync-delay', '0', ...args] });
    const client = new Redis(server.url, { retryStrategy: () => 20, maxRetriesPerRequest: null }).on('error', () => {});
    cleanUps.push(() => client.disconnect(), server.stop);
    return [server, client] as const;
  }

  async function proxyTo(url) {
    const proxy = await startTcpProxy(url);
    cleanUps.push(proxy.close);
    return proxy;
  }

  beforeEach(async () => {
    cleanUps = [];
    [redis, admin] = await startWithAdmin();
  });
  afterEach(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  });

  /** Reads until the cache answers, and gives every title that was seen on the way. */
  async function titlesUntilCached({ books, queries }) {
    const titles = new Set();
    await eventually(async () => expect(await queries(async () => titles.add(await books.title(1)))).toBe(0));
    return [...titles];
  }

  eachDatabase(['sqlite'], (db) => {
    withShopTables(db);
    let processes = 0;

    // Factories of one database tell each other of their writes directly. To leave only Redis between them, each
    // gets a name of its own here, and the same one in the store.
    function open(options = {}, { url = redis.url, cache = {} as object | false, factory = {} } = {}) {
      const store = redisStore(url, { lease: 300, ...options });
      const dataSource = Object.assign(db.dataSource(), { identity: `process ${processes++}` });
      const ledger = () => store.ledger?.('shop');
      return openShop(dataSource, cache, { ...factory, cache: { store: { ...store, ledger } } });
    }

    test('a process without caches, or with caching off, still invalidates', async () => {
      const reader = await open();
      const writers = [
        await open({}, { cache: false }),
        await open({}, { factory: { settings: { cacheEnabled: false } } }),
      ];
      for (const [i, { books }] of writers.entries()) {
        await titlesUntilCached(reader);
        await books.retitle(1, `Title ${i}`);
        expect(await reader.books.title(1)).toBe(`Title ${i}`);
      }
    });

    test('invalidating by hand reaches other processes', async () => {
      const [reader, other] = [await open(), await open()];
      await titlesUntilCached(reader);
      await db.run("update book set title = 'Outside'");
      await other.factory.cache.invalidate({ tables: ['book'] });
      expect(await reader.books.title(1)).toBe('Outside');
    });

    test('entries expire with the shorter of lifetime and flushInterval', async () => {
      await (await open({ lifetime: 50_000 })).books.title(1);
      await (await open({ lifetime: 50_000 }, { cache: { flushInterval: 20_000 } })).books.title(2);
      const lives = await Promise.all((await admin.keys('*')).map((key) => admin.pttl(key)));
      expect(lives.map((life) => (life < 0 ? 'never' : Math.ceil(life / 10_000))).sort()).toEqual([2, 5, 'never']);
    });

    test.each([
      ['dead', (proxy) => [proxy.refuse(), proxy.cut()]],
      ['silent', (proxy) => proxy.stall()],
    ])('with Redis %s, reads go to the database and writes fail before they commit', async (_name, fail) => {
      const proxy = await proxyTo(redis.url);
      const shop = await open({ timeout: 200 }, { url: proxy.url });
      const { books, queries, factory } = shop;
      await titlesUntilCached(shop);
      fail(proxy);
      expect(await queries(() => books.title(1).then(() => transaction(() => books.title(1))))).toBe(2);
      await expect(books.retitle(1, 'Lone')).rejects.toThrow(CacheError);
      await expect(transaction(() => books.retitle(1, 'Together'))).rejects.toThrow(CacheError);
      await expect(factory.cache.clear()).rejects.toThrow(CacheError);
      expect(await db.query('select title from book where id = 1')).toEqual([{ title: 'Emma' }]);
      expect(shop.warnings).toContainEqual(expect.stringContaining('reads go to the database'));

      proxy.resume();
      await eventually(() => books.retitle(1, 'Back'));
      expect(await titlesUntilCached(shop)).toEqual(['Back']);
    });

    test('once Redis has failed to answer, reads stop waiting for it', async () => {
      const proxy = await proxyTo(redis.url);
      const shop = await open({ timeout: 1000 }, { url: proxy.url });
      await titlesUntilCached(shop);
      proxy.stall();
      // At one timeout each, these would outlast the test.
      for (let i = 0; i < 100; i++) expect(await shop.books.title(1)).toBe('Emma');
    });

    test('a read does not wait for a server that refuses connections', async () => {
      await redis.kill();
      expect(await (await open({ timeout: 600_000 })).books.title(1)).toBe('Emma');
    });

    test('with tables named, writes to others need no Redis, and reads of others are not cached', async () => {
      const shop = await open({ tables: ['Book'], timeout: 200 });
      const { books, authors, queries, warnings } = shop;
      await titlesUntilCached(shop);
      expect(await queries(() => books.authorOf(1).then(() => books.authorOf(1)))).toBe(2);
      expect(warnings).toEqual([expect.stringContaining('books.authorOf is not cached')]);
      await redis.kill();
      expect(await authors.rename(1, 'Jane')).toBe(1);
      await expect(books.retitle(1, 'No')).rejects.toThrow(CacheError);
    });

    test("whenDown: 'write' commits, never serves the writer stale rows, and tells Redis later", async () => {
      const proxy = await proxyTo(redis.url);
      const [reader, writer] = [await open(), await open({ whenDown: 'write', timeout: 200 }, { url: proxy.url })];
      await titlesUntilCached(reader);
      await titlesUntilCached(writer);
      proxy.refuse();
      proxy.cut();
      await writer.books.retitle(1, 'Unheard');
      expect(await reader.books.title(1)).toBe('Emma');
      proxy.resume();
      expect(await titlesUntilCached(writer)).toEqual(['Unheard']);
      expect(await reader.books.title(1)).toBe('Unheard');
    });

    test('a writer that loses Redis after its commit leaves nothing stale', async () => {
      const proxy = await proxyTo(redis.url);
      const [reader, writer] = [await open(), await open({ lease: 1000, timeout: 200 }, { url: proxy.url })];
      await titlesUntilCached(reader);
      await titlesUntilCached(writer);
      const pause = writer.pauseNext('after');
      const writing = writer.books.retitle(1, 'Committed');
      await pause.reached;
      proxy.stall();
      pause.resume();
      expect(await writing).toBe(1);
      expect(await titlesUntilCached(reader)).toEqual(['Committed']);
    });

    test('a slow write renews its hold, and one that stalls past its lease still invalidates', async () => {
      const proxy = await proxyTo(redis.url);
      const [reader, writer] = [await open(), await open({ lease: 900, timeout: 5000 }, { url: proxy.url })];
      const pause = writer.pauseNext('before');
      const writing = writer.books.retitle(1, 'At last');
      await pause.reached;
      await sleep(1200);
      const whileHeld = await reader.queries(() => reader.books.title(1).then(() => reader.books.title(1)));
      proxy.stall();
      const whileStalled = await titlesUntilCached(reader);
      proxy.resume();
      pause.resume();
      await writing;
      expect([whileHeld, whileStalled, await reader.books.title(1)]).toEqual([2, ['Emma'], 'At last']);
    });

    test.each([
      ['restarts from an old dump', () => redis.kill().then(redis.restart)],
      [
        'restarts empty',
        () =>
          admin
            .flushall()
            .then(() => admin.save())
            .then(redis.restart),
      ],
      ['evicts the ledger', async () => admin.del(await admin.keys('*:ledger:*'))],
    ])('nothing is stale after Redis %s', async (_name, lose) => {
      const [reader, writer] = [await open(), await open()];
      await titlesUntilCached(reader);
      await admin.save();
      await writer.books.retitle(1, 'Newer');
      await lose();
      expect(await titlesUntilCached(reader)).toEqual(['Newer']);
    });

    test('a hold that Redis lost still covers its writer', async () => {
      const proxy = await proxyTo(redis.url);
      const options = { lease: 2000, timeout: 200 };
      const [reader, writer] = [await open(options), await open(options, { url: proxy.url })];
      await titlesUntilCached(reader);
      await titlesUntilCached(writer);
      const pause = writer.pauseNext('before');
      const writing = writer.books.retitle(1, 'Unheard');
      await pause.reached;
      proxy.stall();
      await admin.flushall();
      await reader.books.title(1);
      pause.resume();
      await writing;
      expect(await titlesUntilCached(reader)).toEqual(['Unheard']);
    });

    test('a replica serves nothing, and nothing stale once promoted without the latest write', async () => {
      const link = await proxyTo(redis.url);
      const [replica, replicaAdmin] = await startWithAdmin(['--replicaof', '127.0.0.1', String(link.port)]);
      await eventually(async () => expect(await replicaAdmin.info('replication')).toContain('master_link_status:up'));
      const cache = { database: 'shop' };
      const openOn = ({ url }) => openShop(db.dataSource(), { store: redisStore(url, { lease: 300 }) }, { cache });
      const before = await openOn(redis);
      await titlesUntilCached(before);
      await eventually(async () => expect(await replicaAdmin.dbsize()).toBe(2));
      link.stall();
      await before.books.retitle(1, 'Missed');
      await before.factory.close();
      await redis.kill();

      const after = await openOn(replica);
      expect(await after.books.title(1)).toBe('Missed');
      await replicaAdmin.replicaof('NO', 'ONE');
      expect(await titlesUntilCached(after)).toEqual(['Missed']);
    });

    test('a wrong password is reported without the password', async () => {
      await admin.config('SET', 'requirepass', 'right');
      const { books } = await open({ timeout: 300 }, { url: redis.url.replace('//', '//:hunter2@') });
      const report = inspect(await books.retitle(1, 'No').catch((error) => error), { depth: 9 });
      expect(report).toContain('WRONGPASS');
      expect(report).not.toContain('hunter2');
    });

    test('closing the last factory closes the connection, and two databases keep their own rows', async () => {
      const proxy = await proxyTo(redis.url);
      const store = redisStore(proxy.url);
      const other = track(sqlite());
      const lease = await other.acquire();
      await lease.execute({ text: "create table book as select 1 id, 'Other' title", values: [], reuse: false });
      lease.release();
      const shops = [await openShop(db.dataSource(), { store }), await openShop(other, { store })];
      expect(await titlesUntilCached(shops[0])).toEqual(['Emma']);
      await shops[0].factory.close();
      expect(await titlesUntilCached(shops[1])).toEqual(['Other']);
      await shops[1].factory.close();
      await eventually(async () => expect(proxy.links).toBe(0));
    });
  });

  eachDatabase(['postgres'], (db) => {
    withShopTables(db);

    test('a hit deep-equals the miss, and keys show a version but no value', async () => {
      @Mapper({ namespace: 'values' })
      @CacheNamespace({ store: redisStore(redis.url) })
      class Values {
        @Select(`select 9007199254740993::bigint big, '\\x00ff'::bytea data, 'NaN'::float8 nan, '-0'::float8 zero,
          array[[1, null]] grid, '2020-02-03Z'::timestamptz made, #{secret}::text secret`)
        read(@Param('secret') secret: string) {
          return many();
        }
      }
      const { template, queries } = await openShop(db.dataSource(), false, {
        mappers: [Values],
        settings: { bigint: 'bigint' },
      });
      const [data, made] = [Buffer.from([0, 255]), new Date('2020-02-03Z')];
      const row = {
        big: 9007199254740993n,
        data,
        nan: Number.NaN,
        zero: -0,
        grid: [[1, null]],
        made,
        secret: 'hunter2',
      };
      const read = async () => expect(await template.getMapper(Values).read('hunter2')).toEqual([row]);
      expect(await queries(() => read().then(read))).toBe(1);
      for (const key of await admin.keys('*')) expect(key).toMatch(/^typebatis:v1:(ledger:)?[\w-]{43}$/);
    });

    test('a named database shares its entries between addresses', async () => {
      const proxy = await proxyTo(db.url);
      const open = (dataSource) =>
        openShop(dataSource, {}, { cache: { store: redisStore(redis.url), database: 'shop' } });
      const [near, far] = [await open(db.dataSource()), await open(track(postgres(proxy.url)))];
      await near.books.title(1);
      expect(await far.queries(() => far.books.title(1))).toBe(0);
      await far.books.retitle(1, 'Newer');
      expect(await near.books.title(1)).toBe('Newer');
    });
  });
});
