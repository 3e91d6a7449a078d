import { setTimeout as delay } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  affected,
  batch,
  DatabaseError,
  Delete,
  exactlyOne,
  Insert,
  Mapper,
  many,
  Options,
  Params,
  RolledBackError,
  raw,
  Select,
  SelectKey,
  TimeoutError,
  transaction,
  UniqueViolationError,
  Update,
} from 'typebatis';
import { failureOf, untilSleeping } from '../drivers/borrow.js';
import { open, recordingLogger } from '../mapper/library.js';
import { eachDatabase } from '../support/databases.js';
import { countingRoundTrips } from '../support/round-trips.js';

@Mapper()
class Items {
  @Insert('insert into item (code, n) values (#{code}, #{n})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  add(item) {
    return affected();
  }

  @Insert('insert into item (code, n) values (#{code}, #{n})')
  @SelectKey({ statement: 'select last_insert_id();', keyProperty: 'id', databaseId: 'mysql' })
  @SelectKey({ statement: "select currval('item_id_seq')", keyProperty: 'id' })
  addAndAsk(item) {
    return affected();
  }

  @Insert('insert into item (code, n) values (#{code}, #{n})')
  @SelectKey({ statement: 'select count(*) from item', keyProperty: 'id' })
  addAndCount(item) {
    return affected();
  }

  @Insert('insert into item (code, n) select null, n from item where id = #{n}')
  @SelectKey({ statement: 'select last_insert_id()', keyProperty: 'id', databaseId: 'mysql' })
  @SelectKey({ statement: 'select lastval()', keyProperty: 'id' })
  copy(item) {
    return affected();
  }

  @Insert(
    'insert into line (note, amount, ratio, at, bytes) values (#{note}, #{amount}, #{ratio,jdbcType=DOUBLE}, #{at}, #{bytes})',
  )
  addLine(line) {
    return affected();
  }

  @Update('update item set n = n + #{by} where n <= #{most} -- all that are low')
  @Params('most', 'by')
  bump(most, by) {
    return affected();
  }

  @Update('update item set code = #{code} where id = #{id};')
  @Params('id', 'code')
  rename(id, code) {
    return affected();
  }

  @Update('update line set amount = amount + #{amount}, note = concat(note, #{at}) where note <> #{note}')
  adjust(line) {
    return affected();
  }

  @Delete('delete from item where n = #{n}')
  remove(n) {
    return affected();
  }

  @Update('${sql}')
  run(sql, signal?) {
    return affected();
  }

  @Update('${head} #{value} ${tail}')
  @Params('head', 'value', 'tail')
  around(head, value, tail) {
    return affected();
  }

  @Update('update item set n = n + 1 where id = 1 and ${wait}')
  @Options({ timeout: 1500 })
  slowly(wait) {
    return affected();
  }

  @Select('select at from line order by id')
  times() {
    return many(Date);
  }

  @Select('select count(*) from item')
  count() {
    return exactlyOne(Number);
  }
}

const times = (count, call) =>
  batch(async () => {
    for (let i = 1; i <= count; i++) await call(i);
  });
const noted = (note) => ({ note, amount: 0, ratio: 0, at: null, bytes: null });

