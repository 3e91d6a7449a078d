import { describe, expect, test } from '@jest/globals';
import {
  ConfigurationError,
  PoolError,
  RolledBackError,
  raw,
  TransactionError,
  type TransactionOptions,
  transaction,
  UniqueViolationError,
  UsageError,
} from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { Boom, barrier, failureOf, pause, swallow, useNotes } from './notes.js';

type Propagation = TransactionOptions['propagation'];
const NESTED = { propagation: 'nested' } as const;

eachDatabase((db) => {
  const { open, stored, seed } = useNotes(db);
  const failAfter = (work: () => unknown, options?: TransactionOptions) =>
    transaction(async () => {
      await work();
      throw new Boom();
    }, options);

  test('commits when the work resolves, and no one sees it before', async () => {
    const { notes } = await open();
    const result = await transaction(async () => {
      await notes.add(1);
      return [await notes.ids(), await stored()];
    });
    expect([result, await stored()]).toEqual([[[1], []], [1]]);
  });

  test('rolls back and passes on whatever the work rejects with', async () => {
    const { notes } = await open();
    await expect(transaction(() => notes.add(1).then(() => Promise.reject(undefined)))).rejects.toBeUndefined();
    expect(await stored()).toEqual([]);
  });

  test('holds no connection until its first statement', async () => {
    const { notes, dataSource } = await open();
    await transaction(async () => {
      await transaction(() => pause(), NESTED);
      expect(dataSource.stats().total).toBe(0);
      await notes.add(1);
      expect(dataSource.stats().active).toBe(1);
    });
  });

  test('a template refuses manual commit, rollback and close', async () => {
    const { template } = await open();
    for (const verb of ['commit', 'rollback', 'close'] as const) {
      await expect(transaction(() => template[verb]())).rejects.toThrow(UsageError);
    }
  });

  test.each<[Propagation, number[]]>([
    ['required', []],
    ['requires_new', []],
    ['nested', []],
    ['supports', [1]],
    ['not_supported', [1]],
    ['never', [1]],
  ])('with no transaction around it, a failing %s scope leaves %j', async (propagation, left) => {
    const { notes } = await open();
    await expect(failAfter(() => notes.add(1), { propagation })).rejects.toThrow(Boom);
    expect(await stored()).toEqual(left);
  });

  test('mandatory needs a transaction and never refuses one, without running the work', async () => {
    const { notes } = await open();
    await expect(transaction(() => notes.add(1), { propagation: 'mandatory' })).rejects.toThrow(/mandatory/);
    await transaction(async () => {
      await notes.add(2);
      await expect(transaction(() => notes.add(3), { propagation: 'never' })).rejects.toThrow(/never/);
    });
    expect(await stored()).toEqual([2]);
  });

  test.each<Propagation>(['required', 'supports', 'mandatory', 'nested'])(
    'a %s scope is undone with the transaction around it',
    async (propagation) => {
      const { notes } = await open();
      await expect(failAfter(() => transaction(() => notes.add(1), { propagation }))).rejects.toThrow(Boom);
      expect(await stored()).toEqual([]);
    },
  );

  test.each<Propagation>(['required', 'supports', 'mandatory'])(
    'a swallowed failure of a %s scope rolls the outer one back, which says so',
    async (propagation) => {
      const { notes } = await open();
      const error = await failureOf(
        transaction(async () => {
          await notes.add(1);
          await failAfter(() => notes.add(2), { propagation }).catch(swallow);
        }),
      );
      expect(error).toBeInstanceOf(RolledBackError);
      expect(error.cause).toBeInstanceOf(Boom);
      expect(await stored()).toEqual([]);
    },
  );

  test('a nested scope is undone alone, after a database error too, and its reads are forgotten', async () => {
    const { notes } = await open();
    await transaction(async () => {
      await notes.add(1);
      await failAfter(() => notes.add(2).then(() => notes.ids()), NESTED).catch(swallow);
      expect(await notes.ids()).toEqual([1]);
      await expect(transaction(() => notes.add(1), NESTED)).rejects.toThrow(UniqueViolationError);
      await transaction(async () => {
        await notes.add(3);
        await failAfter(() => notes.add(4), NESTED).catch(swallow);
      }, NESTED);
    });
    expect(await stored()).toEqual([1, 3]);
  });

  test('a joined failure inside a nested scope dooms only that scope', async () => {
    const { notes } = await open();
    await transaction(async () => {
      const nested = transaction(() => failAfter(() => notes.add(1)).catch(swallow), NESTED);
      await expect(nested).rejects.toThrow(RolledBackError);
      await notes.add(2);
    });
    expect(await stored()).toEqual([2]);
  });

  test('nested siblings take turns, and only the failed one is undone', async () => {
    const { notes } = await open();
    const branch = (id: number) => async () => {
      await notes.add(id);
      await pause();
      await notes.add(id + 1);
      if (id === 20) await notes.add(id);
    };
    const results = await transaction(() =>
      Promise.allSettled([...[10, 20, 30].map((id) => transaction(branch(id), NESTED)), branch(40)()]),
    );
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled', 'fulfilled']);
    expect(await stored()).toEqual([10, 11, 30, 31, 40, 41]);
  });

  describe('a second data source', () => {
    test('is refused inside a scope, with the way out', async () => {
      const [a, b] = [await open(), await open()];
      const error = await failureOf(transaction(() => a.notes.add(1).then(() => b.notes.add(2))));
      expect(error).toBeInstanceOf(TransactionError);
      expect(error.message).toMatch(/second data source.*requires_new.*not_supported/s);
      expect(await stored()).toEqual([]);
    });

    test.each<Propagation>(['requires_new', 'not_supported'])('works under %s', async (propagation) => {
      const [a, b] = [await open(), await open()];
      await seed(1);
      const seen = await transaction(async () => {
        await a.notes.add(2);
        return transaction(() => b.notes.ids(), { propagation, readOnly: true });
      });
      expect([seen, await stored()]).toEqual([[1], [1, 2]]);
    });

    test('is refused from the first statement when the option names another', async () => {
      const [a, b] = [await open(), await open()];
      const { dataSource } = a;
      await expect(transaction(() => b.notes.add(1), { dataSource })).rejects.toThrow(/second data source/);
      const joining = () => b.notes.add(1).then(() => transaction(swallow, { dataSource }));
      await expect(transaction(joining)).rejects.toThrow(/second data source/);
    });

    test('is not what a second factory on the same one is', async () => {
      const a = await open();
      const b = await open({ dataSource: a.dataSource });
      await expect(failAfter(() => a.notes.add(1).then(() => b.notes.add(2)))).rejects.toThrow(Boom);
      expect(await stored()).toEqual([]);
    });
  });

  describe('with one connection', () => {
    test.each<Propagation>(['requires_new', 'not_supported'])('%s fails at once', async (propagation) => {
      const { notes } = await open({ pool: { max: 1 } });
      const inner = () => transaction(() => notes.add(2), { propagation });
      await expect(transaction(() => notes.add(1).then(inner))).rejects.toThrow(/would never end/);
      expect(await stored()).toEqual([]);
    });

    test.each<Propagation>(['requires_new', 'not_supported'])(
      '%s also fails while its caller is still getting the connection',
      async (propagation) => {
        const { notes } = await open({ pool: { max: 1, acquireTimeout: 5000 } });
        const both = () => Promise.all([notes.add(1), transaction(() => notes.add(2), { propagation })]);
        await expect(transaction(both)).rejects.toThrow(/would never end/);
      },
    );

    test('requires_new works when it is ahead of its caller in the queue', async () => {
      const { notes } = await open({ pool: { max: 1, acquireTimeout: 5000 } });
      const inner = () => transaction(() => notes.add(1).then(() => notes.add(2)), { propagation: 'requires_new' });
      await transaction(() => Promise.all([inner(), notes.add(3)]));
      expect(await stored()).toEqual([1, 2, 3]);
    });

    test('requires_new works while its caller holds nothing yet', async () => {
      const { notes } = await open({ pool: { max: 1 } });
      await failAfter(() => transaction(() => notes.add(1), { propagation: 'requires_new' })).catch(swallow);
      expect(await stored()).toEqual([1]);
    });
  });

  if (db.name === 'sqlite') return;

  test.each<Propagation>(['requires_new', 'not_supported'])(
    'a %s scope does not see the transaction around it, and survives it',
    async (propagation) => {
      const { notes } = await open();
      let seen: number[] = [];
      await failAfter(async () => {
        await notes.add(1);
        seen = await transaction(() => notes.add(2).then(() => notes.ids()), { propagation });
        await notes.add(3);
      }).catch(swallow);
      expect([seen, await stored()]).toEqual([[2], [2]]);
    },
  );

  test('a failed requires_new scope leaves the outer one whole', async () => {
    const { notes } = await open();
    await transaction(async () => {
      await notes.add(1);
      await failAfter(() => notes.add(2), { propagation: 'requires_new' }).catch(swallow);
    });
    expect(await stored()).toEqual([1]);
  });

  test('two transactions that each open requires_new on a pool of 2: one fails and says why', async () => {
    const { notes } = await open({ pool: { max: 2 } });
    const meet = barrier(2);
    const attempt = (id: number) =>
      transaction(async () => {
        await notes.add(id);
        await meet();
        await transaction(() => notes.add(id + 1), { propagation: 'requires_new' });
      });
    const failures = (await Promise.all([10, 20].map((id) => failureOf(attempt(id))))).filter(
      (outcome) => outcome instanceof PoolError,
    );
    expect(failures.map(({ message }) => message)).toEqual([expect.stringMatching(/never end.*requires_new/)]);
    expect(await stored()).toHaveLength(2);
  });

  if (db.name !== 'mysql') return;

  test('a rollback after DDL admits that the server committed part of the work', async () => {
    const { notes } = await open();
    const work = () => notes.add(1).then(() => notes.run(raw('create table extra (id integer)')));
    await expect(failAfter(() => work().then(() => notes.add(2)))).rejects.toThrow(/only part of it was rolled back/);
    expect(await stored()).toEqual([1]);
  });
});

test.each<[object, RegExp]>([
  [{ propagation: 'REQUIRED' }, /propagation/],
  [{ readonly: true }, /Did you mean readOnly/],
  [{ timeout: 0 }, /timeout/],
  [{ retries: -1 }, /retries/],
  [{ noRollbackFor: ['Boom'] }, /error class/],
  [{ dataSource: 'main' }, /data source/],
  [{ propagation: 'never', isolation: 'serializable' }, /need a transaction/],
])('the options %j are refused', async (options, message) => {
  const error = await failureOf(transaction(swallow, options));
  expect(error).toBeInstanceOf(ConfigurationError);
  expect(error.message).toMatch(message);
});

test('a promise in place of the function is refused', async () => {
  await expect(transaction(Promise.resolve() as never)).rejects.toThrow(/takes a function/);
});
