import { describe, expect, test } from '@jest/globals';
import { detach, RolledBackError, TransactionError, transaction, UniqueViolationError } from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { Boom, failureOf, gate, pause, swallow, until, useNotes } from './notes.js';

eachDatabase((db) => {
  const { open, stored, seed } = useNotes(db);

  test('statements in Promise.all queue on one connection, in order', async () => {
    const { notes, dataSource } = await open();
    const results = await transaction(() => Promise.all([notes.add(1), notes.ids(), notes.add(2), notes.ids()]));
    expect([results, dataSource.stats().total]).toEqual([[1, [1], 1, [1, 2]], 1]);
  });

  test('after one branch of Promise.all fails, none runs and nothing autocommits', async () => {
    const { notes } = await open();
    await seed(1);
    let branches: Promise<unknown>[] = [];
    const work = () => {
      branches = [notes.add(2), notes.add(1), notes.add(3), pause(50).then(() => notes.add(4))];
      return Promise.all(branches);
    };
    await expect(transaction(work)).rejects.toThrow(UniqueViolationError);
    const [, , queued, late] = await Promise.all(branches.map(failureOf));
    expect([queued, late]).toEqual([expect.any(TransactionError), expect.any(TransactionError)]);
    expect(await stored()).toEqual([1]);
  });

  test('concurrent transactions do not mix', async () => {
    const { notes } = await open();
    const work = (id: number) => async () => {
      await notes.add(id);
      await pause(1);
      await notes.add(100 + id);
      if (id % 2 === 1) throw new Boom();
    };
    const ids = Array.from({ length: 30 }, (_, id) => id);
    await Promise.allSettled(ids.map((id) => transaction(work(id))));
    const even = ids.filter((id) => id % 2 === 0);
    expect(await stored()).toEqual([...even, ...even.map((id) => 100 + id)]);
  });

  test('a write from another request survives the rollback of a transaction that awaits a timer', async () => {
    const { notes, dataSource } = await open({ pool: { max: 1 } });
    const [written, finish] = [gate(), gate()];
    const failing = transaction(async () => {
      await notes.add(1).then(written.open);
      await finish.opened;
      throw new Boom();
    }).catch(swallow);
    await written.opened;
    const other = notes.add(2);
    await until(() => dataSource.stats().waiting === 1);
    finish.open();
    await Promise.all([failing, other]);
    expect(await stored()).toEqual([2]);
  });

  test('a caught database error never turns into a false commit', async () => {
    const { notes } = await open();
    const outcome = await failureOf(
      transaction(async () => {
        await notes.add(1);
        await notes.add(1).catch(swallow);
        await notes.add(2).catch(swallow);
      }),
    );
    if (db.name === 'postgres') {
      expect(outcome).toBeInstanceOf(RolledBackError);
      expect(outcome.cause).toBeInstanceOf(UniqueViolationError);
    } else {
      expect(outcome).toEqual({ resolved: undefined });
    }
    expect(await stored()).toEqual(db.name === 'postgres' ? [] : [1, 2]);
  });

  describe('work that is not awaited', () => {
    test('is rejected once its transaction has ended, and runs when detached', async () => {
      const { notes } = await open();
      const { open: resume, opened } = gate();
      let late: Promise<Error>[] = [];
      await transaction(async () => {
        await notes.add(1);
        late = [
          opened.then(() => notes.add(2)),
          opened.then(() => transaction(() => notes.add(3))),
          transaction(() => opened.then(() => notes.add(4))),
          transaction(() => opened.then(() => notes.add(5)), { propagation: 'nested' }),
          detach(() => opened.then(() => notes.add(6))),
          opened.then(() => transaction(() => notes.add(7), { propagation: 'requires_new' })),
        ].map(failureOf);
      });
      resume();
      const refused = expect.objectContaining({ code: 'TRANSACTION', message: expect.stringContaining('detach()') });
      expect(await Promise.all(late)).toEqual([refused, refused, refused, refused, { resolved: 1 }, { resolved: 1 }]);
      expect(await stored()).toEqual([1, 6, 7]);
    });

    test('is finished before the commit when it was already asked for', async () => {
      const { notes } = await open();
      await transaction(() => void notes.add(1));
      await transaction(() => void transaction(async () => void (await notes.add(2))));
      expect(await stored()).toEqual([1, 2]);
    });

    test('rolls the transaction back when it fails while the commit waits for it', async () => {
      const { notes } = await open();
      const work = async () => {
        await notes.add(1);
        notes.add(1).catch(swallow);
      };
      await expect(transaction(work)).rejects.toThrow(RolledBackError);
      expect(await stored()).toEqual([]);
    });

    test.each([0, 30])('never commits half of a joined scope (%i ms between its halves)', async (gap) => {
      const { notes } = await open();
      let inner: Promise<unknown> | undefined;
      const transfer = async () => {
        await transaction(() => notes.add(1));
        if (gap > 0) await pause(gap);
        await notes.add(2);
      };
      const outer = transaction(() => {
        inner = failureOf(transaction(transfer));
      });
      await expect(outer).rejects.toThrow(RolledBackError);
      expect(await inner).toBeInstanceOf(TransactionError);
      expect(await stored()).toEqual([]);
    });
  });
});
