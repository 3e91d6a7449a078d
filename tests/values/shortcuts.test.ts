import { expect, test } from '@jest/globals';
import { analyseSql, insertShape, syntaxOf } from '@typebatis/sql';
import fc from 'fast-check';
import { anyMayHaveForm, formOf } from '../../packages/core/src/pipeline/value-forms.js';
import { SqlText } from '../../packages/core/src/statement/sql-text.js';
import { SqlTexts } from '../../packages/core/src/statement/sql-texts.js';
import { isNumberText, plainDecimal } from '../../packages/core/src/types/numbers.js';
import { dialect } from '../../packages/mysql/src/dialect.js';
import { mergedTemplateOf, templateOf } from '../../packages/mysql/src/literals.js';
import { ColumnTypes } from '../../packages/postgres/src/columns.js';
import { OFFLINE } from '../dynamic-sql/scripts.js';

test('text is taken for a number exactly if it can be read as one', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'+-.019eE :a'), maxLength: 4 });
  const agrees = (text) => isNumberText(text) === (plainDecimal(text) !== undefined);
  fc.assert(fc.property(texts, agrees), { seed: 1, numRuns: 5000 });
});

test("PostgreSQL's integers are read as BigInt reads them, whatever their length and sign", () => {
  const { convert } = new ColumnTypes().typeOf({ name: 'n', dataTypeID: 20, dataTypeModifier: -1 });
  const agrees = (value, dropped) => {
    const exact = value / 10n ** dropped;
    expect(convert(String(exact))).toBe(Number.isSafeInteger(Number(exact)) ? Number(exact) : exact);
  };
  fc.assert(fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 19n), agrees), {
    seed: 1,
    numRuns: 2000,
  });
});

test.each([
  ['insert into t (a) values (?)', false],
  ['update t set a = ?', false],
  ['insert into t (a) values (coalesce(?, 0))', true],
  ['update t set a = greatest(a, ?)', true],
  ['update t set a = a + ?', true],
  ['update t set a = 1 where b = ?', true],
])('a fraction skips the choice of its form only where it would get none: %s', (sql, isLookedAt) => {
  const segments = sql.split('?');
  const text = new SqlText(sql, analyseSql(segments, dialect), segments, dialect);
  for (const value of [1.5, '1.50']) {
    expect(anyMayHaveForm([value], syntaxOf(dialect), text)).toBe(isLookedAt);
    if (!isLookedAt) expect(formOf(value, text.places[0], syntaxOf(dialect))).toBeUndefined();
  }
});

test('a stored number does not hide a later value that needs a form', () => {
  const segments = 'insert into t (a, b) values (?, 1 + ?)'.split('?');
  const text = new SqlText('', analyseSql(segments, dialect), segments, dialect);
  expect(anyMayHaveForm([1.5, 1.5], syntaxOf(dialect), text)).toBe(true);
});

test.each(Object.keys(OFFLINE))('what a merged insert takes from one call is what its own text says, on %s', (name) => {
  const { dialect } = OFFLINE[name]();
  const cells = ['?', '?', '1', 'lower(?)', '? + ?', 'coalesce(?, a)', 'now()', 'f(?)', 'case when ? = a then ? end'];
  const row = fc.tuple(...[1, 2, 3].map(() => fc.constantFrom(...cells))).map((items) => `(${items})`);
  const told = ({ text, facts, effects, places, columnUses, onlyStores }) => ({
    text,
    facts,
    effects,
    places,
    columnUses,
    onlyStores,
  });
  const agrees = (rows, calls, tail) => {
    const { repeatable } = insertShape(`insert into t (a, b, c) values ${rows}; -- end`.split('?'), dialect);
    const texts = new SqlTexts(dialect, true);
    const merged = texts.of(texts.merged(repeatable, calls, tail));
    const written = `insert into t (a, b, c) values ${Array(calls).fill(rows).join(', ')}${tail}`;
    expect(merged.merger.calls).toBe(calls);
    expect(told(merged)).toEqual(told(new SqlTexts(dialect, true).of(written.split('?'))));
  };
  const rows = fc.array(row, { minLength: 1, maxLength: 2 });
  fc.assert(fc.property(rows, fc.integer({ min: 2, max: 5 }), fc.constantFrom('', ' returning a'), agrees), {
    seed: 1,
    numRuns: 150,
  });
});

test("a merged insert's places for literals are those that its own text has", () => {
  const cells = ['?', '-?', '1--?', "'?'", "'a;b'", '? /* ? */', '? -- ?\n', '`?`', '"\\""', "? 'a'", '/*! ? */ 1'];
  const agrees = (items, calls) => {
    const textOf = (count) => `insert into t values ${Array(count).fill(`(${items})`).join(', ')}`;
    expect(mergedTemplateOf(textOf(calls), textOf(1))).toEqual(templateOf(textOf(calls)));
  };
  const items = fc.array(fc.constantFrom(...cells), { minLength: 1, maxLength: 3 });
  fc.assert(fc.property(items, fc.integer({ min: 2, max: 4 }), agrees), { seed: 1, numRuns: 500 });
});
