import { createDataSource, type DataSource } from '@typebatis/core';
import { createDriver } from './driver.js';
import { parseSqliteOptions, type SqliteOptions } from './options.js';

/**
 * A data source for a SQLite file, or by default for a database in memory. Needs the package better-sqlite3.
 * The file is opened at first use.
 *
 * @example sqlite('shop.db', { pragmas: { journal_mode: 'wal' } })
 */
export function sqlite(...args: [] | [path: string | URL, options?: SqliteOptions]): DataSource {
  // An unset environment variable must not pass for a database in memory, which would lose every write.
  const [path, options = {}] = args.length === 0 ? [':memory:'] : args;
  const config = parseSqliteOptions(options);
  return createDataSource(createDriver(path, config), config.pool);
}
