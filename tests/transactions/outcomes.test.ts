import { afterEach, expect, test } from '@jest/globals';
import {
  afterRollback,
  type DataSource,
  localTransactions,
  RolledBackError,
  raw,
  TransactionError,
  type TransactionFactory,
  transaction,
} from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { Boom, failureOf, swallow, useNotes } from './notes.js';

const PARTLY = /only part of it was rolled back/;

eachDatabase((db) => {
  const { open, stored } = useNotes(db);

  test('a commit of a session that waited behind a failed statement rolls back, as it reports', async () => {
    await using session = (await open()).factory.openSession();
    await session.insert('add', { id: 1 });
    const [, commit] = await Promise.all([failureOf(session.insert('add', { id: 1 })), failureOf(session.commit())]);
    expect(commit).toBeInstanceOf(RolledBackError);
    await session.commit();
    expect(await stored()).toEqual([]);
  });

  test.each(['connection', 'commit'] as const)(
    "a link lost while a user's factory awaits something in %s() is no commit",
    async (method) => {
      let armed = false;
      const transactionFactory: TransactionFactory = {
        open(request) {
          const local = localTransactions().open(request);
          let lease: Awaited<ReturnType<DataSource['acquire']>> | undefined;
          const lose = async (at: string) => armed && at === method && lease?.destroy();
          return {
            connection: (wanted) => lose('connection').then(async () => (lease = await local.connection(wanted))),
            commit: () => lose('commit').then(() => local.commit()),
            rollback: () => local.rollback(),
            close: () => local.close(),
          };
        },
      };
      const { notes } = await open({ transactionFactory });
      const work = async () => {
        await notes.add(1);
        armed = true;
        await notes.add(2);
      };
      await expect(transaction(work)).rejects.toThrow(RolledBackError);
      expect(await stored()).toEqual([]);
    },
  );

  test('a nested scope that awaits a statement of its parent fails after acquireTimeout, and says why', async () => {
    const { notes, dataSource } = await open({ pool: { acquireTimeout: 600 } });
    const work = async () => {
      const parents = notes.add(1).then(() => notes.add(2));
      const inner = () => transaction(() => notes.add(3).then(() => parents), { propagation: 'nested' });
      await transaction(inner, { propagation: 'nested' });
    };
    await expect(transaction(work)).rejects.toThrow(/nested scope.*600 ms.*acquireTimeout/);
    expect([await stored(), dataSource.stats().active]).toEqual([[], 0]);
  });
});

eachDatabase(['postgres'], (db) => {
  const { open, stored, sleep } = useNotes(db);

  test('nested siblings that are at work may keep each other waiting past acquireTimeout', async () => {
    const { notes } = await open({ pool: { acquireTimeout: 600 } });
    const sibling = (id: number) =>
      transaction(() => notes.text(sleep(0.7)).then(() => notes.add(id)), { propagation: 'nested' });
    await transaction(() => Promise.all([sibling(1), sibling(2)]));
    expect(await stored()).toEqual([1, 2]);
  });
});

eachDatabase(['mysql'], (db) => {
  const { open, stored } = useNotes(db);
  const ddl = raw('create table if not exists extra (id integer)');
  afterEach(() => db.run('unlock tables', 'drop table if exists extra'));

  test('a session admits that DDL has committed part of its work', async () => {
    const { factory, logger } = await open();
    const session = factory.openSession();
    const work = async (id: number) => {
      await session.insert('add', { id });
      await session.update('run', { sql: ddl });
      await session.insert('add', { id: id + 10 });
    };
    try {
      await work(1);
      await expect(session.rollback()).rejects.toThrow(PARTLY);
      await session.rollback();
      await work(2);
      (await session.getConnection()).destroy();
      await expect(session.insert('add', { id: 9 })).rejects.not.toThrow(/nothing in it is committed/);
      await expect(session.commit()).rejects.toThrow(PARTLY);
      await work(3);
    } finally {
      await session.close();
    }
    expect(logger.warn.mock.calls).toEqual([[expect.anything(), expect.stringMatching(PARTLY)]]);
    expect(await stored()).toEqual([1, 2, 3]);
  });

  test('DDL that times out has committed what came before it', async () => {
    const { notes } = await open();
    await db.run('create table extra (id integer)', 'lock tables extra write');
    const work = () => notes.add(1).then(() => notes.hurried(raw('/* slow */ alter table extra add n integer')));
    await expect(transaction(work)).rejects.toThrow(PARTLY);
    await db.run('unlock tables');
    expect(await stored()).toEqual([1]);
  });

  test('a nested scope does not claim to be undone after DDL', async () => {
    const { notes } = await open();
    const seen: unknown[] = [];
    const nested = async () => {
      afterRollback(() => seen.push('undone'));
      await notes.add(1);
      await notes.run(ddl);
      throw new Boom();
    };
    const work = () => transaction(nested, { propagation: 'nested' }).catch((error) => seen.push(error.message));
    await expect(transaction(work)).rejects.toThrow(PARTLY);
    expect([seen, await stored()]).toEqual([[expect.stringMatching(PARTLY)], [1]]);
  });

  test('the same DDL before and inside a nested scope does not stop the commit', async () => {
    const { notes } = await open();
    const nested = () => transaction(() => notes.run(ddl).then(() => notes.add(1)), { propagation: 'nested' });
    await transaction(() => notes.run(ddl).then(nested));
    expect(await stored()).toEqual([1]);
  });

  test('a procedure that rolls back and fails does not leave a transaction that can commit', async () => {
    const { notes } = await open();
    await db.run("create procedure give_up() begin rollback; signal sqlstate '45000'; end");
    const work = async () => {
      await notes.add(1);
      await notes.run(raw('call give_up()')).catch(swallow);
      await notes.add(2);
    };
    await expect(transaction(work)).rejects.toThrow(TransactionError);
    expect(await stored()).toEqual([]);
  });
});
