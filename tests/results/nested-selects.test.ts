import { inspect } from 'node:util';
import { beforeAll, expect, test } from '@jest/globals';
import { loadAll, resultMap, TooManyResultsError, transaction } from 'typebatis';
import * as z from 'zod';
import { eachDatabase } from '../support/databases.js';
import { statementsOn } from '../values/statements.js';
import { load } from '../xml/files.js';
import { Customer, Line, Order, recorder, SHOP } from './shop.js';

const xmlWith = (orders) => `
  <resultMap id="customer" type="Customer">
    <id property="id" column="id"/>
    <association property="boss" column="boss_id" select="customer"/>
    <collection property="orders" column="id" ${orders}/>
  </resultMap>
  <resultMap id="order" type="Order"><association property="customer" column="customer_id" select="customer"/></resultMap>
  <select id="customer" resultMap="customer">select * from customer where id = #{id}</select>
  <select id="customers" resultMap="customer">select * from customer order by id</select>
  <select id="orders" resultMap="order">select * from orders where customer_id = #{id} order by id</select>
  <select id="ordersOfAll" resultMap="order">select * from orders where customer_id in (#{list}) order by id</select>
  <insert id="add">insert into orders values (9, 3, 'new')</insert>`;
const notes = (orders) => orders.map(({ note }) => note);

