import { beforeAll, expect, test } from '@jest/globals';
import { createResultReaders, createTypeSystem, DEFAULT_SETTINGS, definitionOf, Problems } from '@typebatis/core';
import { resultMap } from 'typebatis';
import * as z from 'zod';
import { eachDatabase } from '../support/databases.js';
import { failureOf, statementsOn } from '../values/statements.js';
import { Line, Order } from './shop.js';

eachDatabase(['sqlite'], (db) => {
  const { read, open } = statementsOn(db, beforeAll);

  test('the faults of result maps come in one report, used or not, with line and nearest name', async () => {
    const { problems } = await failureOf(
      open({
        typeAliases: { Order, Book: z.object({ title: z.string() }) },
        xml: `<select id="lines" resultMap="ordr">select 1</select>
          <resultMap id="order" type="Order"><collection property="lines" column="id" select="line"/></resultMap>
          <resultMap id="a" type="Order" extends="b"/><resultMap id="b" type="Order" extends="a"/>
          <resultMap id="book" type="Book"><result property="titel" column="t"/></resultMap>
          <resultMap id="method" type="Order"><result property="toString" column="t"/></resultMap>
          <resultMap id="jdbc" type="Order"><result property="id" column="t" jdbcType="INT"/></resultMap>
          <resultMap id="set" type="Order"><collection property="lines" resultSet="line" column="id" foreignColumn="id"/></resultMap>
          <select id="sets" resultMap="set" resultSets="orders,lines">select 1</select>`,
      }),
    );
    const report = problems.map(({ message, place }) => `${place?.line} ${message}`).join('\n');
    expect(report).toMatch(/1 .*unknown result map x\.ordr\. Did you mean x\.order\?/);
    expect(report).toMatch(/2 .*unknown statement x\.line\. Did you mean x\.lines\?/);
    expect(report).toMatch(/3 .*cycle: x\.a → x\.b → x\.a/);
    expect(report).toMatch(/4 .*has no titel\. Did you mean title\?/);
    expect(report).toMatch(/5 .*Order\.toString is a method/);
    expect(report).toMatch(/6 .*unknown jdbcType INT/);
    expect(report).toMatch(/8 .*result set line, .*Did you mean lines\?/);
  });

  test('a near miss of a class property is a warning', async () => {
    const messages = [];
    const logger = { debug() {}, warn: (_, message) => messages.push(message) };
    await open({
      logger,
      typeAliases: { Order },
      xml: '<resultMap id="m" type="Order"><result property="nte" column="n"/></resultMap>',
    });
    expect(messages).toEqual([expect.stringMatching(/maps nte, which Order does not show\. Did you mean note\?/)]);
  });

  test('resultMap() refuses what the compiler would have', async () => {
    expect(() => resultMap(Order, { colection: {} })).toThrow(/Did you mean collection\?/);
    expect(() => resultMap(Order, { collection: { lines: { type: Line, prefix: 'l_' } } })).toThrow(/no option prefix/);
    await expect(read('select 1', resultMap(Order, { collection: { lines: { resultMap: Line } } }))).rejects.toThrow(
      /is no result map/,
    );
    const lazy = { collection: { lines: { select: 'Probe.run', column: 'id', fetchType: 'lazy' } } };
    await expect(read('select 1', resultMap(z.object({ lines: z.any() }), lazy))).rejects.toThrow(
      /a schema needs the value at once/,
    );
  });
});

test('a reader tells how a column list fits it', () => {
  const shared = { settings: DEFAULT_SETTINGS, problems: new Problems() };
  const types = createTypeSystem({ ...shared, dialect: { name: 'sqlite' }, timezone: 'UTC', typeHandlers: [] });
  const readers = createResultReaders({ ...shared, types, resultMaps: [], statementIds: new Set(), logger: console });
  const inspect = (result, labels) =>
    readers
      .readerFor({ statementId: 's', results: [result], place: { source: 's' } })
      .inspect(labels.map((name) => ({ name, kind: 'integer', jdbcType: 'INTEGER' })));

  expect(inspect({ kind: 'type', type: Line }, ['id', 'extra', 'ID'])).toEqual({
    unusedColumns: [],
    undeclaredColumns: ['extra'],
    unfilledProperties: ['Line.sku', 'Line.order'],
    duplicateLabels: ['ID'],
    foldedWithoutId: [],
  });
  const map = resultMap(Order, {
    result: { id: 'id', note: 'gone' },
    collection: { lines: { type: Line, columnPrefix: 'l_' } },
  });
  expect(inspect({ kind: 'map', resultMap: definitionOf(map) }, ['id', 'spare', 'l_id', 'l_sku'])).toMatchObject({
    unusedColumns: ['spare'],
    unfilledProperties: ['Order.note', 'Order.customer', 'Line.order'],
    foldedWithoutId: ['resultMap(Order)', 'resultMap(Order).lines'],
  });
});