eachDatabase(['mysql', 'postgres'], (db) => {
  const onMysql = db.name === 'mysql';
  const options = { pool: { max: 1 }, ...(onMysql && { multipleStatements: true }) };
  const counting = countingRoundTrips(db);
  const openItems = async (more = {}) =>
    (await open(db, Items, { dataSource: db.dataSource(options), ...more })).mapper;
  const sleep = (seconds) => raw(onMysql ? `sleep(${seconds}) = 0` : `pg_sleep(${seconds}) is not null`);
  const create = () =>
    db.run(
      `create table item (id ${db.types.id}, code varchar(20) unique, n int)`,
      `create table line (id ${db.types.id}, note text, amount decimal(30, 10), ratio double precision,
        at ${onMysql ? 'datetime(6)' : 'timestamp'}, bytes ${onMysql ? 'blob' : 'bytea'})${onMysql ? ' charset utf8mb4' : ''}`,
      "insert into item (code, n) values ('a', 0), ('b', 1), ('c', 2)",
    );
  const drop = () => db.run('drop table item, line');
  beforeEach(create);
  afterEach(drop);

  test('hundreds of mixed writes take a few round trips', async () => {
    const { dataSource, tripsOf } = await counting(options);
    const { mapper } = await open(db, Items, { dataSource });
    const mixed = async (i) => {
      await mapper.add({ code: null, n: i });
      await mapper.addLine(noted('é\\'));
      await mapper.remove(i);
    };
    expect(await tripsOf(() => times(500, (i) => mapper.bump(0, i)))).toBeLessThanOrEqual(10);
    expect(await tripsOf(() => times(100, mixed))).toBeLessThanOrEqual(10);
  });

  test('short runs of inserts with generated keys take a few round trips', async () => {
    const { dataSource, tripsOf } = await counting(options);
    const { mapper } = await open(db, Items, { dataSource });
    const order = async (i) => {
      await mapper.addLine(noted('order'));
      for (let line = 0; line <= i % 3; line++) await mapper.add({ code: null, n: i });
    };
    expect(await tripsOf(() => times(100, order))).toBeLessThanOrEqual(10);
  });

  test('a selectKey that asks for the last key travels with its insert', async () => {
    const { dataSource, tripsOf } = await counting(options);
    const seen = [];
    const statement = (call, proceed) => proceed(call).finally(() => seen.push(call.statement.id));
    const { mapper } = await open(db, Items, { dataSource, plugins: [{ name: 'watch', statement }] });
    let [added, results] = [[], []];
    const work = async () => {
      added = Array.from({ length: 600 }, (_, n) => ({ code: null, n }));
      results = await times(600, (i) => mapper.addAndAsk(added[i - 1]));
    };
    expect(await tripsOf(work)).toBeLessThanOrEqual(10);
    expect(added).toEqual(await db.query('select id, code, n from item where id > 603 order by id'));
    expect(results[0].keys).toEqual(added.map(({ id }) => ({ id })));
    expect(seen.slice(-1200)).toEqual(added.flatMap(() => ['Items.addAndAsk', 'Items.addAndAsk!selectKey']));
  });

  test('an object that is inserted twice ends with its later key, whichever answer a plugin holds longer', async () => {
    let answers = 0;
    const statement = (call, proceed) => proceed(call).then((outcome) => delay(answers++ % 3 === 1 ? 5 : 0, outcome));
    const items = await openItems({ plugins: [{ name: 'uneven', statement }] });
    for (const id of [5, 7]) {
      const item = { code: null, n: 0 };
      await batch(() => items.addAndAsk(item).then(() => items.add(item)));
      expect(item.id).toBe(id);
    }
  });

  test('in auto-commit, a short run of inserts with keys is still one statement', async () => {
    const { factory } = await open(db, Items, { dataSource: db.dataSource(options) });
    await using session = factory.openSession({ autoCommit: true, executorType: 'batch' });
    for (const code of ['x', 'y', 'a']) await session.getMapper(Items).add({ code, n: 9 });
    await expect(session.flushStatements()).rejects.toThrow(UniqueViolationError);
    expect(await db.query('select id from item where n = 9')).toEqual([]);
  });

  test("a plugin's typed array is stored byte for byte", async () => {
    const bytes = new Float32Array([0, 1.5]).subarray(1);
    const rewrite = ({ segments, values }) => ({ segments, values: values.with(-1, bytes) });
    const items = await openItems({ plugins: [{ name: 'vector', rewrite }] });
    await batch(() => items.addLine(noted('')));
    const [row] = await db.query('select bytes from line');
    expect(Buffer.from(row.bytes).toString('hex')).toBe('0000c03f');
  });

  test('microseconds and early years come through a long batch in another time zone', async () => {
    const items = await openItems({ dataSource: db.dataSource({ ...options, timezone: '-03:30' }) });
    const stamps = "('2024-01-01 00:00:00.000123'), ('0050-06-01 00:00:00')";
    await db.run(`insert into line (at) values ${stamps}`);
    const read = await items.times();
    await times(300, (i) => items.addLine({ ...noted(''), at: read[i % 2] }));
    const groups = await db.query('select count(*) as n from line group by at');
    expect(groups.map(({ n }) => Number(n))).toEqual([151, 151]);
  });

  test('a failed insert with a selectKey names its call, and no object keeps a key', async () => {
    const items = await openItems();
    const added = ['x', 'y', 'z', 'a', 'w'].map((code) => ({ code, n: 0 }));
    const error = await failureOf(times(5, (i) => items.addAndAsk(added[i - 1])));
    expect(error).toBeInstanceOf(UniqueViolationError);
    expect(error).toMatchObject({ statementId: 'Items.addAndAsk', batchRows: { first: 4, last: 4 } });
    expect(added.filter(({ id }) => id !== undefined)).toEqual([]);
  });

  test('a selectKey that reads a table leaves no stale rows in the session cache', async () => {
    const items = await openItems();
    await transaction(async () => {
      await batch(() => items.addAndCount({ code: null, n: 9 }).then(() => items.remove(9)));
      expect(await items.count()).toBe(3);
    });
  });

  if (!onMysql) {
    test('an insert that a trigger drops takes no key from the one before it', async () => {
      await db.run(
        'create function skip() returns trigger language plpgsql as $$ begin return null; end $$',
        'create trigger skip before insert on item for each row when (new.n = 1) execute function skip()',
      );
      const items = await openItems();
      const added = [0, 1, 2].map((n) => ({ code: null, n }));
      await times(3, (i) => items.addAndAsk(added[i - 1])).finally(() => db.run('drop function skip cascade'));
      expect(added.map(({ id }) => id)).toEqual([4, undefined, 6]);
    });
  }

  test('plugins and the log see each write, and cost no round trip', async () => {
    const { dataSource, tripsOf } = await counting(options);
    const [seen, logger] = [[], recordingLogger()];
    const statement = async (call, proceed) => {
      await null;
      const outcome = await proceed(call);
      seen.push([call.values[1], outcome.affected]);
      return outcome;
    };
    const { mapper } = await open(db, Items, { dataSource, logger, plugins: [{ name: 'watch', statement }] });
    expect(await tripsOf(() => times(100, (i) => mapper.bump(i % 3, 0)))).toBeLessThanOrEqual(10);
    expect(seen.slice(100)).toEqual(Array.from({ length: 100 }, (_, i) => [(i + 1) % 3, ((i + 1) % 3) + 1]));
    expect(logger.entries.filter(({ statementId }) => statementId === 'Items.bump')).toHaveLength(200);
  });

  test('one slow write does not make the log call the others slow', async () => {
    const logger = recordingLogger();
    const items = await openItems({ logger, settings: { slowQueryThreshold: 400 } });
    await times(51, (i) => (i === 25 ? items.slowly(sleep(0.8)) : items.remove(9)));
    const slow = logger.entries.filter(({ level }) => level === 'warn').map(({ statementId }) => statementId);
    expect(slow).toContain('Items.slowly');
    // A pause of the machine may make another look slow.
    expect(slow.length).toBeLessThan(10);
  });

  test('a plugin may hold a write back until the one before it has ended', async () => {
    let last = Promise.resolve();
    const statement = (call, proceed) => (last = last.then(() => proceed(call)));
    const items = await openItems({ plugins: [{ name: 'one at a time', statement }] });
    expect((await times(4, (i) => items.remove(i)))[0].counts).toEqual([1, 1, 0, 0]);
  });

  test('a plugin that sends two statements for a write keeps them together', async () => {
    const double = { sql: 'update item set n = n * 2', values: [] };
    const statement = (call, proceed) => proceed(call).then(() => proceed({ ...call, ...double }));
    const items = await openItems({ plugins: [{ name: 'twice', statement }] });
    await times(3, () => items.bump(99, 1));
    expect(await db.query('select n from item where id = 1')).toEqual([{ n: 14 }]);
  });

  test('a second statement that a later write has overtaken is refused, and the next batch keeps the order', async () => {
    const statement = async (call, proceed) => {
      const outcome = await proceed(call);
      return call.values[0] === 1 ? proceed({ ...call, values: [2] }) : outcome;
    };
    const items = await openItems({ plugins: [{ name: 'sometimes twice', statement }] });
    const work = () => times(3, (i) => items.remove(i - 1));
    await expect(work()).rejects.toThrow(/second statement/);
    expect((await work())[0].counts).toEqual([1, 1, 0]);
  });

  test('a batch gives the rows, counts and keys of the same calls one by one', async () => {
    const text = fc.string({ unit: fc.constantFrom(...`a'"\\;?-# \n%é¥中😀`, ...(onMysql ? ['\0', '\x1a'] : [])) });
    const line = fc.record({
      note: text,
      amount: fc.oneof(fc.integer(), fc.constantFrom(0.1, -1e-7, 2n ** 63n, -(2n ** 60n), null)),
      ratio: fc.double({ noNaN: true, min: -1e300, max: 1e300 }).map((ratio) => ratio + 0),
      at: fc.oneof(
        fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
        fc.constant(new Date(1e12)),
      ),
      bytes: fc.option(fc.uint8Array()),
    });
    const small = fc.integer({ min: -2, max: 5 });
    const call = fc.oneof(
      fc.tuple(
        fc.constantFrom('add', 'add', 'addAndAsk', 'addAndCount', 'copy'),
        fc.record({ code: fc.constant(null), n: small }),
      ),
      fc.tuple(fc.constantFrom('addLine', 'addLine', 'adjust'), line),
      fc.tuple(fc.constant('bump'), small, small),
      fc.tuple(fc.constant('remove'), small),
    );
    const items = await openItems();
    const outcome = async (calls, run) => {
      await drop().then(create);
      const own = calls.map(([name, ...args]) => [name, args.map((arg) => (arg?.code === null ? { ...arg } : arg))]);
      const counts = await run(async () => {
        const results = [];
        for (const [name, args] of own) results.push(await items[name](...args));
        return results;
      });
      const rows = [await db.query('select * from item order by id'), await db.query('select * from line order by id')];
      return { counts, rows, keys: own.map(([, [first]]) => first.id) };
    };
    const batched = async (work) => (await batch(work)).flatMap(({ counts }) => counts);
    await fc.assert(
      fc.asyncProperty(fc.array(call, { minLength: 20, maxLength: 40 }), async (calls) =>
        expect(await outcome(calls, batched)).toEqual(await outcome(calls, transaction)),
      ),
      { seed: 20, numRuns: 6, endOnFailure: true },
    );
  }, 90_000);

  test('a failure names its call, quotes no value, and stops the writes behind it', async () => {
    const logger = recordingLogger();
    const items = await openItems({ logger });
    const work = async (i) => {
      await items.add({ code: i === 7 || i === 4 ? 'hunter2' : `c${i}`, n: 0 });
      await items.rename(1, `r${i}`);
    };
    const error = await failureOf(times(10, work));
    expect(error).toBeInstanceOf(UniqueViolationError);
    expect(error).toMatchObject({ statementId: 'Items.add', batchRows: { first: 7, last: 7 } });
    expect(error.message).toMatch(/call 7 of 10/);
    expect(error.message).not.toMatch(/hunter2/);
    expect(logger.entries.filter(({ statementId }) => statementId === 'Items.rename')).toHaveLength(6);
    expect(await items.count()).toBe(3);
  });

  test('a transaction whose batch failed cannot commit the writes before the failure', async () => {
    const items = await openItems();
    const work = () => times(3, (i) => items.rename(i, i === 2 ? 'c' : `r${i}`)).catch(() => {});
    await expect(transaction(work)).rejects.toThrow(RolledBackError);
    expect(await db.query('select code from item where id = 1')).toEqual([{ code: 'a' }]);
  });

  test('a timeout holds for each write, not for their sum', async () => {
    const items = await openItems();
    expect((await times(8, () => items.slowly(sleep(0.25))))[0].affected).toBe(8);
    const error = await failureOf(times(3, (i) => items.slowly(sleep(i === 2 ? 20 : 0))));
    expect(error).toBeInstanceOf(TimeoutError);
    expect(await db.query('select n from item where id = 1')).toEqual([{ n: 8 }]);
  });

  test('an abort stops a batch on the server', async () => {
    const items = await openItems();
    const controller = new AbortController();
    const wait = raw(`update item set n = 9 where ${onMysql ? 'sleep(20) = 0' : 'pg_sleep(20) is not null'}`);
    const failure = failureOf(times(3, () => items.run(wait, controller.signal)));
    await untilSleeping(db);
    controller.abort();
    expect((await failure).name).toBe('AbortError');
    expect(await db.query('select id from item where n = 9')).toEqual([]);
  });

  test('a semicolon smuggles no statement into a call, in a batch or outside', async () => {
    const items = await openItems();
    for (const first of ['update item set n = 1', 'lock tables item write', 'use mysql']) {
      const sql = raw(`${first}; delete from item`);
      await expect(items.run(sql)).rejects.toThrow();
      await expect(times(3, () => items.run(sql))).rejects.toThrow();
    }
    expect(await items.count()).toBe(3);
  });

  if (!onMysql) return;

  test.each([
    "set sql_mode = 'NO_BACKSLASH_ESCAPES'",
    "set sql_mode = 'ANSI_QUOTES'",
    'set names gbk',
    'set names sjis',
    'set character_set_client = big5',
  ])('no value becomes SQL after %s', async (setting) => {
    const items = await openItems();
    const tail = ', 1, 1, null, null); delete from item; -- ';
    const notes = ["'", "\\'", "中\\'", "縗'", "¥'", '\\', '"'].map((start) => start + tail);
    const stored = async (run) => {
      await db.run('delete from line');
      await transaction(async () => {
        await items.run(raw(setting));
        await run(async () => {
          for (const note of notes) await items.addLine(noted(note)).then(() => items.remove(9));
        });
      }).catch((error) => expect(error).toBeInstanceOf(DatabaseError));
      return db.query('select hex(note) as note from line order by id');
    };
    expect(await stored(batch)).toEqual(await stored((work) => work()));
    expect(await items.count()).toBe(3);
  });

  test.each([
    ['insert into line (note) select', 'x', "'label'", { note: 'x', amount: null }],
    ['insert into line (note) select', 'x', '"label" from dual', { note: 'x', amount: null }],
    ['insert into line (note, amount) select', 'n', ', id from item order by n desc limit 1', { note: 'n', amount: 3 }],
    ['insert into line (note, amount) select +(', 'n', '), id from item order by n desc limit 1', { amount: 3 }],
    ['insert into line (note, amount) select * from (select', 'n', ', n from item where id = 3) x', { amount: 2 }],
  ])('a value neither joins a string nor names a column: %s %s %s', async (head, value, tail, row) => {
    const items = await openItems();
    await times(2, () => items.around(raw(head), value, raw(tail)));
    expect(await db.query('select note, cast(amount as signed) as amount from line')).toMatchObject([row, row]);
  });

  test('a column named returning does not pass for the clause', async () => {
    await db.run('alter table item add `returning` int');
    const items = await openItems();
    const [{ counts }] = await times(4, (i) =>
      items.around(raw('update item set item.returning = 1 where id <='), i, raw('')),
    );
    expect(counts).toEqual([1, 2, 3, 3]);
  });

  test('inserts with keys travel together even if no statement stays prepared', async () => {
    const { dataSource, tripsOf } = await counting(options);
    const { mapper } = await open(db, Items, { dataSource, settings: { defaultExecutorType: 'simple' } });
    const mixed = (i) => mapper.add({ code: null, n: i }).then(() => mapper.remove(i));
    expect(await tripsOf(() => times(50, mixed))).toBeLessThanOrEqual(10);
  });

  test('a syntax error quotes no value of the writes behind it', async () => {
    const items = await openItems();
    const work = () => items.run(raw('update item set n = 1 limit -1')).then(() => items.rename(1, 'hunter2'));
    const error = await failureOf(times(2, work));
    expect(error).toMatchObject({ statementId: 'Items.run', message: expect.not.stringContaining('hunter2') });
  });
});
