import type { DatabaseName } from './selection.js';

export type Row = Record<string, unknown>;

/** One connection of the driver itself, to arrange and observe a database without the code under test. */
export interface BareClient {
  query(sql: string): Promise<Row[]>;
  close(): Promise<void>;
}

// Rows are copied because a native addon builds them outside jest's realm, where strict equality fails.
const plainRows = (rows: unknown): Row[] => (Array.isArray(rows) ? Array.from(rows, (row) => ({ ...row })) : []);

// A test may kill the link; the next query then reports it.
const ignoreIdleError = (): void => {};

export async function connectBare(name: DatabaseName, url: string): Promise<BareClient> {
  if (name === 'mysql') {
    const { default: mysql } = await import('mysql2/promise');
    const connection = await mysql.createConnection(url);
    connection.on('error', ignoreIdleError);
    return {
      query: async (sql) => plainRows((await connection.query(sql))[0]),
      close: () => connection.end().catch(() => connection.destroy()),
    };
  }
  if (name === 'postgres') {
    const { default: pg } = await import('pg');
    const client = new pg.Client(url);
    client.on('error', ignoreIdleError);
    await client.connect();
    return { query: async (sql) => plainRows((await client.query(sql)).rows), close: () => client.end() };
  }
  const { default: Database } = await import('better-sqlite3');
  const database = new Database(url);
  return {
    async query(sql) {
      const statement = database.prepare(sql);
      if (statement.reader) return plainRows(statement.all());
      statement.run();
      return [];
    },
    close: async () => void database.close(),
  };
}
