import { afterAll, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import {
  affected,
  BindingError,
  batch,
  createSqlSessionFactory,
  DeleteProvider,
  Insert,
  InsertProvider,
  Mapper,
  many,
  Options,
  PageRequest,
  Param,
  page,
  Select,
  SelectProvider,
  SqlSessionTemplate,
  Update,
  UpdateProvider,
} from 'typebatis';
import { mysql } from 'typebatis/mysql';
import { describeWithServers, eachDatabase, type TestDatabase, track } from '../support/databases.js';
import { type Server, startMariaDb } from '../support/servers/index.js';

const IDS = '<foreach collection="ids" item="id" open="(" separator="," close=")">#{id}</foreach>';
const each = (attributes: string, body = '#{id}') =>
  `<foreach collection="ids" item="id" ${attributes}>${body}</foreach>`;

async function mapperOf<T extends object>(
  dataSource: ReturnType<TestDatabase['dataSource']>,
  type: new () => T,
  settings = {},
) {
  return new SqlSessionTemplate(await createSqlSessionFactory({ dataSource, mappers: [type], settings })).getMapper(
    type,
  );
}

eachDatabase((db) => {
  async function query(script: string) {
    @Mapper()
    class Books {
      @Select(`<script>${script}</script>`)
      find(_parameter: unknown) {
        return many(Number);
      }
    }
    const books = await mapperOf(db.dataSource(), Books);
    return (parameter: unknown) => books.find(parameter);
  }

  async function write(script: string, { allowEmptyWhere = undefined as boolean | undefined, settings = {} } = {}) {
    @Mapper()
    class Books {
      @Update(`<script>${script}</script>`)
      @Options({ allowEmptyWhere })
      change(_parameter: unknown) {
        return affected();
      }
    }
    const books = await mapperOf(db.dataSource(), Books, settings);
    return (parameter: unknown) => books.change(parameter);
  }

  const titles = async () => (await db.query('select title from book order by id')).map(({ title }) => title);

  beforeAll(() => db.run(`create table book (id integer primary key, title varchar(40), added ${db.types.datetime})`));
  beforeEach(() => db.run('delete from book', "insert into book (id, title) values (1, 'a'), (2, 'b'), (3, null)"));

  describe('an empty IN is false and an empty NOT IN true', () => {
    test.each([
      'id IN (#{ids})',
      'id IN /* few */ ( #{ids} )',
      'id IN (#{ids}, #{ids})',
      `id IN ${IDS}`,
      `id IN (${each('separator=","')})`,
      each('open="id IN (" separator="," close=") and 1 = 1"'),
      `id IN <trim prefix="(" suffix=")" suffixOverrides=",">${each('', '#{id},')}</trim>`,
      `id IN ${each('open="(" separator="," close=")"', '<if test="id != null">#{id}</if>')}`,
      `(id, id + 1) IN ${each('open="(" separator="," close=")"', '(#{id}, <bind name="n" value="id + 1"/>#{n})')}`,
      `coalesce(id, 0) IN ${IDS}`,
      'id IN (-1, #{ids})',
      `id IN (${each('separator=","')}, -1)`,
    ])('%s', async (condition) => {
      const [within, without] = [
        await query(`select id from book where ${condition.replace('IN', 'in')} order by id`),
        await query(`select id from book <where>${condition.replace('IN', 'NOT IN')}</where> order by id`),
      ];
      expect(await within({ ids: [] })).toEqual([]);
      expect(await without({ ids: new Set() })).toEqual([1, 2, 3]);
      expect(await within({ ids: [1, 3] })).toEqual([1, 3]);
      expect(await without({ ids: new Set([1, 3]) })).toEqual([2]);
    });

    test.each(['title', 'added', '(title, added)'])('on %s, NULL included', async (operand) => {
      const find = await query(`select id from book where ${operand} not in (#{list}) and not ${operand} in (#{list})`);
      expect((await find([])).sort()).toEqual([1, 2, 3]);
    });
  });

  test.each([
    `id > 0 ${each('open="and (" separator="or" close=")"', 'id = #{id}')}`,
    `id > 0 and (${each('separator="or"', '<if test="id != null">id = #{id}</if>')})`,
    each('separator=" OR "', 'id = #{id}'),
    each('separator="or"', '<if test="id != null">id = #{id}</if>'),
    each('separator="or"', '<trim prefix="(" suffix=")">id = #{id}</trim>'),
    each('', 'or id = #{id}'),
    `id > 0 <trim prefix="and (" suffix=")" suffixOverrides="or">${each('', 'id = #{id} or')}</trim>`,
  ])('an OR over no items matches no row: %s', async (condition) => {
    const find = await query(`select id from book <where>${condition}</where> order by id`);
    expect(await find({ ids: [] })).toEqual([]);
    expect(await find({ ids: [2, 3] })).toEqual([2, 3]);
  });

  test.each([
    '<where><if test="id != null">id = #{id}</if></where>',
    '<trim prefix="WHERE" prefixOverrides="and"><if test="id != null">and id = #{id}</if></trim>',
    `where id > 0 ${each('', 'and id = #{id}')}`,
    '<where><foreach collection="oredCriteria" item="c" separator="or"><if test="c.valid">id = 1</if></foreach></where>',
    '<if test="id != null"><where>id = #{id}</where></if>',
    '<foreach collection="none" item="id" nullable="true" open="where id in (" close=")">#{id}</foreach>',
  ])('a filter that renders empty reads all rows but writes none: %s', async (filter) => {
    const parameter = { id: null, ids: [], oredCriteria: [], none: null };
    expect(await (await query(`select id from book ${filter}`))(parameter)).toHaveLength(3);
    await expect((await write(`delete from book ${filter}`))(parameter)).rejects.toThrow(/allowEmptyWhere/);
    await expect((await write(`update book set title = 'x' ${filter}`))(parameter)).rejects.toThrow(/allowEmptyWhere/);
    expect(await titles()).toEqual(['a', 'b', null]);
  });

  test('the statement or the settings can allow an empty <where>', async () => {
    const script = `update book set title = 'x' <where><if test="false">id = 1</if></where>`;
    expect(await (await write(script, { allowEmptyWhere: true }))({})).toBe(3);
    expect(await (await write(script, { settings: { allowEmptyWhere: true } }))({})).toBe(3);
  });

  test.each([
    [`insert into book (id) values ${each('separator=","', '(#{id})')}`, 'VALUES with nothing'],
    [`insert into book (id) ${each('open="values (" separator="),(" close=")"')}`, 'VALUES with nothing'],
    ['insert into book <trim prefix="values (" suffix=")"><if test="false">1</if></trim>', 'VALUES with nothing'],
    ['update book <set><if test="false">id = 1</if></set> where id = 1', 'SET with nothing'],
    [`update book set ${each('separator=","', 'id = #{id}')} where id = 1`, 'SET with nothing'],
    [
      `delete from book where id > 0 ${each('open="and id = coalesce(" separator="," close=")"')}`,
      'drop its condition',
    ],
    [each('separator=";"', 'delete from book where id = #{id}'), 'renders no SQL'],
  ])('with nothing to write, %s is a named error', async (script, message) => {
    await expect((await write(script))({ ids: [] })).rejects.toThrow(message);
  });

  test('an object where a scalar belongs is refused', async () => {
    const find = await query('select id from book where title = #{title} or id in (#{ids})');
    await expect(find({ title: { title: true }, ids: [] })).rejects.toThrow(BindingError);
    await expect(find({ title: 'a', ids: [{ id: true }] })).rejects.toThrow(BindingError);
  });

  test('a patch writes NULL, writes an empty string, and skips undefined', async () => {
    const patch = await write(
      'update book <set>id = id, <if test="defined(title)">title = #{title},</if></set> where id = #{id};',
    );
    await patch({ id: 1, title: undefined });
    await patch({ id: 1 });
    await patch({ id: 2, title: null });
    await patch({ id: 3, title: '' });
    expect(await titles()).toEqual(['a', null, '']);
  });

  test('a value may stand where the SQL gives it no type', async () => {
    const find = await query(`select id from book where (#{id} is null or id = #{id})
      and (#{title} is not null and title like concat('%', #{title}, '%') or #{title} is null) order by id`);
    expect(await find({ id: null, title: null })).toEqual([1, 2, 3]);
    expect(await find({ id: 2, title: null })).toEqual([2]);
    expect(await find({ id: null, title: 'a' })).toEqual([1]);
  });

  test('limit and offset take bound integers', async () => {
    const find = await query('select id from book order by id limit #{size} offset #{skip}');
    expect(await find({ size: 1, skip: 1 })).toEqual([2]);
  });

  test('more values than the database can bind is a clear error, and a batch is chunked', async () => {
    const ids = Array.from({ length: db.dataSource().dialect.maxValues + 1 }, (_, i) => i + 10);
    await expect((await query(`select id from book where id in ${IDS}`))({ ids })).rejects.toThrow(/takes at most \d+/);

    @Mapper()
    class Books {
      @Insert('insert into book (id, title, added) values (#{id}, #{title}, #{added})')
      add(_book: object) {
        return affected();
      }
    }
    const books = await mapperOf(db.dataSource(), Books);
    const some = ids.slice(0, Math.floor(ids.length / 3) + 1);
    await batch(async () => {
      for (const id of some) await books.add({ id, title: 'x', added: null });
    });
    expect(Number((await db.query('select count(*) as n from book'))[0]?.n)).toBe(some.length + 3);
  });

  test('a query with #{} in a trailing comment is still paged', async () => {
    @Mapper()
    class Books {
      @Select('select id from book where id > #{min} order by id; -- was #{old}')
      list(@Param('min') _min: number, _request: PageRequest) {
        return page(Number);
      }
    }
    const books = await mapperOf(db.dataSource(), Books);
    expect(await books.list(0, new PageRequest(1, 2))).toMatchObject({ items: [1, 2], total: 3 });
  });

  test('providers make SQL from the parameter, as text or as a script', async () => {
    type Book = { id: number; title?: string };
    @Mapper()
    class Books {
      @InsertProvider(
        (book: Book) => `insert into book (id, title) values (#{id}, ${book.title ? '#{title}' : "'none'"})`,
      )
      add(_book: Book) {
        return affected();
      }

      @UpdateProvider(() => '<script>update book <set>title = #{title},</set> where id = #{id}</script>')
      rename(_book: Book) {
        return affected();
      }

      @DeleteProvider(() => 'delete from book where id in (#{list})')
      remove(_ids: number[]) {
        return affected();
      }

      @SelectProvider(
        ({ down }: { down: boolean }) =>
          `select title from book where id > #{param1} order by id ${down ? 'desc' : ''}`,
      )
      titles(@Param('min') _min: number, @Param('down') _down: boolean) {
        return many(String);
      }
    }
    const books = await mapperOf(db.dataSource(), Books);
    await books.add({ id: 4 });
    await books.add({ id: 5, title: "it's" });
    await books.rename({ id: 2, title: '#{id}' });
    expect(await books.remove([3])).toBe(1);
    expect(await books.titles(1, true)).toEqual(["it's", 'none', '#{id}']);
  });

  if (db.name === 'postgres') {
    test('outside IN an array is one value, and jsonb keeps its ? operator', async () => {
      const find = await query(`select id from book where id = any(#{ids}) and '{"a": 1}'::jsonb ? title`);
      expect(await find({ ids: [1, 2] })).toEqual([1]);
      expect(await find({ ids: [] })).toEqual([]);
    });
  }
});

describeWithServers(['mysql'], 'a server that allows 100 prepared statements', () => {
  let server: Server;
  beforeAll(async () => {
    server = await startMariaDb({ args: ['--max-prepared-stmt-count=100'] });
  }, 60_000);
  afterAll(() => server?.stop());

  test('runs a <foreach> with 1 to 500 items', async () => {
    @Mapper()
    class Numbers {
      @Select(`<script>select count(*) from seq_1_to_500 where seq in ${IDS}</script>`)
      count(@Param('ids') _ids: number[]) {
        return many(Number);
      }
    }
    const numbers = await mapperOf(track(mysql(server.url)), Numbers);
    const ids: number[] = [];
    while (ids.push(ids.length + 1) <= 500) expect(await numbers.count(ids)).toEqual([ids.length]);
  });
});
