import { expect, test } from '@jest/globals';
import { createPool } from 'mysql2';
import {
  affected,
  BATCHED,
  batch,
  exactlyOne,
  Flush,
  flushed,
  Insert,
  Mapper,
  many,
  NotNullViolationError,
  Options,
  Param,
  RolledBackError,
  Select,
  transaction,
  UniqueViolationError,
  Update,
} from 'typebatis';
import { mysql } from 'typebatis/mysql';
import { type Book, book, open, recordingLogger, titlesIn, withBooks } from '../mapper/library.js';
import { eachDatabase } from '../support/databases.js';

@Mapper()
class Books {
  @Insert('insert into book (title, in_print) values (lower(#{title}), #{inPrint})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  add(added: Book) {
    return affected();
  }

  @Insert('insert into book (title) values (#{title})')
  addTitle(title: string) {
    return affected();
  }

  @Insert('insert into book (id, title) values ((select max(id) + 1 from book b), #{title})')
  addNext(title: string) {
    return affected();
  }

  @Insert('insert into stamp (at) values (#{at})')
  stamp(at: Date) {
    return affected();
  }

  @Insert('insert into reading (n, at, bytes) values (#{n}, #{at}, #{bytes})')
  addReading(reading) {
    return affected();
  }

  @Update('update book set in_print = false where id <= #{id}')
  retire(@Param('id') id: number) {
    return affected();
  }

  @Select('select count(*) from book')
  count() {
    return exactlyOne(Number);
  }

  @Select('select * from reading order by n')
  readings() {
    return many();
  }

  @Flush()
  flush() {
    return flushed();
  }
}

