import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import {
  affected,
  afterCommit,
  afterRollback,
  batch,
  CacheNamespace,
  createSqlSessionFactory,
  Insert,
  Mapper,
  many,
  RolledBackError,
  Select,
  SqlSessionTemplate,
  Transactional,
  transaction,
  UniqueViolationError,
  Update,
} from 'typebatis';
import { withRollback } from 'typebatis/testing';
import { eachDatabase } from '../support/databases.js';

@Mapper()
@CacheNamespace()
class Notes {
  @Insert('insert into note (id) values (#{id})')
  add(_id: number) {
    return affected();
  }

  @Select('select id from note order by id')
  all() {
    return many(Number);
  }

  @Update('create table extra (id integer)')
  createTable() {
    return affected();
  }
}

eachDatabase((db) => {
  let notes: Notes;
  const warnings: string[] = [];
  const stored = async () => (await db.query('select id from note order by id')).map(({ id }) => Number(id));
  async function open(settings = {}) {
    const logger = { debug() {}, warn: (_fields, message) => warnings.push(message) };
    const factory = await createSqlSessionFactory({ dataSource: db.dataSource(), mappers: [Notes], logger, settings });
    return new SqlSessionTemplate(factory).getMapper(Notes);
  }

  beforeAll(async () => {
    await db.run('create table note (id integer primary key)');
    notes = await open();
  });
  beforeEach(() => db.run('delete from note'));

  test('a test sees its writes, and neither the database nor the cache keeps them', async () => {
    expect(await notes.all()).toEqual([]);
    const seen = await withRollback(async () => {
      await notes.add(1);
      await transaction(() => notes.add(2));
      await batch(() => notes.add(3));
      await transaction(() => notes.add(4), { propagation: 'requires_new' });
      await transaction(() => notes.add(5), { propagation: 'never' });
      return notes.all();
    });
    expect(seen).toEqual([1, 2, 3, 4, 5]);
    expect(await notes.all()).toEqual([]);
    expect(await stored()).toEqual([]);
  });

  test('a failing test rejects with its own error', async () => {
    const failure = new Error('expected 2');
    await expect(withRollback(() => notes.add(1).then(() => Promise.reject(failure)))).rejects.toBe(failure);
    expect(await stored()).toEqual([]);
  });

  test('a transaction that fails is undone by itself, and the test goes on', () =>
    withRollback(async () => {
      await notes.add(1);
      const failing = transaction(async () => {
        await notes.add(2);
        await transaction(() => notes.add(1));
      });
      await expect(failing).rejects.toThrow(UniqueViolationError);
      await transaction(() => notes.add(3));
      expect(await notes.all()).toEqual([1, 3]);
    }));

  test('a transaction that swallows the failure of a joined scope is rolled back, as in production', () =>
    withRollback(async () => {
      const swallowing = transaction(async () => {
        await notes.add(1);
        await transaction(() => Promise.reject(new Error('inner'))).catch(() => {});
      });
      await expect(swallowing).rejects.toThrow(RolledBackError);
      expect(await notes.all()).toEqual([]);
    }));

  test('hooks follow the outcome that the code under test sees', async () => {
    const events: string[] = [];
    const hooked = (name, work, options = {}) =>
      transaction(async () => {
        await transaction(() => afterCommit(() => events.push(`${name} committed`)), { propagation: 'nested' });
        afterRollback(() => events.push(`${name} undone`));
        await work();
      }, options).catch(() => {});
    await withRollback(async () => {
      await hooked('a', () => afterCommit(() => transaction(() => notes.add(7))));
      await hooked('b', () => Promise.reject(new Error()));
      await hooked('c', () => Promise.reject(new RangeError()), { noRollbackFor: [RangeError] });
      await hooked('d', () => afterCommit(() => Promise.reject(new Error())));
      expect(await notes.all()).toEqual([7]);
    });
    expect(events).toEqual(['a committed', 'b undone', 'c committed', 'd committed']);
    expect(warnings).toContain('An afterCommit hook failed.');
    expect(await stored()).toEqual([]);
  });

  test('isolation, mandatory, readOnly and synchronous methods behave as outside a test', async () => {
    class Service {
      @Transactional()
      double(n: number) {
        return n * 2;
      }
    }
    const serializable = { isolation: 'serializable' } as const;
    await withRollback(async () => {
      await transaction(() => transaction(() => notes.add(1), serializable), serializable);
      await expect(transaction(() => transaction(() => 0, serializable))).rejects.toThrow('isolation');
      await expect(transaction(() => 0, { propagation: 'mandatory' })).rejects.toThrow('no transaction');
      await expect(transaction(() => notes.add(2), { readOnly: true })).rejects.toThrow('read-only');
    });
    expect(await withRollback(() => new Service().double(2))).toBe(4);
  });

  test('concurrent transactions take turns', () =>
    withRollback(async () => {
      const outcomes = await Promise.allSettled([1, 1, 2].map((id) => transaction(() => notes.add(id))));
      expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
      expect(await notes.all()).toEqual([1, 2]);
    }));

  test('a scope that would commit for good is refused unless allowed', async () => {
    const audit = () => transaction(() => transaction(() => notes.add(9), { propagation: 'requires_new' }));
    await expect(withRollback(audit)).rejects.toThrow('allowCommits');
    expect(await stored()).toEqual([]);
    await withRollback(audit, { allowCommits: true });
    expect(await stored()).toEqual([9]);
  });

  test('a queued write that would fail fails the test', async () => {
    const queuing = await open({ defaultExecutorType: 'batch' });
    await expect(withRollback(() => queuing.add(1).then(() => queuing.add(1)))).rejects.toThrow(UniqueViolationError);
  });

  test(db.name === 'mysql' ? 'DDL, which commits, fails the test' : 'DDL is undone', async () => {
    const run = withRollback(() => notes.add(1).then(() => notes.createTable()));
    if (db.name === 'mysql') {
      await expect(run).rejects.toThrow(/could not undo.*Notes\.createTable/);
    } else {
      await run;
      await expect(db.query('select * from extra')).rejects.toMatchObject({
        message: expect.stringContaining('extra'),
      });
    }
  });
});

test('withRollback refuses what it cannot honour', async () => {
  await expect(withRollback(() => withRollback(() => 0))).rejects.toThrow('outermost');
  await expect(withRollback(() => 0, { allowCommit: true } as object)).rejects.toThrow('allowCommits');
  await expect(withRollback(Promise.resolve() as never)).rejects.toThrow('takes a function');
});
