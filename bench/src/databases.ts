import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { createConnection } from 'mysql2/promise';
import pg from 'pg';
import { startMariaDb, startPostgres } from '../../tests/support/servers/index.js';
import { ACCOUNTS, BALANCE, BOOKS, book, range, SHELVES, shelf } from './data.js';

export type DatabaseName = 'MariaDB' | 'PostgreSQL' | 'SQLite';

/** A filled database, with a connection that belongs to none of the libraries under test. */
export interface Database {
  /** For SQLite, a path. */
  readonly url: string;
  readonly version: string;
  query(sql: string): Promise<unknown>;
  stop(): Promise<void>;
}

type Query = Database['query'];

const STARTERS = { MariaDB: mariadb, PostgreSQL: postgres, SQLite: sqlite };

/** Starts each database when it is first asked for. */
export class Databases {
  readonly started = new Map<DatabaseName, Database>();

  async get(name: DatabaseName): Promise<Database> {
    const database = this.started.get(name) ?? (await STARTERS[name]());
    this.started.set(name, database);
    return database;
  }

  async stop(): Promise<void> {
    for (const database of this.started.values()) await database.stop();
  }
}

async function mariadb(): Promise<Database> {
  const server = await startMariaDb({ args: ['--innodb-buffer-pool-size=256M', '--innodb-log-file-size=256M'] });
  const connection = await createConnection({ uri: server.url, timezone: 'Z' });
  const query: Query = async (sql) => (await connection.query(sql))[0];
  await addBooks(query, 'decimal(10, 2)', 'datetime');
  await query('create table new_book like book');
  await query('alter table new_book modify id integer auto_increment');
  await query('create table shelf (id integer primary key, name varchar(50))');
  await query('create table item (id integer primary key, shelf_id integer, sku varchar(50), stock integer)');
  await query('create index item_shelf on item (shelf_id)');
  await query('create table account (id integer primary key, balance integer)');
  const shelves = range(SHELVES).map(shelf);
  const rows = {
    shelf: shelves.map(({ id, name }) => [id, name]),
    item: shelves.flatMap(({ id, items }) => items.map((item) => [item.id, id, item.sku, item.stock])),
    account: range(ACCOUNTS).map((id) => [id, BALANCE]),
  };
  for (const [table, values] of Object.entries(rows)) await insert(query, table, values);
  await query('analyze table book, shelf, item, account');
  const stop = (): Promise<void> => connection.end().finally(server.stop);
  return { url: server.url, version: await versionBy(query, 'version()'), query, stop };
}

async function postgres(): Promise<Database> {
  const server = await startPostgres();
  const client = new pg.Client(server.url);
  await client.connect();
  const query: Query = async (sql) => (await client.query(sql)).rows;
  await addBooks(query, 'numeric(10, 2)', 'timestamp');
  await query('vacuum analyze');
  const stop = (): Promise<void> => client.end().finally(server.stop);
  return { url: server.url, version: await versionBy(query, 'version()'), query, stop };
}

async function sqlite(): Promise<Database> {
  const directory = mkdtempSync(join(tmpdir(), 'typebatis-bench-'));
  const url = join(directory, 'books.db');
  const connection = new Sqlite(url);
  const query: Query = async (sql) => {
    const statement = connection.prepare(sql);
    return statement.reader ? statement.all() : statement.run();
  };
  await query('pragma journal_mode = wal');
  await addBooks(query, 'text', 'datetime');
  const stop = async (): Promise<void> => {
    connection.close();
    rmSync(directory, { recursive: true });
  };
  return { url, version: await versionBy(query, 'sqlite_version()'), query, stop };
}

async function addBooks(query: Query, decimal: string, datetime: string): Promise<void> {
  await query(`create table book (
    id integer primary key, title varchar(100) not null, author varchar(50) not null, price ${decimal} not null,
    pages integer not null, in_print boolean not null, published_at ${datetime} not null)`);
  const rows = range(BOOKS).map((id) => Object.values(book(id)));
  for (let start = 0; start < BOOKS; start += 5000) await insert(query, 'book', rows.slice(start, start + 5000));
}

/** The values are those of data.ts, which hold no quotes. */
function insert(query: Query, table: string, rows: unknown[][]): Promise<unknown> {
  const literal = (value: unknown): string => {
    if (value instanceof Date) return `'${value.toISOString().slice(0, 19).replace('T', ' ')}'`;
    return typeof value === 'string' ? `'${value}'` : String(value);
  };
  return query(`insert into ${table} values ${rows.map((row) => `(${row.map(literal)})`)}`);
}

async function versionBy(query: Query, expression: string): Promise<string> {
  const rows = (await query(`select ${expression} as version`)) as { version: string }[];
  return rows[0]?.version.match(/\d[\d.]+/)?.[0] ?? 'unknown';
}
