import { describe, expect, test } from '@jest/globals';
import { BindingError, raw } from 'typebatis';
import { compile, render, sqlOf } from './scripts.js';

describe('${} at run time', () => {
  test.each([
    ['select a-${x}', -1, 'select a-(-1)'],
    ['select * from t where id = ${x}', 7n, 'select * from t where id = 7'],
    ['select * from book_${x}', '2024_01', 'select * from book_2024_01'],
    ['select ${x} from t', 'b.名前', 'select b.名前 from t'],
    ['select * from t order by a ${x}', 'desc', 'select * from t order by a desc'],
    ['select * from t order by a, ${x}', 'b DESC nulls last,c', 'select * from t order by a, b DESC nulls last,c'],
    ['select 1 <trim prefix="group by"><if test="x">${x}</if></trim>', 'a, b', 'select 1 group by a, b'],
    ['select * from t where ${x} is null and ${x} = 1', 'a', 'select * from t where a is null and a = 1'],
    ['select * from t where a.id = ${x}.id', 'b', 'select * from t where a.id = b.id'],
    ['update t set ${x} = ${x} + 1', 'hits', 'update t set hits = hits + 1'],
    ["select * from t where a like '%${x}%'", 'dune', "select * from t where a like '%dune%'"],
    ["select interval '${x} days'", -3, "select interval '-3 days'"],
    ['select `${x}` from t', 'order', 'select `order` from t'],
    [
      'select /*+ MAX_EXECUTION_TIME(${x}) */ 1 /* ${gone} */',
      50,
      'select /*+ MAX_EXECUTION_TIME(50) */ 1 /* ${gone} */',
    ],
  ])('%s takes %p', async (script, x, sql) => {
    expect(await sqlOf(script, { x })).toBe(sql);
  });

  test.each([
    ['select ${x} from t', 'a, b'],
    ['select * from t order by a limit ${x}', 'a desc'],
    ['select * from t order by ${x}', 'a -- b'],
    ['select * from t order by ${x}', 'a union select b'],
    ['select * from t order by ${x}', ''],
    ['select * from t order by ${x}', null],
    ['select * from t order by ${x}', ['a']],
    ['select * from t order by ${x}', { text: 'a', toString: () => 'a' }],
    ['select * from t limit ${x}', Number.NaN],
    ["select * from t where a like '%${x}%'", "o'brien"],
    ["select * from t where a = '${x}'", 'a\\'],
    ['select `${x}` from t', 'a`b'],
    ['select /*+ ${x} */ 1', '*/'],
  ])('%s refuses %p', async (script, x) => {
    await expect(render(script, { x })).rejects.toThrow(BindingError);
  });

  test.each([
    'id = ${x}',
    'id = (${x})',
    'id = `${x}`',
    'id &lt;&gt; ${x} and 1',
    '${x} = id',
    '${x} = t.id or 1',
    'id like ${x}',
    'id in (${x})',
    'id in (1, ${x})',
    'id between 1 and ${x}',
    'id = <if test="x != null">${x}</if>',
    'id in <foreach collection="{x}" item="i" open="(" close=")">${i}</foreach>',
  ])('refuses text as a whole operand: %s', async (condition) => {
    await expect(render(`select * from t where ${condition}`, { x: 'id' })).rejects.toThrow('whole operand');
  });

  test('keeps the refused text out of the error', async () => {
    const error = await render('select ${x}', { x: 'top secret!' }).catch((thrown) => thrown);
    expect(error.message).toMatch(/Books\.find uses \$\{x\}.*raw\(text\)/);
    expect(error.message).not.toContain('secret');
  });

  test('with oneOf takes the listed values and no others, whatever the settings', async () => {
    const options = {
      param: { oneOf: ['title', 'length(title) desc'] },
      settings: { substitution: 'unsafe' },
    } as const;
    const find = await compile('select 1 order by ${sort}', options);
    expect(find('length(title) desc').sql).toBe('select 1 order by length(title) desc');
    expect(() => find('password')).toThrow('not one of title, length(title) desc');
    expect(() => find(raw('password'))).toThrow('not one of');
  });

  test.each([
    ['${sort != null ? sort : "id"}', 'title'],
    ['${sort + " desc"}', 'title desc'],
    ['<if test="sort == null"><bind name="sort" value="\'id\'"/></if>${sort}', 'title'],
  ])('with oneOf stays narrow through %s', async (script, sorted) => {
    const find = await compile(`select 1 order by ${script}`, { param: { oneOf: ['title'] } });
    expect(find('title').sql).toBe(`select 1 order by ${sorted}`);
    expect(() => find('password')).toThrow('not one of');
  });

  test('with oneOf narrows the items of a collection', async () => {
    const script = 'select <foreach collection="list" item="c" separator=",">${c}</foreach>';
    const find = await compile(script, { param: { oneOf: ['a', 'b'] } });
    expect(find(['b', 'a']).sql).toBe('select b, a');
    expect(() => find(['a', 'c'])).toThrow('not one of a, b');
  });

  test('takes raw text as SQL, which <where> trims and whose #{} bind', async () => {
    const find = await compile('select 1 <where>${filter}</where> limit 1');
    expect(find({ filter: raw('and a = #{a} -- why'), a: 2 })).toEqual({
      sql: 'select 1 where a = ? -- why\n limit 1',
      values: [2],
    });
    expect(find({ filter: raw('') }).sql).toBe('select 1 limit 1');
    expect(() => find({ filter: raw("a = 'open") })).toThrow('not closed');
    expect(() => find({ filter: raw('a = ?') })).toThrow('nothing gives that placeholder a value');
    expect(await sqlOf('select ${anything}', raw('count(*)'))).toBe('select count(*)');
  });

  test('under the unsafe setting takes any text, and null as nothing', async () => {
    const find = await compile("select ${a} from t where b like '%${b}%' ${c}", {
      settings: { substitution: 'unsafe' },
    });
    expect(find({ a: 'x, count(*)', b: 'a b', c: null }).sql.trim()).toBe(
      "select x, count(*) from t where b like '%a b%'",
    );
  });

  test('chooses a key inside #{}', async () => {
    const script = `select <foreach collection="names" item="name" index="i" separator=",">
      #{rows[\${i}].id}, #{row.\${name}}, #{row[name]}, #{\${name}_max}</foreach>`;
    const parameter = { names: ['a', 'b'], rows: [{ id: 1 }, { id: 2 }], row: { a: 3, b: 4 }, a_max: 5, b_max: 6 };
    expect((await render(script, parameter)).values).toEqual([1, 3, 3, 5, 2, 4, 4, 6]);
  });
});

test('start-up variables fill text, #{} and attributes, and an escape stays text', async () => {
  const script = `select '\\\${table}' from \${table} <where><if test="\${field} != null">
    <foreach collection="\${field}" item="x" separator="\${join:or}">a = #{x,jdbcType=\${type}}</foreach></if></where>`;
  const variables = { table: 'shop.book b', field: 'ids', type: 'INTEGER' };
  expect(await render(script, { ids: [1, 2] }, { variables })).toEqual({
    sql: "select '${table}' from shop.book b where a = ? or a = ?",
    values: [1, 2],
  });
});
