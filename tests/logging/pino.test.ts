import { Console } from 'node:console';
import { PassThrough } from 'node:stream';
import { expect, test } from '@jest/globals';
import { pino } from 'pino';
import { afterCommit, createSqlSessionFactory, Mapper, many, Select, SqlSessionTemplate, transaction } from 'typebatis';
import { sqlite } from 'typebatis/sqlite';
import { track } from '../support/databases.js';

@Mapper()
class Probe {
  @Select('select #{value} as value')
  echo(_value: unknown) {
    return many();
  }

  @Select('select * from absent where id = #{value}')
  broken(_value: unknown) {
    return many();
  }

  @Select('with recursive n(i) as (select 1 union all select i + 1 from n where i < 100000) select count(*) from n')
  slow() {
    return many();
  }
}

async function setUp(level, settings = {}) {
  const lines = [];
  const logger = pino({ level, base: null, timestamp: false }, { write: (line) => lines.push(JSON.parse(line)) });
  const factory = await createSqlSessionFactory({
    dataSource: track(sqlite(':memory:')),
    mappers: [Probe],
    logger,
    settings,
  });
  return { lines, probe: new SqlSessionTemplate(factory).getMapper(Probe) };
}

test('pino gets one line for each statement, without values', async () => {
  const { lines, probe } = await setUp('debug');
  await transaction(() => probe.echo('hunter2').then(() => probe.echo('hunter2')));
  await expect(probe.broken('hunter2')).rejects.toThrow('absent');
  const echo = { level: 20, msg: 'Probe.echo', statementId: 'Probe.echo', sql: 'select ? as value', rows: 1 };
  expect(lines).toEqual([
    { ...echo, duration: expect.any(Number), cache: false },
    { ...echo, duration: expect.any(Number), cache: 'level1' },
    expect.objectContaining({ statementId: 'Probe.broken', error: 'DATABASE' }),
  ]);
  expect(JSON.stringify(lines)).not.toContain('hunter2');
});

test('a console fits as well', async () => {
  const output = new PassThrough({ encoding: 'utf8' });
  const options = { dataSource: track(sqlite(':memory:')), mappers: [Probe], logger: new Console(output) };
  await new SqlSessionTemplate(await createSqlSessionFactory(options)).getMapper(Probe).echo('hunter2');
  const text = output.read();
  expect(text).toMatch(/statementId: 'Probe.echo',\s+sql: 'select \? as value'/);
  expect(text).not.toContain('hunter2');
});

test('logValues adds the values, a bigint too', async () => {
  const { lines, probe } = await setUp('debug', { logValues: true });
  await probe.echo('a');
  await probe.echo(5n);
  expect(lines.map(({ values }) => values)).toEqual([['a'], [5]]);
});

test('at level warn, pino gets slow statements and failed hooks', async () => {
  const { lines, probe } = await setUp('warn', { slowQueryThreshold: 1 });
  await transaction(async () => {
    await probe.slow();
    afterCommit(() => Promise.reject(new Error('No mail server.')));
  });
  expect(lines).toMatchObject([
    { level: 40, statementId: 'Probe.slow', msg: expect.stringContaining('was slow') },
    { level: 40, err: { message: 'No mail server.', stack: expect.any(String) } },
  ]);
});
