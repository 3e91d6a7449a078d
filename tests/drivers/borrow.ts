import { afterEach } from '@jest/globals';
import { writePlaceholders } from '@typebatis/core';

/** Returns a function that borrows a connection until the end of the test, with `?` as the placeholder everywhere. */
export function borrowing(db) {
  const leases = [];
  afterEach(() => {
    for (const lease of leases.splice(0)) lease.release();
  });
  return async (options = {}, dataSource = db.dataSource(options)) => {
    const lease = await dataSource.acquire();
    leases.push(lease);
    return speaking(lease, dataSource);
  };
}

export function speaking(lease, dataSource) {
  const query = (sql, values, reuse = true) => ({
    text: writePlaceholders(sql.split('?'), dataSource.dialect),
    values,
    reuse,
  });
  const run = (sql, ...values) => lease.execute(query(sql, values));
  return {
    lease,
    dataSource,
    run,
    once: (sql, ...values) => lease.execute(query(sql, values, false)),
    rows: async (sql, ...values) => (await run(sql, ...values)).rows,
    cell: async (sql, ...values) => (await run(sql, ...values)).rows[0][0],
    stream: (sql, batchSize, ...values) => lease.stream(query(sql, values), batchSize),
  };
}

export async function drain(stream) {
  const rows = [];
  for (let batch = await stream.next(); batch; batch = await stream.next()) rows.push(...batch.rows);
  return rows;
}

export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It should have failed.')),
    (error) => error,
  );

export async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 10));
}

/** A query for the numbers 1 to `count`, each with some padding, that no database computes ahead. */
export const series = (name, count) =>
  ({
    mysql: `select seq, repeat('x', 200) from seq_1_to_${count}`,
    postgres: `select generate_series(1, ${count}), repeat('x', 200)`,
    sqlite: `with recursive s(n) as (select 1 union all select n + 1 from s where n < ${count})
             select n, hex(zeroblob(100)) from s`,
  })[name];

export const backendId = ({ cell, dataSource }) =>
  cell(dataSource.dialect.name === 'mysql' ? 'select connection_id()' : 'select pg_backend_pid()');

export const sleepSql = (name) => (name === 'mysql' ? 'select sleep(20)' : 'select pg_sleep(20)');

export const untilSleeping = (db, id) =>
  until(async () => {
    const sql =
      db.name === 'mysql'
        ? `select 1 from information_schema.processlist where id = ${id} and state = 'User sleep'`
        : `select 1 from pg_stat_activity where pid = ${id} and wait_event = 'PgSleep'`;
    return (await db.query(sql)).length > 0;
  });