eachDatabase((db) => {
  const { read, open } = statementsOn(db, beforeAll);
  const shop = async (orders, settings = {}, more = '') => {
    const { sent, plugins } = recorder();
    const template = await open({ xml: more + xmlWith(orders), typeAliases: { Customer, Order }, plugins, settings });
    return { template, sent };
  };
  const LAZY = { lazyLoadingEnabled: true };
  beforeAll(() => db.run(...SHOP));

  test('eager selects resolve cycles to the same objects, and a NULL key runs nothing', async () => {
    const { template, sent } = await shop('select="orders"');
    const ann = await template.selectOne('x.customer', 1);
    expect(notes(ann.orders)).toEqual(['a', 'b']);
    expect(ann.orders[1].customer).toBe(ann);
    expect(ann.boss.boss).toBe(ann);
    sent.length = 0;
    expect(await template.selectOne('x.customer', 3)).toMatchObject({ boss: null, orders: [] });
    expect(sent).toEqual(['x.customer', 'x.orders']);
  });

  test('composite columns name the parameters, and an association refuses several rows', async () => {
    const xml =
      '<select id="lines" resultType="Line">select * from line where order_id = #{a} and sku != #{b} order by id</select>';
    const relation = { select: 'x.lines', column: { a: 'id', b: 'skip' } };
    const run = (options) =>
      read("select id, 'ink' as skip, 'no' as other from orders where id = 1", resultMap(Order, options), {
        xml,
        typeAliases: { Line },
      });
    expect((await run({ collection: { lines: relation } }))[0].lines).toMatchObject([{ sku: 'pen' }]);
    await expect(run({ association: { lines: { ...relation, column: { a: 'id', b: 'other' } } } })).rejects.toThrow(
      TooManyResultsError,
    );
  });

  test('a batched relation loads all parents in one query for each thousand', async () => {
    const ids = Array.from({ length: 1500 }, (_, i) => `(${i + 1})`);
    await db.run('create table many (id integer)', `insert into many values ${ids}`);
    const { sent, plugins } = recorder();
    const xml =
      '<select id="lines" resultType="map">select * from line where order_id in (#{list}) order by id</select>';
    const map = resultMap(Order, {
      collection: { lines: { select: 'x.lines', column: 'id', foreignColumn: 'order_id' } },
    });
    const orders = await read('select id from many order by id desc', map, { xml, plugins });
    expect(orders.slice(-3).map(({ lines }) => lines.map(({ sku }) => sku))).toEqual([[], ['pen'], ['pen', 'ink']]);
    expect(sent).toEqual(['Probe.run', 'x.lines', 'x.lines']);
  });

  test('a batch whose rows belong to no key is an error, not a loss', async () => {
    const xml = '<select id="lines" resultType="map">select * from line</select>';
    const map = resultMap(Order, {
      collection: { lines: { select: 'x.lines', column: 'id', foreignColumn: 'order_id' } },
    });
    await expect(read('select id from orders where id = 1', map, { xml })).rejects.toThrow(/equals no key/);
  });

  test('schemas and constructors get their nested selects before they run', async () => {
    const line = z.object({ sku: z.string().transform((sku) => `${sku}!`) });
    const options = {
      xml: '<select id="lines" resultType="line">select sku from line where order_id = #{id} order by id</select>',
      typeAliases: { line },
      settings: LAZY,
    };
    const lines = { select: 'x.lines', column: 'id' };
    const sql = 'select id from orders where id = 1';
    const skus = [{ sku: 'pen!' }, { sku: 'ink!' }];
    expect(await read(sql, resultMap(z.object({ lines: z.array(line) }), { collection: { lines } }), options)).toEqual([
      { lines: skus },
    ]);
    class Copying {
      constructor(given = []) {
        this.copy = [...given];
      }
    }
    expect(
      (await read(sql, resultMap(Copying, { constructorArguments: [{ collection: lines }] }), options))[0].copy,
    ).toEqual(skus);
  });

  test('a lazy property loads on first read, once; JSON and logging load nothing', async () => {
    const { template, sent } = await shop('select="orders" fetchType="lazy"', LAZY);
    const ann = Object.freeze(await template.selectOne('x.customer', 1));
    expect(JSON.stringify(ann) + inspect(ann)).not.toContain('orders');
    expect(sent).toEqual(['x.customer']);
    const [orders, again] = await Promise.all([ann.orders, ann.orders]);
    expect(notes(orders)).toEqual(['a', 'b']);
    expect(again).toBe(orders);
    expect(sent).toEqual(['x.customer', 'x.orders']);
    expect(await orders[0].customer).toBe(ann);
  });

  test('assigning cancels the load, and fetchType overrides the setting', async () => {
    const { template, sent } = await shop('select="orders" fetchType="eager"', LAZY);
    const cy = await template.selectOne('x.customer', 2);
    expect(notes(cy.orders)).toEqual(['c']);
    cy.boss = null;
    expect({ ...cy }.boss).toBeNull();
    expect(sent).toEqual(['x.customer', 'x.orders']);
  });

  test('aggressiveLazyLoading loads all of an object at the first read', async () => {
    const { template, sent } = await shop('select="orders"', { ...LAZY, aggressiveLazyLoading: true });
    const ann = await template.selectOne('x.customer', 1);
    await ann.orders;
    expect(sent.toSorted()).toEqual(['x.customer', 'x.customer', 'x.orders']);
    await ann.boss;
  });

  test('a lazy batched relation loads for all parents at the first read', async () => {
    const { template, sent } = await shop('select="ordersOfAll" foreignColumn="customer_id"', LAZY);
    const customers = await template.selectList('x.customers');
    expect((await Promise.all(customers.map(({ orders }) => orders))).map(notes)).toEqual([['a', 'b'], ['c'], []]);
    expect(sent).toEqual(['x.customers', 'x.ordersOfAll']);
  });

  test('a lazy property joins the transaction in which it is read, and outlives its own', async () => {
    const { template } = await shop('select="orders"', LAZY);
    const [early, late] = await transaction(async () => [
      await template.selectOne('x.customer', 3),
      await template.selectOne('x.customer', 3),
    ]);
    const work = transaction(async () => {
      await template.insert('x.add');
      throw new Error(`saw ${notes(await early.orders)}`);
    });
    await expect(work).rejects.toThrow('saw new');
    expect(await late.orders).toEqual([]);
  });

  test('a lazy property of a session sees its writes, and still loads after it has closed', async () => {
    const xml = xmlWith('select="orders" fetchType="lazy"');
    const factory = await load(xml, { dataSource: db.dataSource(), typeAliases: { Customer, Order } });
    const session = factory.openSession();
    const [first, second] = [await session.selectOne('customer', 3), await session.selectOne('customer', 3)];
    await session.insert('add');
    const inside = await first.orders.finally(() => session.close());
    expect([notes(inside), await second.orders]).toEqual([['new'], []]);
  });

  test('a test that reads through a lazy property is an error, not a dropped condition', async () => {
    const more = '<select id="peers">select id from customer <if test="boss.id != null">where 1 = 0</if></select>';
    const { template } = await shop('select="orders"', LAZY, more);
    const ann = await template.selectOne('x.customer', 1);
    await expect(template.selectList('peers', ann)).rejects.toThrow(/id is read from a promise/);
    await ann.boss;
  });

  test('a failed lazy load is tried again', async () => {
    const { template } = await shop('select="orders"', LAZY);
    const bob = await template.selectOne('x.customer', 2);
    await db.run('alter table orders rename to away');
    await expect(bob.orders).rejects.toMatchObject({ statementId: 'x.orders' });
    await db.run('alter table away rename to orders');
    expect(notes(await bob.orders)).toEqual(['c']);
  });

  test('loadAll loads a cyclic graph to its end, after which JSON shows it', async () => {
    const { template, sent } = await shop('select="orders"', LAZY);
    const ann = await loadAll(await template.selectOne('x.customer', 1));
    sent.length = 0;
    expect(await (await (await ann.boss).orders)[0].customer).toBe(await ann.boss);
    expect(sent).toEqual([]);
    const cy = await loadAll(await template.selectOne('x.customer', 3));
    expect(JSON.parse(JSON.stringify(cy))).toMatchObject({ name: 'Cy', boss: null, orders: [] });
  });

  test('lazy properties work under a read-only cache', async () => {
    const { template } = await shop('select="orders"', LAZY, '<cache readOnly="true"/>');
    for (const _ of ['miss', 'hit'])
      expect(notes(await (await template.selectOne('x.customer', 1)).orders)).toEqual(['a', 'b']);
  });
});
