import { createDataSource, type DataSource, failoverDriver, targetsOf } from '@typebatis/core';
import { borrowingDriver, directDriver } from './driver.js';
import {
  connectionOptionsOf,
  OWNER,
  type PostgresConnectionOptions,
  type PostgresOptions,
  type PostgresPool,
  parsePostgresOptions,
} from './options.js';

type Server = string | URL | PostgresConnectionOptions;

/**
 * A data source for PostgreSQL: one server, a list to fail over, or the application's own pg pool.
 * Needs the package pg. No connection is opened before the first use.
 *
 * @example postgres('postgres://app@localhost/shop', { pool: { max: 20 } })
 */
export function postgres(target: Server | readonly Server[] | PostgresPool, options: PostgresOptions = {}): DataSource {
  const borrowed = typeof (target as Partial<PostgresPool> | undefined)?.connect === 'function';
  const config = parsePostgresOptions(options, borrowed);
  if (borrowed) return createDataSource(borrowingDriver(target as PostgresPool, config), false);
  const servers = targetsOf(target, OWNER);
  const drivers = servers.map((server) =>
    directDriver(connectionOptionsOf(server, config), config, servers.length > 1),
  );
  return createDataSource(failoverDriver(drivers), config.pool);
}
