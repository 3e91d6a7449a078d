import { setImmediate as turn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { CacheNamespaceRef, Column, Mapper, many, Param, Select, transaction } from 'typebatis';
import { sqlite } from 'typebatis/sqlite';
import { eachDatabase, track } from '../support/databases.js';
import { eventually, openShop, withShopTables } from './shop.js';

afterEach(() => void jest.restoreAllMocks());

function mapStore() {
  const entries = new Map<string, string>();
  return { entries, get: (key) => entries.get(key), set: (key, value) => entries.set(key, value), close: jest.fn() };
}

function reading(sql, type?) {
  @Mapper({ namespace: 'extra' })
  @CacheNamespaceRef('books')
  class Extra {
    @Select(sql)
    read(@Param('value') value?: unknown) {
      return type ? many(type) : many();
    }
  }
  return { mappers: [Extra] };
}

eachDatabase((db) => {
  withShopTables(db);

  describe.each([
    ['on the heap', () => ({})],
    ['in a store', () => ({ store: mapStore() })],
  ])('%s', (_name, cache) => {
    test('a hit deep-equals the miss, however the caller edited that', async () => {
      const [json, binary, instant] = {
        mysql: ['json', 'blob', 'datetime(3)'],
        postgres: ['jsonb', 'bytea', 'timestamptz'],
        sqlite: ['json', 'blob', 'datetime'],
      }[db.name];
      await db.run(
        'drop table if exists item',
        `create table item (big bigint, doc ${json}, data ${binary}, made ${instant}, nothing_here int)`,
        `insert into item values (9007199254740993, '{"a":[1]}', ${db.name === 'postgres' ? "'\\x00ff'" : "x'00ff'"},
          '2020-02-03 04:05:06.789${db.name === 'postgres' ? 'Z' : ''}', null)`,
      );
      const options = { ...reading('select * from item'), settings: { bigint: 'bigint' } };
      const { template, queries } = await openShop(db.dataSource(), cache(), options);
      const made = new Date('2020-02-03T04:05:06.789Z');
      const expected = {
        big: 9007199254740993n,
        doc: { a: [1] },
        data: Buffer.from([0, 255]),
        made,
        nothingHere: null,
      };
      const readAndEdit = async () => {
        const [item] = await template.selectList<typeof expected>('extra.read', { value: 1 });
        expect(item).toEqual(expected);
        item.doc.a.push(2);
        item.data.fill(7);
        item.made.setTime(0);
      };
      expect(await queries(() => readAndEdit().then(readAndEdit).then(readAndEdit))).toBe(1);
    });

    test('the key is made after rewriting, at both levels', async () => {
      let tenant = 1;
      const rewrite = ({ segments, values }) => ({
        segments: [segments[0].replace('order by id', 'where author_id = '), ''],
        values: [...values, tenant],
      });
      const { books, queries } = await openShop(db.dataSource(), cache(), { plugins: [{ name: 'tenant', rewrite }] });
      const visit = async () => {
        const titles = [];
        for (tenant of [3, 1, 2, 1]) titles.push((await books.all())[0]?.title);
        expect(titles).toEqual([undefined, 'Emma', 'Dracula', 'Emma']);
      };
      expect(await queries(() => transaction(visit).then(visit))).toBe(3);
    });
  });
});

eachDatabase(['sqlite'], (db) => {
  withShopTables(db);

  async function misses({ books, queries }, ids) {
    const missed = [];
    for (const id of ids) if (await queries(() => books.title(id))) missed.push(id);
    return missed;
  }

  test('statistics count hits and misses by namespace', async () => {
    const shop = await openShop(db.dataSource());
    expect(shop.factory.cache.stats()).toEqual({ books: { hits: 0, misses: 0, hitRatio: 0 } });
    await misses(shop, [1, 1, 1, 1]);
    expect(shop.factory.cache.stats()).toEqual({ books: { hits: 3, misses: 1, hitRatio: 0.75 } });
  });

  test('cacheEnabled and useCache switch it off', async () => {
    expect(await misses(await openShop(db.dataSource(), {}, { settings: { cacheEnabled: false } }), [1, 1])).toEqual([
      1, 1,
    ]);
    const { books, queries } = await openShop(db.dataSource());
    expect(await queries(() => books.uncached(1).then(() => books.uncached(1)))).toBe(2);
  });

  test.each([
    ['lru', [1, 2, 3, 2]],
    ['fifo', [1, 2, 3, 1, 2]],
  ])('%s evicts in its own order', async (eviction, expected) => {
    expect(await misses(await openShop(db.dataSource(), { eviction, size: 2 }), [1, 2, 1, 3, 1, 2])).toEqual(expected);
  });

  test('the collector takes weak entries, and the soft ones beyond size', async () => {
    setFlagsFromString('--expose-gc');
    const collect = () => turn().then(runInNewContext('() => gc()'));
    const weak = await openShop(db.dataSource(), { eviction: 'weak' });
    const soft = await openShop(db.dataSource(), { eviction: 'soft', size: 1 });
    await eventually(async () => expect(await misses(weak, [1, 1])).not.toEqual([1, 1]));
    await misses(soft, [1, 2]);
    await eventually(async () => expect(await misses(soft, [1, 2])).toEqual([]));
    await collect();
    expect(await misses(weak, [1])).toEqual([1]);
    expect(await misses(soft, [2, 1])).toEqual([1]);
  });

  test('an entry is served for flushInterval', async () => {
    const shop = await openShop(db.dataSource(), { flushInterval: 1000 });
    const now = jest.spyOn(performance, 'now').mockReturnValue(0);
    await misses(shop, [1]);
    now.mockReturnValue(999);
    expect(await misses(shop, [1, 2])).toEqual([2]);
    now.mockReturnValue(1000);
    expect(await misses(shop, [1, 2])).toEqual([1]);
  });

  test('readOnly shares frozen objects until the next write', async () => {
    const { books } = await openShop(db.dataSource(), { readOnly: true });
    const [first] = await books.all();
    expect(Object.isFrozen(first)).toBe(true);
    expect((await books.all())[0]).toBe(first);
    await books.retitle(1, 'Newer');
    expect((await books.all())[0].title).toBe('Newer');
  });

  test('readOnly keeps a caller from editing the dates, sets and bytes of later hits', async () => {
    const reads = async (fromDatabase) => {
      class Item {
        @Column({ typeHandler: { toDatabase: String, fromDatabase } }) title;
      }
      const { template } = await openShop(db.dataSource(), { readOnly: true }, reading('select title from book', Item));
      return async () => (await template.selectList<Item>('extra.read', { value: 1 }))[0].title;
    };
    const read = await reads(() => Object.freeze({ made: new Date(5), tags: new Set(['a']), by: new Map([[1, {}]]) }));
    const first = await read();
    for (const edit of [() => first.made.setTime(0), () => first.tags.clear(), () => first.by.delete(1)]) {
      expect(edit).toThrow(/shared by a readOnly cache/);
    }
    expect(Object.isFrozen(first.by.get(1))).toBe(true);
    expect(first.made).toStrictEqual(new Date(5));
    expect(await read()).toBe(first);
    const readBytes = await reads(() => Buffer.from('a'));
    (await readBytes()).fill(0);
    expect(await readBytes()).toEqual(Buffer.from('a'));
  });

  test.each([{}, { store: mapStore() }])('values of different types or splits have separate entries', async (cache) => {
    const { template, queries } = await openShop(db.dataSource(), cache, reading('select 1 in (#{value})'));
    const long = 'x'.repeat(2000);
    const values = [1, '1', 1n, true, null, 'null', new Date(1), new Date(2), Buffer.from('1'), `${long}a`, `${long}b`];
    const lists = [...values.map((value) => [value]), ['a', 'bc'], ['ab', 'c'], ['as1:b', ''], ['a', 'bs0:']];
    const readAll = async () => {
      for (const value of lists) await template.selectList('extra.read', { value });
    };
    // SQLite takes `true` as 1, which may make those two one query.
    expect(await queries(readAll)).toBeGreaterThanOrEqual(lists.length - 1);
    expect(await queries(readAll)).toBe(0);
  });

  test('two databases in memory that share a store keep their own rows', async () => {
    const store = mapStore();
    const ids = new Set();
    for (const dataSource of [track(sqlite(':memory:')), track(sqlite(':memory:'))]) {
      const lease = await dataSource.acquire();
      await lease.execute({ text: `create table book as select 1 id, 'T${ids.size}' title`, values: [], reuse: false });
      lease.release();
      ids.add(await (await openShop(dataSource, { store })).books.title(1));
    }
    expect([...ids]).toEqual(['T0', 'T1']);
  });

  test('a store that fails, or returns another format, only costs hits', async () => {
    const store = mapStore();
    const shop = await openShop(db.dataSource(), { store });
    await misses(shop, [1, 2]);
    const [[first, text], [second]] = store.entries;
    store.entries.set(first, text.replace('v1', 'v2')).set(second, 'rubbish');
    expect(await misses(shop, [1, 2, 1])).toEqual([1, 2]);
    jest.spyOn(store, 'get').mockRejectedValue(new Error('down') as never);
    jest.spyOn(store, 'set').mockRejectedValue(new Error('down') as never);
    expect([await shop.books.title(1), await shop.books.title(1)]).toEqual(['Emma', 'Emma']);
    expect(shop.warnings).toEqual(['The cache store failed, so reads go to the database.']);
  });

  test("a store without a ledger never serves an earlier run's entries, and closes with its last factory", async () => {
    const store = mapStore();
    const [first, second] = [await openShop(db.dataSource(), { store }), await openShop(db.dataSource(), { store })];
    await first.books.title(1);
    await first.factory.close();
    await db.run("update book set title = 'Meanwhile'");
    expect(await second.books.title(1)).toBe('Meanwhile');
    expect(store.close).toHaveBeenCalledTimes(0);
    await second.factory.close();
    expect(store.close).toHaveBeenCalledTimes(1);
  });
});

eachDatabase(['postgres'], (db) => {
  test('data sources with different search paths share a store but no entries', async () => {
    const store = mapStore();
    // A ledger makes the store a shared one.
    const ledger = { inspect: async () => ({ epoch: 'one', clock: 0, changed: 0 }), lease: 60_000, whenDown: 'fail' };
    const titleIn = async (schema) => {
      await db.run(`create schema ${schema}`, `create table ${schema}.book as select 1 id, '${schema}'::text title`);
      const dataSource = db.dataSource({ driverOptions: { options: `-c search_path=${schema}` } });
      return (await openShop(dataSource, { store: { ...store, ledger: () => ledger } })).books.title(1);
    };
    expect([await titleIn('north'), await titleIn('south')]).toEqual(['north', 'south']);
    expect(store.entries.size).toBe(2);
  });
});
