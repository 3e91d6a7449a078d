import { expect, test } from '@jest/globals';
import { CommitUnknownError, ConnectionLostError, managedTransactions, transaction } from 'typebatis';
import { eachDatabase, track } from '../support/databases.js';
import { startTcpProxy } from '../support/tcp-proxy.js';
import { eventually, openShop, withShopTables } from './shop.js';

const outside = (work) => transaction(work, { propagation: 'not_supported' });
const fail = () => Promise.reject(new Error('undo'));
const noLevelOne = { settings: { localCacheScope: 'statement' } };

eachDatabase((db) => {
  withShopTables(db);

  test("a transaction's rows are published by its commit, and not by its rollback", async () => {
    const { books, queries } = await openShop(db.dataSource());
    await expect(transaction(() => books.title(1).then(fail))).rejects.toThrow('undo');
    expect(await queries(() => transaction(() => books.title(1)))).toBe(1);
    expect(await queries(() => books.title(1))).toBe(0);
    expect(await queries(() => transaction(() => books.title(1)))).toBe(0);
  });

  test('a transaction reads its own writes, and its rollback leaves the cache as it was', async () => {
    const { books, authors, queries } = await openShop(db.dataSource());
    await books.authorOf(1);
    const work = async () => {
      await authors.rename(1, 'Mine');
      expect(await books.authorOf(1)).toBe('Mine');
      await fail();
    };
    await expect(transaction(work)).rejects.toThrow('undo');
    expect(await queries(async () => expect(await books.authorOf(1)).toBe('Austen'))).toBe(0);
  });

  test("a staged entry is overtaken by the transaction's own later write", async () => {
    const { books, authors } = await openShop(db.dataSource());
    await transaction(() => books.authorOf(1).then(() => authors.rename(1, 'Later')));
    expect(await books.authorOf(1)).toBe('Later');
  });

  test('rows read before a rollback to a savepoint are not published', async () => {
    const { books, authors, queries } = await openShop(db.dataSource());
    await transaction(async () => {
      const undone = async () => {
        await books.title(2);
        await authors.rename(1, 'Undone');
        await books.authorOf(1).then(fail);
      };
      await expect(transaction(undone, { propagation: 'nested' })).rejects.toThrow('undo');
    });
    expect(await books.authorOf(1)).toBe('Austen');
    expect(await queries(() => books.title(2))).toBe(1);
  });

  test('a slow reader that returns after a writer committed does not cache its rows', async () => {
    const { books, pauseNext } = await openShop(db.dataSource());
    const writer = await openShop(db.dataSource(), false);
    const pause = pauseNext('after');
    const slow = books.title(1);
    await pause.reached;
    await writer.books.retitle(1, 'Newer');
    pause.resume();
    expect(await slow).toBe('Emma');
    expect(await books.title(1)).toBe('Newer');
  });

  test('nothing is cached while a write is on its way', async () => {
    const { books } = await openShop(db.dataSource());
    const writer = await openShop(db.dataSource(), false);
    await books.title(1);
    const pause = writer.pauseNext('after');
    const writing = writer.books.retitle(1, 'Committed');
    await pause.reached;
    const seen = await books.title(1);
    pause.resume();
    await writing;
    expect(seen).toBe('Committed');
  });
});

eachDatabase(['mysql', 'postgres'], (db) => {
  withShopTables(db);

  test('no one else sees a write, or a staged entry, before the commit', async () => {
    const { books, authors, queries } = await openShop(db.dataSource());
    await transaction(async () => {
      await books.title(2);
      expect(await queries(() => outside(() => books.title(2)))).toBe(1);
      await authors.rename(1, 'Mine');
      await books.authorOf(1);
      expect(await outside(() => books.authorOf(1))).toBe('Austen');
    });
    expect(await books.authorOf(1)).toBe('Mine');
  });

  test('an old snapshot is neither handed newer rows nor published', async () => {
    const { books } = await openShop(db.dataSource(), {}, noLevelOne);
    const work = async () => {
      await books.title(2);
      await outside(() => books.retitle(1, 'Newer').then(() => books.title(1)));
      return books.title(1);
    };
    expect(await transaction(work, { isolation: 'repeatable_read' })).toBe('Emma');
    expect(await books.title(1)).toBe('Newer');
  });

  test('a snapshot that began on the bare connection is not published', async () => {
    const { factory, Books, books } = await openShop(db.dataSource());
    const session = factory.openSession({ isolation: 'repeatable_read' });
    await (await session.getConnection()).execute({ text: 'select * from book', values: [], reuse: false });
    await books.retitle(1, 'Newer');
    const old = await session.getMapper(Books).title(1);
    await session.commit();
    await session.close();
    expect([old, await books.title(1)]).toEqual(['Emma', 'Newer']);
  });

  test('a repeatable read stays repeatable when its rows were in the cache', async () => {
    const { books } = await openShop(db.dataSource(), {}, noLevelOne);
    await books.title(1);
    const work = async () => [await books.title(1), await outside(() => books.retitle(1, 'X')), await books.title(1)];
    expect(await transaction(work, { isolation: 'repeatable_read' })).toEqual(['Emma', 1, 'Emma']);
  });

  test('a serializable transaction always asks the database', async () => {
    const { books, queries } = await openShop(db.dataSource());
    const both = () => books.title(1).then(() => books.title(2));
    await both();
    expect(await queries(() => transaction(both, { isolation: 'serializable' }))).toBe(2);
  });

  test('a commit that someone else makes, after the session has closed, leaves nothing stale', async () => {
    const { books } = await openShop(db.dataSource());
    const transactionFactory = managedTransactions({ closeConnection: false });
    const { factory, Books } = await openShop(db.dataSource(), false, { transactionFactory });
    await books.title(1);
    const connection = await factory.dataSource.acquire();
    await connection.begin({});
    const session = factory.openSession({ connection });
    await session.getMapper(Books).retitle(1, 'Theirs');
    await session.close();
    const before = await books.title(1);
    await connection.commit();
    connection.release();
    expect([before, await books.title(1)]).toEqual(['Emma', 'Theirs']);
  });

  test('rows read under read_uncommitted are not cached', async () => {
    const { books } = await openShop(db.dataSource());
    await db.run('begin', "update book set title = 'Dirty'");
    await transaction(() => books.title(1), { isolation: 'read_uncommitted' });
    await db.run('rollback');
    expect(await books.title(1)).toBe('Emma');
  });

  test.each([
    ['commit', 'COMMIT', CommitUnknownError, (work) => transaction(work)],
    ['lone write', 'Doubtful', ConnectionLostError, (work) => work()],
  ])('a %s of unknown outcome keeps its tables out of the cache for doubtTime', async (_name, text, error, run) => {
    const proxy = await startTcpProxy(db.url);
    try {
      const cache = { database: db.url, doubtTime: 1000 };
      const { books, queries } = await openShop(db.dataSource(), {}, { cache });
      const driver = (await import(`typebatis/${db.name}`))[db.name];
      const writer = await openShop(track(driver(proxy.url)), false, { cache });
      await books.title(1);
      proxy.cutAfter(text);
      await expect(run(() => writer.books.retitle(1, 'Doubtful'))).rejects.toThrow(error);
      // This stands for a commit that the server finishes after the link has gone.
      expect(await books.title(1)).toBe('Doubtful');
      await db.run("update book set title = 'Late'");
      expect(await books.title(1)).toBe('Late');
      await eventually(async () => expect(await queries(() => books.title(1))).toBe(0));
    } finally {
      await proxy.close();
    }
  });
});
