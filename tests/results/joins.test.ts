import { beforeAll, expect, test } from '@jest/globals';
import { cursor, resultMap } from 'typebatis';
import * as z from 'zod';
import { eachDatabase } from '../support/databases.js';
import { statementsOn } from '../values/statements.js';
import { Customer, Line, Order, SHOP } from './shop.js';

const DEEP = `select c.id, c.name, o.id o_id, o.note o_note, l.id o_l_id, l.sku o_l_sku
  from customer c left join orders o on o.customer_id = c.id left join line l on l.order_id = o.id`;
const LINES = `select o.id, o.note, l.id l_id, l.sku l_sku from orders o left join line l on l.order_id = o.id order by o.id, l.id`;

const lineMap = resultMap(Line, {
  id: { id: 'id' },
  result: { sku: 'sku' },
  association: { order: { resultMap: () => orderMap } },
});
const orderMap = resultMap(Order, {
  id: { id: 'id' },
  result: { note: 'note' },
  collection: { lines: { resultMap: lineMap, columnPrefix: 'l_' } },
});
const customerMap = resultMap(Customer, {
  id: { id: 'id' },
  result: { name: 'name' },
  collection: { orders: { resultMap: orderMap, columnPrefix: 'o_' } },
});
const outline = (customers) => customers.map((c) => [c.name, c.orders.map((o) => [o.note, o.lines.map((l) => l.sku)])]);
const OUTLINE = [
  [
    'Ann',
    [
      ['a', ['pen', 'ink']],
      ['b', ['pen']],
    ],
  ],
  ['Bob', [['c', []]]],
  ['Cy', []],
];

