import type { SecureContextOptions } from 'node:tls';
import {
  type DriverOptions,
  driverOptionsSchema,
  mergeDriverOptions,
  parseConnectionUrl,
  parseOptions,
  parseServerOptions,
  type ServerConfig,
  type ServerOptions,
} from '@typebatis/core';
import * as z from 'zod';

/** Where to connect, in mysql2's terms. Its other connection options pass through. */
export interface MysqlConnectionOptions {
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  readonly socketPath?: string | undefined;
  readonly user?: string | undefined;
  readonly password?: string | undefined;
  readonly database?: string | undefined;
  /** `true` checks the certificate and the host name. An object or a profile's name goes to mysql2 as it is. */
  readonly ssl?:
    | boolean
    | string
    | (SecureContextOptions & { rejectUnauthorized?: boolean; verifyIdentity?: boolean })
    | undefined;
  readonly [option: string]: unknown;
}

/** The second argument of `mysql()`. */
export interface MysqlOptions extends ServerOptions {
  readonly ssl?: MysqlConnectionOptions['ssl'];
  /** Options of mysql2, for every server of a list. */
  readonly driverOptions?: MysqlConnectionOptions | undefined;
}

/** A pool made by `createPool` of mysql2 or mysql2/promise. */
export interface MysqlPool {
  getConnection(...args: never[]): unknown;
}

export const OWNER = 'mysql()';

const FIXED_FLAGS = /FOUND_ROWS|MULTI_STATEMENTS|MULTI_RESULTS|TRANSACTIONS|PROTOCOL_41|SESSION_TRACK/i;

const connectionSchema = driverOptionsSchema(
  {
    password: z.string(),
    socketPath: z.string(),
    ssl: z.union([z.boolean(), z.string(), z.looseObject({})]),
    charset: z.string().regex(/^utf8mb4/i, 'expected a collation of utf8mb4, since other character sets lose text'),
    flags: z
      .union([z.string(), z.array(z.string())])
      .refine((flags) => !FIXED_FLAGS.test(String(flags)), 'typebatis depends on the default of one of these flags'),
  },
  [
    ...['password1', 'password2', 'password3', 'passwordSha1', 'authPlugins', 'authSwitchHandler', 'insecureAuth'],
    ...['enableCleartextPlugin', 'allowPublicKeyRetrieval', 'serverPublicKey', 'connectAttributes', 'localAddress'],
    ...['compress', 'enableKeepAlive', 'keepAliveInitialDelay', 'maxAllowedPacket', 'disableEval', 'debug', 'trace'],
  ],
  [
    [
      ['typeCast', 'dateStrings', 'decimalNumbers', 'supportBigNumbers', 'bigNumberStrings', 'jsonStrings'],
      'typebatis converts values itself. Declare the type of the property, or use a type handler',
    ],
    [['rowsAsArray', 'nestTables'], 'typebatis shapes rows itself. Use a result map'],
    [
      ['namedPlaceholders', 'queryFormat', 'stringifyObjects', 'noBackslashEscapes'],
      'typebatis binds every value, and writes none into the SQL',
    ],
    [['multipleStatements', 'pipelining'], 'typebatis sends one statement at a time'],
    [['infileStreamFactory'], 'LOAD DATA LOCAL is not supported. Use mysql2 itself for it'],
    [['charsetNumber'], 'use charset'],
    [['uri'], 'pass the URL itself'],
    [['timezone', 'connectTimeout'], 'this belongs in the second argument of mysql(), outside driverOptions'],
    [['maxPreparedStatements'], 'use statementCacheSize, in the second argument of mysql()'],
    [
      ['connectionLimit', 'maxIdle', 'idleTimeout', 'queueLimit', 'waitForConnections', 'resetOnRelease'],
      'typebatis has its own pool. Use pool, in the second argument of mysql()',
    ],
  ],
);

export function parseMysqlOptions(options: unknown, borrowed: boolean): ServerConfig {
  return parseServerOptions(options, connectionSchema, borrowed, OWNER);
}

/** All that mysql2 is told about one server. */
export function connectionOptionsOf(server: string | URL | object, config: ServerConfig): DriverOptions {
  const given = typeof server === 'string' || server instanceof URL ? fromUrl(server) : server;
  const options: DriverOptions = {
    keepAliveInitialDelay: config.keepAliveDelay,
    ...mergeDriverOptions(parseOptions(connectionSchema, given, OWNER), config.shared, OWNER),
  };
  return options.ssl === true ? { ...options, ssl: { verifyIdentity: true } } : options;
}

function fromUrl(url: string | URL): DriverOptions {
  const { address, parameters } = parseConnectionUrl(url, ['mysql', 'mariadb'], OWNER);
  const options = Object.entries(parameters).map(([name, text]) => [
    name,
    /^password/.test(name) ? text : fromJson(text),
  ]);
  return mergeDriverOptions(address, Object.fromEntries(options), OWNER);
}

// As in mysql2's own URLs: ?compress=true&ssl={"rejectUnauthorized":false}
function fromJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
