import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { BindingError, createSqlSessionFactory, tokenize } from 'typebatis';
import { OFFLINE } from './scripts.js';

interface Case {
  id: string;
  parameter: unknown;
  expected: { sql: string; values: unknown[] } | { error: true };
}

const cases: Case[] = JSON.parse(readFileSync(new URL('cases.json', import.meta.url), 'utf8'));
const factory = await createSqlSessionFactory({
  dataSource: OFFLINE.mysql(),
  mapperLocations: [new URL('cases.xml', import.meta.url)],
});

const tokensOf = (sql: string) =>
  tokenize(sql, 'mysql')
    .filter(({ kind }) => kind !== 'space' && kind !== 'comment')
    .map(({ text }) => text.toLowerCase());

test('all cases recorded from MyBatis are here', () => {
  expect(cases).toHaveLength(82);
});

test.each(cases)('$id renders $parameter as recorded', ({ id, parameter, expected }) => {
  if ('error' in expected) {
    expect(() => factory.render(id, parameter)).toThrow(BindingError);
    return;
  }
  const { sql, values } = factory.render(id, parameter);
  expect(tokensOf(sql)).toEqual(tokensOf(expected.sql));
  expect(values).toEqual(expected.values);
});
