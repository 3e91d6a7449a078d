import {
  type PoolOptions,
  parseOptions,
  poolOptionsSchema,
  statementCacheSizeSchema,
  type TimeZone,
  timeZoneSchema,
} from '@typebatis/core';
import * as z from 'zod';

/** The second argument of `sqlite()`. */
export interface SqliteOptions {
  /** SQLite is one connection, so only the options about waiting for it apply. */
  readonly pool?: PoolOptions | undefined;
  /** The zone of date-time columns and of `CURRENT_TIMESTAMP`: `'UTC'` (the default), an offset or an IANA name. */
  readonly timezone?: string | undefined;
  /** Milliseconds to wait for another process's lock. The wait blocks the event loop. */
  readonly busyTimeout?: number | undefined;
  /** The most prepared statements that the connection keeps. */
  readonly statementCacheSize?: number | undefined;
  /** Set when the database is opened, such as `{ journal_mode: 'wal' }`. `foreign_keys` is on unless it is named. */
  readonly pragmas?: Readonly<Record<string, string | number | boolean>> | undefined;
  /** Options of better-sqlite3. */
  readonly driverOptions?:
    | {
        readonly readonly?: boolean;
        readonly fileMustExist?: boolean;
        readonly nativeBinding?: string | object;
        readonly verbose?: (sql: unknown) => void;
      }
    | undefined;
}

export interface SqliteConfig extends Pick<SqliteOptions, 'pool'> {
  readonly timezone: TimeZone;
  readonly busyTimeout: number;
  readonly statementCacheSize: number;
  readonly pragmas: NonNullable<SqliteOptions['pragmas']>;
  readonly driverOptions: object;
}

const schema = z.strictObject({
  pool: poolOptionsSchema.optional(),
  timezone: timeZoneSchema,
  busyTimeout: z.int32().nonnegative().default(5000),
  statementCacheSize: statementCacheSizeSchema,
  pragmas: z.record(z.string().regex(/^[a-z_]+$/), z.union([z.string(), z.number(), z.boolean()])).default({}),
  driverOptions: z
    .strictObject({
      readonly: z.boolean(),
      fileMustExist: z.boolean(),
      nativeBinding: z.unknown(),
      verbose: z.custom((value) => typeof value === 'function', 'expected a function'),
      timeout: z.never('use the option busyTimeout'),
    })
    .partial()
    .default({}),
});

export function parseSqliteOptions(options: unknown): SqliteConfig {
  return parseOptions(schema, options, 'sqlite()');
}
