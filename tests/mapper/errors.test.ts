import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import {
  affected,
  DatabaseError,
  Insert,
  Mapper,
  many,
  NotNullViolationError,
  Select,
  TypebatisError,
  transaction,
  UniqueViolationError,
} from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { Book, open, recordingLogger, withBooks } from './library.js';

@Mapper()
class Books {
  @Insert('insert into book (title) values (#{title})')
  add(title: string | null) {
    return affected();
  }

  @Select('select * from book where title = #{title}')
  find(title: string) {
    return many(Book);
  }

  @Select('select * from no_such_table')
  broken() {
    return many(Book);
  }
}

eachDatabase((db) => {
  withBooks(db, 'secret-title');

  test("an error carries its code, statement, SQL, cause and the caller's stack, but no value", async () => {
    const { mapper } = await open(db, Books);
    async function checkout() {
      await mapper.add('secret-title');
    }
    for (const run of [checkout, () => transaction(checkout)]) {
      const error = await run().catch((caught) => caught);
      expect(error).toBeInstanceOf(UniqueViolationError);
      expect(error).toBeInstanceOf(TypebatisError);
      expect(error).toMatchObject({ code: 'UNIQUE_VIOLATION', statementId: 'Books.add', cause: expect.anything() });
      expect(error.sql).toMatch(/^insert into book/);
      expect(error.stack).toMatch(/^UniqueViolationError: Books\.add: .*checkout/s);
      expect(inspect(error, { depth: 9 })).not.toContain('secret-title');
    }
  });

  test('failures have the same classes on every database', async () => {
    const { mapper } = await open(db, Books);
    await expect(mapper.add(null)).rejects.toThrow(NotNullViolationError);
    await expect(mapper.broken()).rejects.toThrow(DatabaseError);
  });

  test('the log has statement, SQL, time, rows and cache hit, and no value', async () => {
    const logger = recordingLogger();
    const { mapper } = await open(db, Books, { logger });
    await transaction(async () => {
      await mapper.find('secret-title');
      await mapper.find('secret-title');
    });
    await mapper.add('secret-title').catch(() => {});
    const select = {
      level: 'debug',
      statementId: 'Books.find',
      sql: expect.stringMatching(/^select/),
      rows: 1,
      duration: expect.any(Number),
    };
    expect(logger.entries).toMatchObject([
      { ...select, cache: false },
      { ...select, cache: 'level1' },
      { error: 'UNIQUE_VIOLATION' },
    ]);
    expect(inspect(logger.entries)).not.toContain('secret-title');
  });

  test('values are shown on request, and a slow statement is a warning', async () => {
    const logger = recordingLogger();
    const { mapper } = await open(db, Books, { logger, settings: { logValues: true, slowQueryThreshold: 0 } });
    const error = await mapper.add('secret-title').catch((caught) => caught);
    expect(logger.entries).toMatchObject([{ level: 'warn', values: ['secret-title'] }]);
    if (db.name !== 'sqlite') expect(inspect(error.cause)).toContain('secret-title');
  });
});
