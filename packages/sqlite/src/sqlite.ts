import { createDataSource, type DataSource } from '@typebatis/core';
import { createDriver } from './driver.js';
import { parseSqliteOptions, type SqliteOptions } from './options.js';

/**
 * A data source for a SQLite file, or by default for a database in memory. Needs the package better-sqlite3.
 * The file is opened at first use.
 *
 * @example sqlite('shop.db', { pragmas: { journal_mode: 'wal' } })
 */
export function sqlite(path: string | URL = ':memory:', options: SqliteOptions = {}): DataSource {
  const config = parseSqliteOptions(options);
  return createDataSource(createDriver(path, config), config.pool);
}
