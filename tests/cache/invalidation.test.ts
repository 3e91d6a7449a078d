import { expect, test } from '@jest/globals';
import {
  affected,
  batch,
  CacheNamespace,
  CacheNamespaceRef,
  Mapper,
  Options,
  one,
  Select,
  transaction,
  UniqueViolationError,
  Update,
  UsageError,
} from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { openShop, withShopTables } from './shop.js';

const select = (sql) => [Select(sql), () => one(String)] as const;
const update = (sql) => [Update(sql), affected] as const;

eachDatabase((db) => {
  withShopTables(db);

  /** A shop with one more statement, in a namespace that shares the cache of `books` or has none. */
  async function openWith([declare, shape], options = {}, { shares = false, factory = {} } = {}) {
    @Mapper({ namespace: 'extra' })
    class Extra {
      @declare
      @Options(options)
      run() {
        return shape();
      }
    }
    if (shares) CacheNamespaceRef('books')(Extra);
    const shop = await openShop(db.dataSource(), {}, { ...factory, mappers: [Extra] });
    return { ...shop, run: () => shop.template.getMapper(Extra).run(), write: () => shop.template.update('extra.run') };
  }

  /** Whether the cached title of book 1 outlives the work. */
  async function survives({ books, queries }, work) {
    await books.title(1);
    await work();
    return (await queries(() => books.title(1))) === 0;
  }

  test('a write in another mapper reaches a cached join, and leaves other tables cached', async () => {
    const shop = await openShop(db.dataSource());
    expect(await shop.books.authorOf(1)).toBe('Austen');
    expect(await survives(shop, () => shop.authors.rename(1, 'Jane'))).toBe(true);
    expect(await shop.books.authorOf(1)).toBe('Jane');
  });

  test('a cached absence ends with a batched insert', async () => {
    const { books, queries } = await openShop(db.dataSource());
    expect(await queries(() => books.title(3).then(() => books.title(3)))).toBe(1);
    await batch(() => Promise.all([books.add(3), books.add(4)]));
    expect(await books.title(3)).toBe('New');
  });

  test("a write flushes its own namespace whatever it writes, and not another's", async () => {
    const shop = await openShop(db.dataSource());
    expect(await survives(shop, () => shop.authors.log())).toBe(true);
    expect(await survives(shop, () => shop.books.log())).toBe(false);
  });

  test('a write flushes the cache that its namespace refers to', async () => {
    const shop = await openWith(update('delete from log'), {}, { shares: true });
    expect(await survives(shop, shop.write)).toBe(false);
  });

  test('flushCache: false spares the namespace, but never the written table', async () => {
    const elsewhere = await openWith(update('delete from log'), { flushCache: false }, { shares: true });
    expect(await survives(elsewhere, elsewhere.write)).toBe(true);
    const here = await openWith(update("update book set title = 'X'"), { flushCache: false }, { shares: true });
    expect(await survives(here, here.write)).toBe(false);
  });

  test('a select with flushCache flushes its namespace and is not cached', async () => {
    const shop = await openWith(select('select max(name) from author'), { flushCache: true }, { shares: true });
    expect(await survives(shop, shop.run)).toBe(false);
    expect(await shop.queries(shop.run)).toBe(1);
  });

  test('affectData makes a select a write to everything, or to its declared tables', async () => {
    const wide = await openWith(select("select 'x'"), { affectData: true });
    expect(await survives(wide, wide.run)).toBe(false);
    const narrow = await openWith(select("select 'x'"), { affectData: true, tables: ['author'] });
    expect(await narrow.books.authorOf(1)).toBe('Austen');
    expect(await survives(narrow, narrow.run)).toBe(true);
    expect(await narrow.queries(() => narrow.books.authorOf(1))).toBe(1);
  });

  test('DDL invalidates everything', async () => {
    const shop = await openWith(update('alter table log add extra int'));
    expect(await survives(shop, shop.write)).toBe(false);
  });

  test('a refused write does not keep its table out of the cache', async () => {
    const { books, queries } = await openShop(db.dataSource());
    await expect(books.add(1)).rejects.toThrow(UniqueViolationError);
    expect(await queries(() => books.title(1).then(() => books.title(1)))).toBe(1);
  });

  test.each([
    ['the factory', {}, { cache: { views: { Names: ['main.AUTHOR'] } } }],
    ['the statement', { tables: ['author'] }, {}],
  ])('a view that %s declares follows its table', async (_name, options, factory) => {
    await db.run('create view names as select name from author where id = 1');
    try {
      const shop = await openWith(select('select name from names'), options, { shares: true, factory });
      expect(await shop.queries(() => shop.run().then(shop.run))).toBe(1);
      await shop.authors.rename(1, 'Jane');
      expect(await shop.run()).toBe('Jane');
    } finally {
      await db.run('drop view names');
    }
  });

  test('declared triggers and cascades are followed to their end, also round a circle', async () => {
    const affects = { log: ['author'], author: ['book'], book: ['log'] };
    const shop = await openShop(db.dataSource(), {}, { cache: { affects } });
    expect(await survives(shop, () => shop.authors.log())).toBe(false);
  });

  test.each([
    ['table', (cache) => cache.invalidate({ tables: ['"Book"'] })],
    ['namespace', (cache) => cache.invalidate({ namespaces: ['books'] })],
    ['everything', (cache) => cache.clear()],
  ])('a write that went past typebatis shows after invalidating by hand: %s', async (_name, invalidate) => {
    const { books, factory } = await openShop(db.dataSource());
    await books.title(1);
    await db.run("update book set title = 'Outside'");
    expect(await books.title(1)).toBe('Emma');
    await invalidate(factory.cache);
    expect(await books.title(1)).toBe('Outside');
  });

  test('invalidating by hand refuses a misspelt or empty request', async () => {
    const { cache } = (await openShop(db.dataSource())).factory;
    await expect(cache.invalidate({ namespaces: ['book'] })).rejects.toThrow(
      new UsageError('The namespace book has no cache. Did you mean books?'),
    );
    await expect(cache.invalidate({ table: ['book'] } as never)).rejects.toThrow('Did you mean tables?');
    await expect(cache.invalidate({})).rejects.toThrow('or call clear()');
  });

  test.each([
    ['the same data source', (dataSource) => dataSource],
    ['another data source', () => db.dataSource()],
  ])('a factory without caches invalidates those of a factory on %s', async (_name, sourceFor) => {
    const dataSource = db.dataSource();
    const writer = await openShop(sourceFor(dataSource), false);
    const reader = await openShop(dataSource);
    await reader.books.title(1);
    await writer.books.retitle(1, 'Lone');
    expect(await reader.books.title(1)).toBe('Lone');
    await transaction(() => writer.books.retitle(1, 'Together'));
    expect(await reader.books.title(1)).toBe('Together');
  });

  const never = {
    mysql: ['select title from book where id = 1 for update', 'select cast(now(6) as char)', 'select @n'],
    postgres: ['select title from book where id = 1 for update', 'select now()::text', "select nextval('s')::text"],
    sqlite: ["select datetime('now')", 'select hex(randomblob(4))'],
  }[db.name];
  if (db.name !== 'mysql') never.push("update book set title = title || '!' where id = 1 returning title");

  test.each(never)('neither level answers %s', async (sql) => {
    if (db.name === 'postgres') await db.run('create sequence if not exists s');
    const { run, queries } = await openWith(select(sql), {}, { shares: true });
    expect(await queries(() => run().then(run))).toBe(2);
    expect(await queries(() => transaction(() => run().then(run)))).toBe(2);
  });

  if (db.name !== 'postgres') return;

  test('UPDATE … RETURNING in a select invalidates, and is rolled back like any write', async () => {
    const { run, books } = await openWith(select("update book set title = title || '!' where id = 1 returning title"));
    await books.title(1);
    await expect(transaction(() => run().then(() => Promise.reject(new Error('no'))))).rejects.toThrow('no');
    expect(await run()).toBe('Emma!');
    expect(await books.title(1)).toBe('Emma!');
  });

  test('a write that streams its rows invalidates when the stream ends', async () => {
    const sql = "update book set title = 'Streamed' returning title";
    const { template, books } = await openWith(select(sql), { fetchSize: 1 });
    const meanwhile = new Set();
    for await (const _title of template.selectCursor('extra.run')) meanwhile.add(await books.title(1));
    expect(meanwhile).toContain('Emma');
    expect(await books.title(1)).toBe('Streamed');
  });

  test('an unknown function counts as a write to everything, unless its statement says otherwise', async () => {
    await db.run("create or replace function greet() returns text language sql as $$ select 'hello' $$");
    const unknown = await openWith(select('select greet()'));
    expect(await survives(unknown, unknown.run)).toBe(false);
    expect(await transaction(unknown.run, { readOnly: true })).toBe('hello');
    const vouched = await openWith(select('select greet()'), { affectData: false });
    expect(await survives(vouched, vouched.run)).toBe(true);
  });

  test('a transaction that sets session state neither reads nor fills level 2', async () => {
    @Mapper()
    @CacheNamespace()
    class Tenants {
      @Update("set local app.tenant = 'a'")
      enter() {
        return affected();
      }
    }
    const { books, template, queries } = await openShop(db.dataSource(), {}, { mappers: [Tenants] });
    await books.title(1);
    const work = () =>
      template
        .getMapper(Tenants)
        .enter()
        .then(() => books.title(1));
    expect(await queries(() => transaction(work).then(() => books.title(1)))).toBe(2);
  });
});
