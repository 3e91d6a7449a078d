import { beforeAll, expect, test } from '@jest/globals';
import { cursor, Mapper, Options, Select, SqlSessionTemplate } from 'typebatis';
import { startUpError } from '../mapper/library.js';
import { eachDatabase } from '../support/databases.js';
import { statementsOn } from '../values/statements.js';
import { folderOf, load } from '../xml/files.js';
import { Customer, Line, Order, recorder, SHOP } from './shop.js';

eachDatabase((db) => {
  const { open } = statementsOn(db, beforeAll);
  beforeAll(() => db.run(...SHOP));

  test('a cursor maps eager and lazy nested selects, as fetchType says', async () => {
    const { sent, plugins } = recorder();
    const xml = `
      <resultMap id="order" type="Order">
        <association property="customer" column="customer_id" select="customer" fetchType="lazy"/>
        <collection property="lines" column="id" foreignColumn="order_id" select="lines" fetchType="eager"/>
      </resultMap>
      <select id="orders" resultMap="order" fetchSize="3">select * from orders order by id</select>
      <select id="customer" resultType="Customer">select * from customer where id = #{id}</select>
      <select id="lines" resultType="Line">select * from line where order_id in (#{list})</select>`;
    const template = await open({ xml, plugins, typeAliases: { Customer, Line, Order } });
    const orders = [];
    for await (const order of template.selectCursor('orders')) orders.push(order);
    expect(orders.map(({ lines }) => lines.length)).toEqual([2, 1, 0, 0]);
    expect(sent).toEqual(['x.orders', 'x.lines', 'x.lines']);
    expect([(await orders[2].customer).name, await orders[3].customer]).toEqual(['Bob', null]);
  });

  if (db.name === 'mysql') {
    test('resultSets names the later result sets that fill an association and a collection', async () => {
      await db.run(`create procedure whole_orders() begin
        select * from orders order by id; select * from customer; select * from line order by id; end`);
      const xml = `
        <resultMap id="order" type="Order">
          <id property="id" column="id"/>
          <association property="customer" javaType="Customer" resultSet="customers" column="customer_id" foreignColumn="id">
            <id property="id" column="id"/><result property="name" column="name"/>
          </association>
          <collection property="lines" ofType="Line" resultSet="lines" column="id" foreignColumn="order_id"/>
        </resultMap>
        <select id="whole" resultSets="orders,customers,lines" resultMap="order" statementType="CALLABLE">
          {call whole_orders()}
        </select>`;
      const template = await open({ xml, typeAliases: { Customer, Line, Order } });
      expect(await template.selectList('whole')).toMatchObject([
        { note: 'a', customer: { name: 'Ann' }, lines: [{ sku: 'pen' }, { sku: 'ink' }] },
        { customer: { name: 'Ann' }, lines: [{ sku: 'pen' }] },
        { customer: { name: 'Bob' }, lines: [] },
        { customer: null, lines: [] },
      ]);
    });
  }
});

test('type handlers are found in a folder, by their types and by their names', async () => {
  const folder = folderOf({
    'flags.mjs': `export const flags = {
      types: [Boolean],
      handler: { toDatabase: (flag) => (flag ? 'Y' : 'N'), fromDatabase: (text) => text === 'Y' },
    };`,
    'deeper/shout.mjs': `export const unrelated = 1;
      export class ShoutHandler { toDatabase(text) { return text.toUpperCase(); } fromDatabase(text) { return text; } }`,
  });
  const xml = '<select id="a">select #{flag}, #{word,typeHandler=ShoutHandler}, #{word}</select>';
  const factory = await load(xml, { typeHandlers: [folder] });
  expect(factory.render('a', { flag: true, word: 'hi' }).values).toEqual(['Y', 'HI', 'hi']);
});

test("a statement's own maxRows is refused where it streams, and the setting is not", async () => {
  @Mapper()
  class Streams {
    @Select('select 1')
    @Options({ maxRows: 5 })
    all() {
      return cursor();
    }
  }
  expect((await startUpError({ mappers: [Streams] })).message).toMatch(/Streams.all returns cursor\(\).*maxRows/);

  const xml = '<select id="own" maxRows="5">select 1</select><select id="two">select 1 union select 2</select>';
  const template = new SqlSessionTemplate(await load(xml, { settings: { maxRows: 1 } }));
  const seen = [];
  await expect(template.select('own', undefined, (row) => seen.push(row))).rejects.toThrow(
    /maxRows cannot be streamed/,
  );
  await template.select('two', undefined, (row) => seen.push(row));
  expect(seen).toHaveLength(2);
});
