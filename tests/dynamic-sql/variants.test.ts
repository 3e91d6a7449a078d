import { expect, test } from '@jest/globals';
import { type TemplateContext, templateVariants } from '@typebatis/core';
import { contextFor, nodesOf } from './template-context.js';

function variantsOf(script: string, limit = 64, overrides: Partial<TemplateContext> = {}) {
  const { variants, exhaustive } = templateVariants(nodesOf(script), contextFor('mysql', overrides), limit);
  const texts = variants.map((variant) => ('segments' in variant ? variant.segments.join('?') : variant.reason));
  return { variants, exhaustive, texts };
}

test('a static statement has one variant', () => {
  expect(variantsOf('select #{a.b} in (#{c})').variants).toEqual([
    { decisions: [], segments: ['select ', ' in (', ')'], emptyWhere: false },
  ]);
});

test('every combination is rendered and described', () => {
  const { texts, variants, exhaustive } = variantsOf(`select 1 <where><if test="a">and a</if>
    <choose><when test="b">and b</when><when test="c">and c</when></choose></where>`);
  expect(exhaustive).toBe(true);
  expect(texts.map((text) => text.slice(9))).toEqual([
    'where a and b',
    'where a and c',
    'where a',
    'where b',
    'where c',
    '',
  ]);
  expect(variants[3]?.decisions).toMatchObject([
    { label: 'test="a"', outcome: false, place: { line: 1 } },
    { label: 'test="b"', outcome: true },
  ]);
  expect(variants[5]).toMatchObject({ emptyWhere: true });
});

test('tests that no arguments could make agree or differ never do', () => {
  const selective = 'insert (id <if test="a != null">, a</if>) values (1 <if test="null != a">, #{a}</if>)';
  expect(variantsOf(selective).texts).toEqual(['insert (id, a) values (1, ?)', 'insert (id) values (1)']);
  const exclusive =
    '<if test="k == 1">one</if><if test="k != null and k == 2">two</if><if test="k == null">none</if> x';
  expect(variantsOf(exclusive).texts).toEqual(['one x', 'two x', 'none x', 'x']);
  const vendor = `<if test="_databaseId == 'mysql'">now()</if><if test="_databaseId == 'sqlite'">datetime()</if>`;
  expect(variantsOf(vendor).texts).toEqual(['now()']);
});

test('past the limit each branch is still taken', () => {
  const indexes = Array.from({ length: 40 }, (_, i) => i);
  const choice = (i: number) =>
    `<choose><when test="a${i}">a${i}_</when><when test="b${i}"><if test="c${i}">c${i}_</if></when><otherwise>d${i}_</otherwise></choose>`;
  const { texts, exhaustive } = variantsOf(`select ${indexes.map(choice).join('')}`, 16);
  expect(exhaustive).toBe(false);
  for (const i of indexes) for (const letter of 'acd') expect(texts.join()).toContain(`${letter}${i}_`);
});

test('a loop gets two items, and ${} each oneOf value', () => {
  const parameters = {
    kind: 'named',
    names: new Map(Object.entries({ xs: {}, sort: { oneOf: ['a', 'b desc'] } })),
  } as const;
  const script = 'select <foreach collection="xs" item="x" separator=",">#{x.id}</foreach> order by ${sort}';
  const { texts, variants } = variantsOf(script, 64, { parameters });
  expect(texts).toEqual(['select ?, ? order by a', 'select ?, ? order by b desc']);
  expect(variants[1]?.decisions).toMatchObject([{ label: '${sort}', outcome: 'b desc' }]);
});

test('a variant without SQL says why', () => {
  const { variants } = variantsOf('update t <set><if test="a">a = 1</if></set> <if test="b">${rest}</if>');
  expect(variants).toMatchObject([
    { reason: expect.stringContaining('known only at run time'), needsArguments: true },
    { segments: ['update t set a = 1'] },
    { reason: expect.stringContaining('nothing to update'), needsArguments: false },
  ]);
});