eachDatabase((db) => {
  const { read, open } = statementsOn(db, beforeAll);
  const typeAliases = { Customer, Order, Line };
  beforeAll(() => db.run(...SHOP));

  test('rows in any order fold to any depth, with back references and no phantom children', async () => {
    const customers = await read(`${DEEP} order by coalesce(l.id, 2), c.id`, customerMap);
    expect(outline(customers)).toEqual(OUTLINE);
    const [order] = customers[0].orders;
    expect(order).toBeInstanceOf(Order);
    expect(order.lines[1].order).toBe(order);
  });

  test('XML builds the same graph, through extends, nested maps and references', async () => {
    const template = await open({
      typeAliases,
      xml: `
        <resultMap id="full" type="Customer" extends="base">
          <collection property="orders" ofType="Order" columnPrefix="o_">
            <id property="id" column="ID"/><result property="note" column="note"/>
            <association property="customer" resultMap="full"/>
            <collection property="lines" ofType="Line" columnPrefix="l_" autoMapping="true"/>
          </collection>
        </resultMap>
        <resultMap id="base" type="Customer"><id property="id" column="id"/><result property="name" column="name"/></resultMap>
        <select id="all" resultMap="full">${DEEP} order by c.id, o.id, l.id</select>
        <select id="bare" resultMap="full">select id from customer where id = 1</select>`,
    });
    const customers = await template.selectList('x.all');
    expect(outline(customers)).toEqual(OUTLINE);
    expect(customers[1].orders[0].customer).toBe(customers[1]);
    expect(await template.selectOne('x.bare')).toEqual({ id: 1, name: '', orders: [] });
  });

  test('many parents with many children fold from interleaved and repeated rows', async () => {
    const numbers = Array.from({ length: 25 }, (_, i) => i);
    await db.run('create table n (i integer)', `insert into n values ${numbers.map((i) => `(${i})`)}`);
    const sql = 'select p.i id, c.i l_id from n p, n c, n again where again.i < 2 order by again.i, c.i, p.i';
    const orders = await read(sql, orderMap);
    expect(orders.map(({ id, lines }) => [id, lines.map((line) => line.id)])).toEqual(numbers.map((i) => [i, numbers]));
  });

  test('a map refers to itself under a prefix as deep as the columns go', async () => {
    const map = resultMap(Customer, {
      id: { id: 'id' },
      result: { name: 'name' },
      association: { boss: { resultMap: () => map, columnPrefix: 'b_' } },
    });
    const sql = `select c.id, c.name, b.id b_id, b.name b_name, bb.id b_b_id, bb.name b_b_name from customer c
      left join customer b on b.id = c.boss_id left join customer bb on bb.id = b.boss_id order by c.id`;
    const [ann, , cy] = await read(sql, map);
    expect([ann.boss.name, ann.boss.boss.name, ann.boss.boss.boss, cy.boss]).toEqual(['Bob', 'Ann', null, null]);
  });

  test('without an id, an association never merges rows and a collection folds on the mapped columns', async () => {
    const sql = 'select c.name, o.id o_id from customer c join orders o on o.customer_id = c.id order by o.id';
    const order = { type: Order, columnPrefix: 'o_' };
    expect(await read(sql, resultMap('object', { result: { name: 'name' }, association: { order } }))).toHaveLength(3);
    const folded = await read(sql, resultMap(Customer, { result: { name: 'name' }, collection: { orders: order } }));
    expect(folded.map(({ name, orders }) => [name, orders.length])).toEqual([
      ['Ann', 2],
      ['Bob', 1],
    ]);
  });

  test("an auto-mapped association is not made of its parent's id alone", async () => {
    const map = resultMap(Order, { autoMapping: true, association: { customer: { type: Customer } } });
    const sql = 'select o.id, c.name from orders o left join customer c on c.id = o.customer_id where o.id > 2';
    const orders = await read(`${sql} order by o.id`, map);
    expect(orders.map(({ customer }) => customer)).toMatchObject([{ name: 'Bob' }, null]);
  });

  test("a child that maps its parent's key is no phantom, and notNullColumn decides where it is given", async () => {
    const sql =
      "select o.id, l.id l_id, 'x' as mark from orders o left join line l on l.order_id = o.id where o.id = 3";
    const linesOf = async (result, options?) => {
      const child = resultMap('object', { id: { id: 'l_id' }, result });
      return (
        await read(sql, resultMap(Order, { id: { id: 'id' }, collection: { lines: { resultMap: child, ...options } } }))
      )[0].lines;
    };
    expect(await linesOf({ orderId: 'id' })).toEqual([]);
    expect(await linesOf({ mark: 'mark' })).toEqual([{ id: null, mark: 'x' }]);
    expect(await linesOf({ mark: 'mark' }, { notNullColumn: 'l_id' })).toEqual([]);
    await expect(linesOf({ mark: 'mark' }, { notNullColumn: 'nope' })).rejects.toThrow(/needs the column nope/);
  });

  test("the auto-mapping modes follow MyBatis, and a child's columns never land on its parent", async () => {
    const child = resultMap(Line, { id: { id: 'id' } });
    const options = { id: { id: 'id' }, collection: { lines: { resultMap: child, columnPrefix: 'l_' } } };
    const first = async (map, autoMappingBehavior) =>
      (await read(LINES, map, { settings: { autoMappingBehavior } }))[1];
    expect(await first(resultMap(Order, options), 'partial')).toEqual({ id: 2, note: '', lines: [{ id: 3, sku: '' }] });
    expect(await first(resultMap(Order, options), 'full')).toEqual({
      id: 2,
      note: 'b',
      lines: [{ id: 3, sku: 'pen' }],
    });
    expect(await first(resultMap(Order, { ...options, autoMapping: true }), 'none')).toMatchObject({
      note: 'b',
      lines: [{ sku: '' }],
    });
    expect((await first(resultMap(Order, { id: options.id }), 'partial')).note).toBe('a');
    expect((await first(resultMap(Order, { id: options.id }), 'none')).note).toBe('');
  });

  test('a collection may hold scalars, and be a Set', async () => {
    class Basket {
      id = 0;
      skus = new Set();
    }
    const baskets = await read(
      LINES,
      resultMap(Basket, { id: { id: 'id' }, collection: { skus: { type: String, column: 'l_sku' } } }),
    );
    expect(baskets.map(({ skus }) => skus)).toEqual([new Set(['pen', 'ink']), new Set(['pen']), new Set(), new Set()]);
  });

  test('a discriminator chooses the class, and its cases may discriminate and fold further', async () => {
    class Big extends Order {}
    class Small extends Order {}
    const template = await open({
      typeAliases: { ...typeAliases, Big, Small },
      xml: `
        <resultMap id="m" type="Order">
          <id property="id" column="id"/>
          <discriminator column="id" javaType="int">
            <case value="1" resultType="Big"><collection property="lines" ofType="string"><result column="l_sku"/></collection></case>
            <case value="2" resultMap="further"/><case value="3" resultMap="further"/>
          </discriminator>
        </resultMap>
        <resultMap id="further" type="Order" extends="m">
          <result property="note" column="note"/>
          <discriminator column="note" javaType="string"><case value="b" resultType="Small"/><case value="c" resultMap="m"/></discriminator>
        </resultMap>
        <select id="all" resultMap="m">${LINES}</select>`,
    });
    const orders = await template.selectList('x.all');
    expect(orders.map((order) => [order.constructor, order.id, order.note, order.lines])).toEqual([
      [Big, 1, '', ['pen', 'ink']],
      [Small, 2, 'b', undefined],
      [Order, 3, 'c', undefined],
      [Order, 4, '', undefined],
    ]);
  });

  test('a discriminator on a boolean column takes true or 1 on every database', async () => {
    class Yes {}
    class No {}
    await db.run(
      'create table flags (id integer, flag boolean)',
      'insert into flags values (1, true), (2, false), (3, null)',
    );
    const cases = { true: resultMap(Yes, {}), 0: resultMap(No, {}) };
    const rows = await read(
      'select * from flags order by id',
      resultMap('object', { discriminator: { column: 'flag', cases } }),
    );
    expect(rows.map((row) => [row.constructor, row.id])).toEqual([
      [Yes, 1],
      [No, 2],
      [Object, 3],
    ]);
  });

  test('a constructor receives its collection whole', async () => {
    class Sealed {
      constructor(id, lines) {
        this.text = `${id}:${lines.map(({ sku }) => sku)}`;
      }
    }
    const map = resultMap(Sealed, {
      constructorArguments: [{ column: 'id', id: true }, { collection: { type: Line, columnPrefix: 'l_' } }],
    });
    expect((await read(LINES, map)).map(({ text }) => text)).toEqual(['1:pen,ink', '2:pen', '3:', '4:']);
  });

  test('a schema sees its children whole, and each transform runs once', async () => {
    const line = z.object({ id: z.number(), sku: z.string().transform((sku) => `${sku}!`) });
    const order = z.object({ id: z.number(), lines: z.array(line) });
    const options = { id: { id: 'id' }, collection: { lines: { type: line, columnPrefix: 'l_' } } };
    const summary = order.transform(({ lines }) => lines.map(({ sku }) => sku).join());
    expect(await read(LINES, resultMap(summary, options))).toEqual(['pen!,ink!', 'pen!', '', '']);
    expect((await read(LINES, resultMap(Order, options)))[1].lines).toEqual([{ id: 3, sku: 'pen!' }]);
    await expect(read(LINES, resultMap(order.extend({ lines: z.array(line).min(1) }), options))).rejects.toThrow(
      /lines: Too small/,
    );
  });

  test('a cursor folds across batches, and refuses rows that are not ordered by parent', async () => {
    const collect = async (order) => {
      const objects = [];
      const options = { shape: cursor, settings: { defaultFetchSize: 1 } };
      for await (const object of await read(`${DEEP} order by ${order}`, customerMap, options)) objects.push(object);
      return objects;
    };
    expect(outline(await collect('c.id, o.id, l.id'))).toEqual(OUTLINE);
    await expect(collect('coalesce(l.id, 2), c.id')).rejects.toThrow(/not adjacent.*Order by id/);
  });

  if (db.name === 'mysql') {
    test('later result sets fill the relations of the first', async () => {
      await db.run(`create procedure shop() begin
        select id, note, customer_id from orders order by id; select * from line order by id; select id, name from customer; end`);
      const template = await open({
        typeAliases,
        xml: `<resultMap id="m" type="Order"><id property="id" column="id"/>
            <collection property="lines" ofType="Line" resultSet="lines" column="id" foreignColumn="order_id"/>
            <association property="customer" javaType="Customer" resultSet="customers" column="customer_id" foreignColumn="id"/>
          </resultMap>
          <select id="all" statementType="CALLABLE" resultSets="orders,lines,customers" resultMap="m">{call shop()}</select>
          <select id="lists" statementType="CALLABLE" resultType="Order,Line">{call shop()}</select>`,
      });
      const orders = await template.selectList('x.all');
      expect(orders.map((o) => [o.note, o.lines.length, o.customer?.name])).toEqual([
        ['a', 2, 'Ann'],
        ['b', 1, 'Ann'],
        ['c', 0, 'Bob'],
        ['d', 0, undefined],
      ]);
      const lists = await template.selectList('x.lists');
      expect(lists.map((list) => [list.length, list[0].constructor])).toEqual([
        [4, Order],
        [3, Line],
      ]);
    });
  }
});