eachDatabase((db) => {
  withBooks(db, 'old');

  test('batch() sends plain inserts in chunks, and returns counts and keys', async () => {
    const logger = recordingLogger();
    const { mapper } = await open(db, Books, { logger });
    const books = Array.from({ length: 2500 }, (_, i) => book(`t${i}`));
    const results = await batch(async () => {
      for (const each of books) expect(await mapper.add(each)).toBe(BATCHED);
      for (const id of [0, 1, 3]) await mapper.retire(id);
    });
    expect(BATCHED).toBeLessThan(0);
    expect(logger.entries.map(({ rows }) => rows)).toEqual([1000, 1000, 500, 0, 1, 3]);
    expect(results).toMatchObject([
      { statementId: 'Books.add', affected: 2500, counts: books.map(() => 1), keys: books.map(({ id }) => ({ id })) },
      { statementId: 'Books.retire', affected: 4, counts: [0, 1, 3] },
    ]);
    const rows = await db.query('select id, title from book where id > 1 order by id');
    expect(rows.map(({ id, title }) => [Number(id), title])).toEqual(books.map(({ id, title }) => [id, title]));
  });

  test('batches of ever new sizes give each object its own key', async () => {
    const { mapper } = await open(db, Books);
    const books = [];
    for (let size = 1; size <= 20; size++) {
      const added = Array.from({ length: size }, (_, i) => book(`t${size}.${i}`));
      await batch(async () => {
        for (const each of added) await mapper.add(each);
      });
      books.push(...added);
    }
    const rows = await db.query('select id, title from book where id > 1 order by id');
    expect(rows.map(({ id, title }) => [Number(id), title])).toEqual(books.map(({ id, title }) => [id, title]));
  });

  test('a batch session flushes on request, before a select and before a commit', async () => {
    const { factory } = await open(db, Books);
    await using session = factory.openSession({ executorType: 'batch' });
    const books = session.getMapper(Books);
    await books.addTitle('a');
    expect(await session.flushStatements()).toMatchObject([{ counts: [1], parameters: ['a'] }]);
    await books.addTitle('b');
    expect(await books.flush()).toMatchObject([{ affected: 1 }]);
    await books.addTitle('c');
    expect(await books.count()).toBe(4);
    await books.addTitle('d');
    await session.commit();
    await books.addTitle('dropped');
    await session.rollback();
    await session.commit();
    expect(await titlesIn(db)).toEqual(['old', 'a', 'b', 'c', 'd']);
  });

  test('a failure names the statement and the rows, and nothing is kept', async () => {
    const { mapper } = await open(db, Books);
    const error = await batch(async () => {
      for (let i = 1; i <= 1200; i++) await mapper.addTitle(i === 1100 ? 'old' : `t${i}`);
    }).catch((caught) => caught);
    expect(error).toBeInstanceOf(UniqueViolationError);
    expect(error).toMatchObject({ statementId: 'Books.addTitle', batchRows: { first: 1001, last: 1200 } });
    expect(error.message).toContain('calls 1001 to 1200 of 1200');
    expect(await titlesIn(db)).toEqual(['old']);
  });

  test('batch() joins the ambient transaction, and only its own block is queued', async () => {
    const { mapper } = await open(db, Books);
    const failing = transaction(async () => {
      await batch(() => mapper.addTitle('a'));
      expect(await mapper.addTitle('b')).toBe(1);
      expect(await mapper.count()).toBe(3);
      throw new Error('no');
    });
    await expect(failing).rejects.toThrow('no');
    expect(await titlesIn(db)).toEqual(['old']);
  });

  test('a swallowed flush failure cannot end in a commit', async () => {
    const { mapper } = await open(db, Books, { settings: { defaultExecutorType: 'batch' } });
    const work = transaction(async () => {
      await mapper.addTitle('old');
      await mapper.retire(1);
      await mapper.count().catch(() => {});
    });
    await expect(work).rejects.toThrow(RolledBackError);
    expect(await mapper.addTitle('alone')).toBe(1);
  });

  test('a failed nested scope drops its own queued writes only', async () => {
    const { mapper } = await open(db, Books);
    await batch(async () => {
      await mapper.addTitle('a');
      const nested = async () => {
        await mapper.addTitle('b');
        throw new Error('no');
      };
      await transaction(nested, { propagation: 'nested' }).catch(() => {});
      await mapper.addTitle('c');
    });
    expect(await titlesIn(db)).toEqual(['old', 'a', 'c']);
  });

  test('inserts that read earlier rows go one by one', async () => {
    const { mapper } = await open(db, Books);
    await batch(() => Promise.all(['a', 'b', 'c'].map((title) => mapper.addNext(title))));
    expect(await titlesIn(db)).toEqual(['old', 'a', 'b', 'c']);
  });

  test('a queued write keeps the values that it was called with', async () => {
    await db.run(`create table stamp (at ${db.types.datetime})`);
    const { mapper } = await open(db, Books);
    const at = new Date(0);
    await batch(async () => {
      for (const year of [2020, 2021]) await mapper.stamp(at.setUTCFullYear(year) && at);
    });
    expect(await db.query('select distinct at from stamp')).toHaveLength(2);
  });

  test('a getter that moves a Date does not change the value that was read from it before', async () => {
    await db.run(`create table reading (n int, at ${db.types.datetime}, bytes ${db.types.binary})`);
    const { mapper } = await open(db, Books);
    const reading = {
      n: 0,
      at: new Date(1e12),
      get bytes() {
        this.at.setTime(1e12 + ++this.n * 1000);
        return null;
      },
    };
    await batch(() => Promise.all(Array.from({ length: 150 }, () => mapper.addReading(reading))));
    const rows = await mapper.readings().finally(() => db.run('drop table reading'));
    expect(rows.map(({ at }) => at.getTime())).toEqual(Array.from({ length: 150 }, (_, n) => 1e12 + n * 1000));
  });

  const QUEUES = {
    'at once': ({ mapper }, fill) => batch(() => fill(mapper)),
    'behind a select': ({ mapper }, fill) => batch(() => Promise.all([mapper.count(), fill(mapper)])),
    'in a savepoint': ({ mapper }, fill) =>
      batch(() => transaction(() => batch(() => fill(mapper)), { propagation: 'nested' })),
    async 'in a session'({ factory }, fill) {
      await using session = factory.openSession({ executorType: 'batch' });
      await Promise.all([session.getMapper(Books).count(), fill(session.getMapper(Books))]);
      await session.commit();
    },
  };

  test.each(Object.keys(QUEUES))('hundreds of writes may share one Date and one Buffer: %s', async (name) => {
    await db.run(`create table reading (n int, at ${db.types.datetime}, bytes ${db.types.binary})`);
    const opened = await open(db, Books);
    const expected = Array.from({ length: 1100 }, (_, n) => ({
      n,
      at: n % 7 === 0 ? null : new Date(1e12 + n * 1000),
      bytes: Buffer.from([n % 256]),
    }));
    const [at, bytes] = [new Date(), Buffer.alloc(1)];
    const add = (mapper, row) => {
      at.setTime(row.at?.getTime() ?? 0);
      return mapper.addReading({ n: row.n, at: row.at && at, bytes: bytes.fill(row.bytes) });
    };
    await QUEUES[name](opened, (mapper) => Promise.all(expected.map((row) => add(mapper, row))));
    expect(await opened.mapper.readings().finally(() => db.run('drop table reading'))).toEqual(expected);
  });
});

eachDatabase(['mysql'], (db) => {
  withBooks(db);

  test('outside strict mode, a batch still refuses NULL for a NOT NULL column', async () => {
    const pool = createPool(db.url);
    pool.on('connection', (connection) => connection.query("set sql_mode = ''"));
    const { factory, mapper } = await open(db, Books, { dataSource: mysql(pool) });
    try {
      const adding = batch(() => Promise.all(['a', null].map((title) => mapper.addTitle(title))));
      await expect(adding).rejects.toThrow(NotNullViolationError);
    } finally {
      await factory.close();
      await pool.promise().end();
    }
  });
});

eachDatabase(['postgres'], (db) => {
  withBooks(db);

  test('a count that the server did not give is null', async () => {
    await db.run(
      "create function skip() returns trigger language plpgsql as 'begin return null; end'",
      "create trigger skip before insert on book for each row when (new.title = 'b') execute function skip()",
    );
    const { mapper } = await open(db, Books);
    const results = await batch(() => Promise.all(['a', 'b', 'c'].map((title) => mapper.addTitle(title))));
    expect(results).toMatchObject([{ affected: 2, counts: [null, null, null] }]);
  });
});
