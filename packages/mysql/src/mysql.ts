import { createDataSource, type DataSource, failoverDriver, targetsOf } from '@typebatis/core';
import { borrowingDriver, directDriver } from './driver.js';
import {
  connectionOptionsOf,
  type MysqlConnectionOptions,
  type MysqlOptions,
  type MysqlPool,
  OWNER,
  parseMysqlOptions,
} from './options.js';

type Server = string | URL | MysqlConnectionOptions;

/**
 * A data source for MySQL or MariaDB: one server, a list to fail over, or the application's own mysql2 pool.
 * Needs the package mysql2. No connection is opened before the first use.
 *
 * @example mysql('mysql://app@localhost/shop', { pool: { max: 20 } })
 */
export function mysql(target: Server | readonly Server[] | MysqlPool, options: MysqlOptions = {}): DataSource {
  const borrowed = typeof (target as Partial<MysqlPool> | undefined)?.getConnection === 'function';
  const config = parseMysqlOptions(options, borrowed);
  if (borrowed) return createDataSource(borrowingDriver(target as MysqlPool, config), false);
  const drivers = targetsOf(target, OWNER).map((server) => directDriver(connectionOptionsOf(server, config), config));
  return createDataSource(failoverDriver(drivers), config.pool);
}
