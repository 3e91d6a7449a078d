import { beforeAll, expect, test } from '@jest/globals';
import { affected, Column, Mapper, many, Options, Select, Update } from 'typebatis';
import { Book, open, withBooks } from '../mapper/library.js';
import { eachDatabase } from '../support/databases.js';
import { statements } from '../values/statements.js';
import { load } from '../xml/files.js';

const CALLABLE = { statementType: 'callable' } as const;

@Mapper()
class Calls {
  @Update('{ call add_up(#{a}, #{twice, mode=INOUT}, #{sum, mode=OUT, jdbcType=INTEGER}) }')
  @Options(CALLABLE)
  addUp(values: { a: number; twice: number; sum?: number }) {
    return affected();
  }

  @Update('{#{result, mode=OUT, jdbcType=INTEGER} = call plus_one(#{n})}')
  @Options(CALLABLE)
  plusOne(values: { n: number; result?: number }) {
    return affected();
  }

  @Select('call books_from(#{from}, #{total, mode=OUT})')
  @Options(CALLABLE)
  booksFrom(values: { from: number; total?: number }) {
    return many(Book);
  }

  @Update('call open_books(#{books, mode=OUT, jdbcType=CURSOR})')
  @Options(CALLABLE)
  openBooks(values: { books?: unknown[] }) {
    return affected();
  }
}

const ROUTINES = {
  mysql: [
    'create procedure add_up(in a int, inout twice int, out total int) begin set total = a + twice; set twice = twice * 2; end',
    'create function plus_one(n int) returns int deterministic return n + 1',
    'create procedure books_from(in first int, out total int) begin select * from book where id >= first; select count(*) into total from book; end',
    'create procedure two_sets() begin select title from book order by id; select count(*) from book; end',
  ],
  postgres: [
    "create procedure add_up(a int, inout twice int, out total int) language plpgsql as 'begin total := a + twice; twice := twice * 2; end'",
    "create function plus_one(n int) returns int language sql as 'select n + 1'",
    "create procedure open_books(out books refcursor) language plpgsql as 'begin open books for select title from book order by id; end'",
  ],
};

eachDatabase(['mysql', 'postgres'], (db) => {
  withBooks(db, 'a', 'b');
  beforeAll(() => db.run(...ROUTINES[db.name]));

  test('IN, INOUT and OUT parameters travel both ways', async () => {
    const { mapper } = await open(db, Calls);
    const values = { a: 1, twice: 5 };
    await mapper.addUp(values);
    expect(values).toEqual({ a: 1, twice: 10, sum: 6 });
  });

  test("a function's result fills the parameter before the equals sign", async () => {
    const { mapper } = await open(db, Calls);
    const values = { n: 1 };
    await mapper.plusOne(values);
    expect(values).toEqual({ n: 1, result: 2 });
  });

  test('an OUT value takes the type that the class of its object declares', async () => {
    class Sums {
      a = 1;
      twice = 5n;
      @Column({ type: String }) sum = null;
    }
    const { mapper } = await open(db, Calls);
    const values = new Sums();
    await mapper.addUp(values);
    expect({ ...values }).toEqual({ a: 1, twice: 10n, sum: '6' });
  });

  if (db.name === 'postgres') {
    const cursorXml = (resultMap) => `
      <resultMap id="named" type="map"><result property="name" column="title"/></resultMap>
      <update id="open" statementType="CALLABLE">
        {call open_books(#{books, mode=OUT, jdbcType=CURSOR, javaType=ResultSet, resultMap=${resultMap}})}
      </update>`;

    test("a refcursor's result map is checked at start-up", async () => {
      await expect(statements(db.dataSource).open({ xml: cursorXml('namd') })).rejects.toThrow(
        /unknown result map x.namd. Did you mean x.named/,
      );
    });

    test('a refcursor is mapped by its result map, in an auto-commit session too', async () => {
      const factory = await load(cursorXml('named'), { dataSource: db.dataSource() });
      const session = factory.openSession({ autoCommit: true });
      const values = {};
      await session.update('open', values).finally(() => session.close());
      expect(values).toEqual({ books: [{ name: 'a' }, { name: 'b' }] });
    });

    test('a refcursor becomes a list', async () => {
      const { mapper } = await open(db, Calls);
      const values = {};
      await mapper.openBooks(values);
      expect(values).toEqual({ books: [{ title: 'a' }, { title: 'b' }] });
    });
    return;
  }

  test('rows and OUT values come from one call', async () => {
    const { mapper } = await open(db, Calls);
    const values = { from: 2 };
    expect(await mapper.booksFrom(values)).toMatchObject([{ title: 'b' }]);
    expect(values).toEqual({ from: 2, total: 2 });
  });

  test('several result sets give one list each', async () => {
    const { template } = await open(db, Calls, { mapperLocations: new URL('./procedures.xml', import.meta.url) });
    expect(await template.selectList('twoSets')).toEqual([['a', 'b'], [2]]);
  });

  test('maxRows counts the rows of every result set', async () => {
    const mapperLocations = new URL('./procedures.xml', import.meta.url);
    const { template } = await open(db, Calls, { mapperLocations, settings: { maxRows: 2 } });
    await expect(template.selectList('twoSets')).rejects.toThrow(/returned 3 rows/);
  });
});
