import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { AbortError, transaction } from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { openShop, withShopTables } from './shop.js';

const times = (count, work) => Promise.all(Array.from({ length: count }, work));

eachDatabase((db) => {
  withShopTables(db);
  const open = (options?) => openShop(db.dataSource(options), { blocking: true });
  const oneConnection = { pool: { max: 1 } };

  test('many concurrent misses make one query, and each gets its own objects', async () => {
    const { books, queries } = await open();
    const lists = new Set();
    expect(await queries(() => times(20, async () => lists.add((await books.all())[0])))).toBe(1);
    expect(lists.size).toBe(20);
  });

  test('without blocking each miss makes its own', async () => {
    const { books, queries } = await openShop(db.dataSource());
    expect(await queries(() => times(5, () => books.all()))).toBe(5);
  });

  test('when the query fails, those who waited ask for themselves', async () => {
    const { books, pauseNext } = await open();
    const pause = pauseNext('before');
    const first = books.title(1);
    await pause.reached;
    const others = times(3, () => books.title(1));
    pause.resume(new Error('broken'));
    await expect(first).rejects.toThrow('broken');
    expect(await others).toEqual(['Emma', 'Emma', 'Emma']);
  });

  test('a read after a write does not join a query from before it', async () => {
    const { books, pauseNext } = await open();
    const writer = await open();
    const pause = pauseNext('after');
    const old = books.title(1);
    await pause.reached;
    await writer.books.retitle(1, 'Newer');
    const later = books.title(1);
    pause.resume();
    expect([await old, await later, await books.title(1)]).toEqual(['Emma', 'Newer', 'Newer']);
  });

  test('a caller can abort its wait', async () => {
    const { books, pauseNext } = await open();
    const pause = pauseNext('after');
    const first = books.title(1);
    await pause.reached;
    const controller = new AbortController();
    const waiting = books.title(1, controller.signal);
    controller.abort();
    await expect(waiting).rejects.toThrow(AbortError);
    pause.resume();
    expect(await first).toBe('Emma');
  });

  test.each([false, true])('the holder of the only connection does not wait (autoCommit: %s)', async (autoCommit) => {
    const { factory, Books, books } = await open(oneConnection);
    const session = factory.openSession({ autoCommit });
    await session.getMapper(Books).title(2);
    const queued = books.title(1);
    await turn();
    const own = await session.getMapper(Books).title(1);
    await session.close();
    expect([own, await queued]).toEqual(['Emma', 'Emma']);
  });

  test('transactions that miss the same entries in opposite orders both finish', async () => {
    const { books } = await open();
    const read = (ids) => transaction(async () => [await books.title(ids[0]), await books.title(ids[1])]);
    expect((await Promise.all([read([1, 2]), read([2, 1])])).flat()).toEqual(['Emma', 'Dracula', 'Dracula', 'Emma']);
  });
});
