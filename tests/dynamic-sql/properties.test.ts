import { describe, expect, test } from '@jest/globals';
import { compileTemplate, Problems, type SqlNode, writePlaceholders } from '@typebatis/core';
import fc from 'fast-check';
import { BindingError, tokenize } from 'typebatis';
import { contextFor } from './template-context.js';

const RUNS = { seed: 20261220, numRuns: 400 };
const place = { source: 'books.xml', line: 1 };
const soup = (...parts: string[]) =>
  fc
    .array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...parts) }, fc.string({ unit: 'binary', maxLength: 2 })))
    .map((all) => all.join(''));

const SQL_PARTS = [
  ...'\'"`\\?#$[](),;-\n ',
  '--',
  '-- ',
  '/*',
  '*/',
  '/*!',
  '$$',
  '$1',
  "E'",
  '#{',
  '${',
  '}',
  'a',
  '1',
];
const hostile = soup(...SQL_PARTS, '#{a}', '${a}').map((text) => `§${text}`);
const textNode = (text: string): SqlNode => ({ kind: 'text', text, place });
const text = fc
  .constantFrom(
    '#{a}',
    'and x = #{b},',
    'or',
    "'?'",
    '-- #{a} ?',
    '/* #{b} */',
    'x in (#{list})',
    'x not in',
    '(',
    ')',
    '1#{a}2',
  )
  .map(textNode);
const { nodes } = fc.letrec<{ node: SqlNode; nodes: SqlNode[] }>((tie) => {
  const attribute = fc.constantFrom(undefined, '(', ')', 'or', ',', 'y in (', '#{a}');
  const base = { body: tie('nodes'), place: fc.constant(place) };
  return {
    nodes: fc.array(tie('node'), { maxLength: 4 }),
    node: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.record({ ...base, kind: fc.constant('if'), test: fc.constantFrom('true', 'false') }),
      fc.record({ ...base, kind: fc.constantFrom('where', 'set') }),
      fc.record({
        ...base,
        kind: fc.constant('trim'),
        prefix: attribute,
        suffix: attribute,
        suffixOverrides: attribute,
      }),
      fc.record({
        ...base,
        kind: fc.constant('foreach'),
        collection: fc.constant('list'),
        item: fc.constant('b'),
        open: attribute,
        separator: attribute,
        close: attribute,
      }),
    ),
  };
});

describe.each(['mysql', 'postgres', 'sqlite'] as const)('%s', (name) => {
  const shared = contextFor(name);

  function attempt(body: SqlNode[], parameter: unknown) {
    const context = { ...shared, problems: new Problems() };
    const template = compileTemplate([textNode('select'), ...body], context);
    const { errors } = context.problems;
    if (errors.length > 0) {
      for (const problem of errors) expect(problem.place?.source).toBe('books.xml');
      return undefined;
    }
    try {
      const { segments, values } = template.render(parameter);
      const sql = writePlaceholders(segments, context.dialect);
      const tokens = tokenize(sql, name);
      const placeholders = tokens.filter(({ kind }) => kind === 'placeholder').map((token) => token.text);
      expect(placeholders).toEqual(values.map((_, i) => context.dialect.placeholder(i)));
      return { sql, tokens };
    } catch (error) {
      if (!(error instanceof BindingError)) throw error;
      expect(error.message).toContain('at books.xml:');
      return undefined;
    }
  }

  test('no value reaches the text through #{}, and placeholders and values agree', () => {
    let rendered = 0;
    const parameters = fc.record({ a: hostile, b: hostile, list: fc.array(hostile, { maxLength: 3 }) });
    const property = fc.property(nodes, parameters, (body, parameter) => {
      const result = attempt(body, parameter);
      if (result) rendered++;
      expect(result?.sql ?? '').not.toContain('§');
    });
    fc.assert(property, RUNS);
    expect(rendered).toBeGreaterThan(RUNS.numRuns / 3);
  });

  test('any text gives a located error, or SQL whose placeholders and values agree', () => {
    const texts = fc.array(soup(...SQL_PARTS, '#{a}', '${a}').map(textNode), { maxLength: 2 });
    fc.assert(
      fc.property(texts, (body) => void attempt(body, { a: 1 })),
      { ...RUNS, numRuns: 1000 },
    );
  });

  test('${} never adds a string, a comment or a second statement', () => {
    const property = fc.property(soup(...SQL_PARTS, 'a', 'b', ' desc', ', ', '.'), (a) => {
      for (const sql of ["'${a}' order by x", "'x' order by ${a}"]) {
        const tokens = attempt([textNode(sql)], { a })?.tokens.slice(3) ?? [];
        expect(tokens.map((token) => token.text).join('')).toMatch(/^[\p{L}\p{M}\p{N}_ .,]*$/u);
      }
    });
    fc.assert(property, RUNS);
  });

  test('the lexer splits any text into tokens that add up to it', () => {
    const property = fc.property(soup(...SQL_PARTS), (sql) => {
      const texts = tokenize(sql, name).map((token) => token.text);
      expect(texts.join('')).toBe(sql);
      expect(texts).not.toContain('');
    });
    fc.assert(property, RUNS);
  });

  test('any expression gives a result or a located error', () => {
    const parts = [
      ...'()[]{}.,?:!-+*/%<=@\'"\\ ab1',
      '==',
      ' and ',
      ' in ',
      'not ',
      'null',
      '.size()',
      'defined(',
      '1e999',
    ];
    const property = fc.property(soup(...parts), (source) => {
      attempt([{ kind: 'if', test: source, body: [textNode('1')], place }], { a: [1], b: 'x' });
    });
    fc.assert(property, { ...RUNS, numRuns: 1000 });
  });
});
