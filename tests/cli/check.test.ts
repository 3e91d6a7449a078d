import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import {
  createSqlSessionFactory,
  type FactoryOptions,
  Mapper,
  many,
  Param,
  Select,
  SelectProvider,
  Statement,
} from 'typebatis';
import { type CheckOptions, check } from 'typebatis/cli';
import { BaseMapper, Table } from 'typebatis/kysely';
import { sqlite } from 'typebatis/sqlite';
import * as z from 'zod';
import { eachDatabase } from '../support/databases.js';

let folder: string;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'typebatis-check-'));
});
afterAll(() => rm(folder, { recursive: true }));

class Book {
  id = 0;
  title = '';
}

test('a SQLite file that is not there is not created', async () => {
  const file = join(folder, 'absent.db');
  await using factory = await createSqlSessionFactory({ dataSource: sqlite(file) });
  await expect(check(factory)).rejects.toThrow('There is no SQLite database');
  expect(existsSync(file)).toBe(false);
});

eachDatabase((db) => {
  const wide = Array.from({ length: 12 }, (_, i) => `c${i}`);
  beforeAll(() =>
    db.run(
      `create table book (id ${db.types.id}, title varchar(50), price integer)`,
      'create table line (id integer, book_id integer)',
      `create table wide (id integer, ${wide.map((name) => `${name} integer`).join(', ')})`,
      "insert into book (title) values ('Dune')",
    ),
  );

  /** The body starts on line 2. */
  async function checkXml(body: string, more: FactoryOptions = {}, options: CheckOptions = {}) {
    const file = join(folder, `${db.name}.xml`);
    await writeFile(file, `<mapper namespace="m">\n${body}</mapper>`);
    const own = { dataSource: db.dataSource(), mapperLocations: file, typeAliases: { Book } };
    return check(await createSqlSessionFactory({ ...own, ...more }), options);
  }
  const clean = { errors: [], warnings: [], unchecked: [] };

  test('sound statements pass, and none of them runs', async () => {
    const progress: number[] = [];
    const report = await checkXml(
      `<select id="find" resultType="Book">select id, title from book <where><if test="t != null">title = #{t}</if>
         <if test="ids != null">and id in <foreach collection="ids" item="i" open="(" separator="," close=")">#{i}</foreach></if></where></select>
       <delete id="wipe">delete from book</delete>
       <insert id="add">insert into book (title) values ('x')</insert>`,
      {},
      { onProgress: (done) => progress.push(done) },
    );
    expect(report).toEqual({ ...clean, statements: 3, prepared: 6 });
    expect(progress).toEqual([1, 2, 3]);
    expect(await db.query('select title from book')).toEqual([{ title: 'Dune' }]);
  });

  test('each fault is reported once, with its line and only the branch that matters', async () => {
    const { errors } = await checkXml(`<select id="a">select id from book where 1 = 1
      <if test="x != null">and price = #{x}</if>
      <if test="y != null">
        and titel = #{y}</if>
      <if test="z != null">and prize = #{z}</if></select>
      <select id="b">select id <if test="x">, title</if>
        from boook</select>
      <insert id="c"><selectKey keyProperty="id">selec 1</selectKey>insert into book (nope) values (1)</insert>`);
    const brief = errors.map(({ statementId, code, place, branch }) => [statementId, code, place?.line, branch]);
    expect(brief.sort()).toEqual([
      ['m.a', 'unknown-column', 5, 'test="y != null" is true (line 4)'],
      ['m.a', 'unknown-column', 6, 'test="z != null" is true (line 6)'],
      ['m.b', 'unknown-table', 8, undefined],
      ['m.c!selectKey', 'syntax', 9, undefined],
      ['m.c', 'unknown-column', 9, undefined],
    ]);
  });

  test('a sortable key must fit one of the branches', async () => {
    const { errors } = await checkXml(`<select id="a" sortable="title, cost=prize, line=l.id, down=price desc">
      select b.id from book b <if test="x">join line l on l.book_id = b.id</if> order by b.id</select>`);
    expect(errors).toMatchObject([
      { code: 'unknown-column', message: expect.stringMatching(/key cost: .*prize/), place: { line: 2 } },
      { code: 'refused', message: expect.stringMatching(/key down: .*direction/) },
    ]);
  });

  test('a keyColumn must exist, except on MySQL, which has an insert id', async () => {
    const insert = (column: string) =>
      `<insert id="${column}" useGeneratedKeys="true" keyProperty="id" keyColumn="${column}">
        insert into book (title) values (#{title})</insert>`;
    const { errors } = await checkXml(insert('ID') + insert('idd'));
    expect(errors.map(({ statementId }) => statementId)).toEqual(db.name === 'mysql' ? [] : ['m.idd']);
  });

  test('a fault that takes two branches names both', async () => {
    const { errors } = await checkXml(`<select id="a">select id from book <where>
      <if test="x">id = 1</if><if test="y">price = 1</if><if test="z">and 1 = 1</if></where></select>`);
    expect(errors).toMatchObject([{ code: 'syntax', branch: 'test="x" is true (line 3), test="y" is true (line 3)' }]);
  });

  test('past the bound, faults in several branches still show one by one', async () => {
    const tests = [...wide, 'd1', 'd2'].map((name) => `<if test="${name} != null">${name} = #{${name}},</if>`);
    const { errors, prepared } = await checkXml(`<update id="a">update wide <set>${tests.join('')}</set></update>`);
    expect(errors.map(({ branch }) => branch)).toEqual(['d1', 'd2'].map((n) => `test="${n} != null" is true (line 2)`));
    expect(prepared).toBeLessThan(20);
  });

  test('a write with no column at all is nothing, and a dangling where is a warning', async () => {
    const report = await checkXml(`
      <update id="a">update book <set><if test="t">title = #{t}</if></set> where id = 1</update>
      <update id="b">update book set <if test="t">title = #{t}</if> where id = 1</update>
      <insert id="c">insert into book (<if test="t">title</if>) values (<if test="t">#{t}</if>)</insert>
      <select id="d">select id from book where <if test="t">title = #{t}</if></select>
      <select id="e">select id from book where <choose><when test="t">1 = 1</when><otherwise>1 = = 2</otherwise></choose></select>`);
    expect(report.warnings).toMatchObject([{ statementId: 'm.d', code: 'syntax' }]);
    expect(report.errors).toMatchObject([{ statementId: 'm.e', branch: 'test="t" is false (line 7)' }]);
  });

  test('result columns are held against the properties', async () => {
    const { warnings, errors } = await checkXml(`
      <resultMap id="r" type="map"><result property="title" column="title"/>
        <collection property="lines" ofType="map"><id property="id" column="line_id"/><result property="n" column="n"/></collection></resultMap>
      <resultMap id="kinds" type="Book"><discriminator column="kind"><case value="1" resultType="Book"/></discriminator></resultMap>
      <select id="a" resultType="Book">select id, price from book</select>
      <select id="b" resultType="Book">select b.id, b.title, l.id from book b, line l</select>
      <select id="c" resultMap="r">select b.title, b.price, l.id as line_id from book b, line l</select>
      <select id="d" resultType="Book">select id <if test="t">, title</if> from book</select>
      <select id="e" resultMap="kinds">select id, title from book</select>`);
    expect(warnings.map(({ statementId, code, message }) => `${statementId} ${code}:${message.split(':')[1]}`)).toEqual(
      [
        'm.a unused-column: price.',
        'm.a unfilled-property: Book.title.',
        'm.b duplicate-label: id.',
        'm.c unused-column: price.',
        'm.c unfilled-property: lines.n.',
        'm.c no-id: m.r.',
      ],
    );
    expect(errors).toMatchObject([{ statementId: 'm.e', code: 'unmappable' }]);
  });

  test('methods complete their XML statements, and what cannot be checked is listed', async () => {
    @Table('book')
    class Misspelt {
      id = 0;
      titel = '';
    }
    @Mapper({ namespace: 'm' })
    class Books {
      @Statement()
      sorted(@Param('by', { oneOf: ['title', 'nope'] }) _by: string) {
        return many(Book);
      }
      @SelectProvider(() => 'select 1')
      provided() {
        return many();
      }
      @Select('select id from book')
      strict() {
        return many(z.object({ id: z.number(), title: z.string(), note: z.string().optional() }));
      }
    }
    @Mapper()
    class Good extends BaseMapper(Book) {}
    @Mapper()
    class Bad extends BaseMapper(Misspelt) {}
    const { errors, unchecked } = await checkXml(
      `<select id="sorted">select id, title from book order by \${by}</select>
       <select id="open">select id from \${table}</select>
       <select id="skipped">select id from temporary_table</select>
       <update id="ddl">create table book (id integer)</update>
       <select id="loop">select <foreach collection="xs" item="x" index="i"><if test="i > 0">,</if> id + 1</foreach> from book</select>`,
      { mappers: [Books, Good, Bad] },
      { skip: ['m.skipped'] },
    );
    expect(errors).toMatchObject([
      { statementId: 'm.sorted', code: 'unknown-column', branch: '${by} is nope (line 2)' },
      { statementId: 'm.strict', code: 'unfilled-property', place: { source: 'Books.strict' } },
      { statementId: 'Bad', code: 'unknown-column' },
    ]);
    const ids = ['m.open', 'm.skipped', 'm.ddl', 'm.loop', 'm.provided', 'Good', 'Bad'];
    expect(unchecked.map(({ statementId }) => statementId)).toEqual(ids);
  });

  test('SQL is checked as the plugins rewrite it', async () => {
    const rewrite = (sql) => ({ ...sql, segments: sql.segments.map((text) => text.replace('logical', 'book')) });
    const report = await checkXml('<select id="a">select id from logical</select>', {
      plugins: [{ name: 'rename', rewrite }],
    });
    expect(report).toMatchObject(clean);
  });

  test('a name to skip that matches nothing is refused', async () => {
    await expect(checkXml('<select id="find">select 1</select>', {}, { skip: ['m.fin'] })).rejects.toThrow('m.find');
  });
});

eachDatabase(['mysql', 'postgres'], (db) => {
  test('a procedure call is prepared, not run, and listed as checked in part', async () => {
    const body = 'insert into calls values (1)';
    await db.run(
      'create table calls (n integer)',
      db.name === 'mysql'
        ? `create procedure note(a integer, out b integer) ${body}`
        : `create procedure note(a integer, out b integer) language plpgsql as $$ begin ${body}; end $$`,
    );
    const file = join(folder, `${db.name}-calls.xml`);
    const call = (id: string, args: string) =>
      `<update id="${id}" statementType="CALLABLE">{call note(${args})}</update>`;
    const calls = call('sound', '#{a}, #{b, mode=OUT}') + call('broken', '#{a} #{b}');
    await writeFile(file, `<mapper namespace="m">${calls}</mapper>`);
    const report = await check(await createSqlSessionFactory({ dataSource: db.dataSource(), mapperLocations: file }));
    expect(report.errors).toMatchObject([{ statementId: 'm.broken', code: 'syntax' }]);
    expect(report.unchecked).toMatchObject([{ statementId: 'm.sound' }]);
    expect(await db.query('select n from calls')).toEqual([]);
  });
});
