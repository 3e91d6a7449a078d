import { beforeAll, beforeEach, jest } from '@jest/globals';
import {
  affected,
  createSqlSessionFactory,
  cursor,
  exactlyOne,
  Insert,
  Mapper,
  many,
  Options,
  Param,
  raw,
  Select,
  SqlSessionTemplate,
  Update,
} from 'typebatis';
import type { TestDatabase } from '../support/databases.js';

@Mapper()
export class Notes {
  @Insert('insert into note (id, n) values (#{id}, 0)')
  add(@Param('id') id: number) {
    return affected();
  }

  @Update('update note set n = n + 1 where id = #{id}')
  bump(@Param('id') id: number) {
    return affected();
  }

  @Select('select id from note order by id')
  ids() {
    return many(Number);
  }

  @Select('select id from note order by id')
  @Options({ fetchSize: 2 })
  stream() {
    return cursor(Number);
  }

  @Select('${sql}')
  @Options({ flushCache: true })
  text(@Param('sql') sql: unknown, signal?: AbortSignal) {
    return exactlyOne(String);
  }

  @Select('${sql}')
  @Options({ timeout: 100 })
  hurried(@Param('sql') sql: unknown) {
    return many();
  }

  @Select('${sql}')
  @Options({ fetchSize: 100 })
  rows(@Param('sql') sql: unknown) {
    return cursor();
  }

  @Update('${sql}')
  run(@Param('sql') sql: unknown) {
    return affected();
  }
}

type FactoryOptions = Omit<Parameters<typeof createSqlSessionFactory>[0], 'mappers'>;

/** Gives a block an empty `note` table for each test, and ways to look at it from outside. */
export function useNotes(db: TestDatabase) {
  const server = db.name === 'mysql' ? MYSQL : POSTGRES;
  beforeAll(() => db.run('create table note (id integer primary key, n integer not null)'));
  beforeEach(() => db.run('delete from note'));

  async function open(options: Partial<FactoryOptions> & { pool?: object | false } = {}) {
    const { pool, dataSource = db.dataSource(pool === undefined ? undefined : { pool }), ...rest } = options;
    const logger = { debug() {}, warn: jest.fn() };
    const factory = await createSqlSessionFactory({ dataSource, mappers: [Notes], logger, ...rest });
    // Only what is logged after start-up counts.
    logger.warn.mockClear();
    const template = new SqlSessionTemplate(factory);
    const notes = template.getMapper(Notes);
    return { dataSource, factory, template, notes, logger, connectionId: () => notes.text(raw(server.connectionId)) };
  }

  /** How many statements that contain this text are running on the server. */
  const running = async (text: string) =>
    (await db.query(server.running)).filter(({ statement }) => String(statement).includes(text)).length;

  return {
    open,
    running,
    sleep: (seconds: number) => raw(server.sleep(seconds)),
    /** The committed ids, as another connection sees them. */
    stored: async () => (await db.query('select id from note order by id')).map(({ id }) => Number(id)),
    seed: (...ids: number[]) => db.run(`insert into note values ${ids.map((id) => `(${id}, 0)`).join(', ')}`),
    /** Ends a backend of the scratch database, and waits until it is gone. */
    async kill(id: string) {
      await db.run(server.kill(Number(id)));
      await until(async () => (await db.query(server.backend(Number(id)))).length === 0);
    },
  };
}

const MYSQL = {
  connectionId: 'select concat(connection_id())',
  sleep: (seconds: number) => `select concat(sleep(${seconds}))`,
  running: 'select info as statement from information_schema.processlist where db = database()',
  kill: (id: number) => `kill ${id}`,
  backend: (id: number) => `select id from information_schema.processlist where id = ${id}`,
};

const POSTGRES = {
  connectionId: 'select pg_backend_pid()::text',
  sleep: (seconds: number) => `select '0' from pg_sleep(${seconds})`,
  running: "select query as statement from pg_stat_activity where datname = current_database() and state = 'active'",
  kill: (id: number) => `select pg_terminate_backend(${id})`,
  backend: (id: number) => `select pid from pg_stat_activity where pid = ${id}`,
};

export class Boom extends Error {}

export const pause = (milliseconds = 10) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const swallow = () => {};

/** The error that work rejects with, or what it resolved to. */
export const failureOf = (work: PromiseLike<unknown>) =>
  work.then(
    (value) => ({ resolved: value }) as unknown as Error,
    (error: Error) => error,
  );

export async function until(condition: () => unknown) {
  while (!(await condition())) await pause();
}

/** A promise that the test settles, to order concurrent work without sleeping. */
export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** Lets its callers go on once this many have arrived; later ones pass at once. */
export function barrier(count: number) {
  const { open, opened } = gate();
  let arrived = 0;
  return () => {
    if (++arrived === count) open();
    return opened;
  };
}
