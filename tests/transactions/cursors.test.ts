import { beforeEach, expect, test } from '@jest/globals';
import { TransactionError, transaction } from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { Boom, failureOf, useNotes } from './notes.js';

eachDatabase((db) => {
  const { open, stored, seed } = useNotes(db);
  beforeEach(() => seed(1, 2, 3, 4, 5));
  const bumps = async () => Number((await db.query('select sum(n) as total from note'))[0]?.total);

  test('break and throw in for await leave a connection that works', async () => {
    const { notes } = await open({ pool: { max: 1 } });
    const leaveEarly = async () => {
      for await (const _ of notes.stream()) break;
      const throwing = async () => {
        for await (const _ of notes.stream()) throw new Boom();
      };
      await expect(throwing()).rejects.toThrow(Boom);
      await notes.bump(1);
    };
    await leaveEarly();
    await transaction(() => notes.add(6).then(leaveEarly));
    expect([await bumps(), (await stored()).length]).toEqual([2, 6]);
  });

  test('a query inside the loop works while the pool has room', async () => {
    const { notes } = await open();
    for await (const id of notes.stream()) await notes.bump(id);
    expect(await bumps()).toBe(5);
  });

  test('a query inside the loop on a pool of 1 works on SQLite, and elsewhere fails promptly', async () => {
    const { notes } = await open({ pool: { max: 1 } });
    const loop = async () => {
      for await (const id of notes.stream()) await notes.bump(id);
    };
    if (db.name === 'sqlite') await loop();
    else await expect(loop()).rejects.toThrow(/never end.*cursor/);
    expect(await bumps()).toBe(db.name === 'sqlite' ? 5 : 0);
  });

  test.each(['required', 'nested'] as const)(
    'a query in a %s scope inside the loop of a transaction works, or on MySQL fails at once',
    async (propagation) => {
      const { notes } = await open();
      const loop = transaction(async () => {
        for await (const id of notes.stream()) await transaction(() => notes.bump(id), { propagation });
      });
      if (db.name === 'mysql') await expect(loop).rejects.toThrow(/cursor.*occupies/);
      else await loop;
      expect(await bumps()).toBe(db.name === 'mysql' ? 0 : 5);
    },
  );

  test('a cursor left open does not hold up the commit, and cannot be read after it', async () => {
    const { notes } = await open();
    const rows = await transaction(async () => {
      await notes.add(6);
      const iterator = notes.stream()[Symbol.asyncIterator]();
      await iterator.next();
      return iterator;
    });
    const rest = async () => {
      while (!(await rows.next()).done);
    };
    expect(await failureOf(rest())).toBeInstanceOf(TransactionError);
    expect(await stored()).toHaveLength(6);
  });
});
