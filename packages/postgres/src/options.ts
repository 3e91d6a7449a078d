import type { ConnectionOptions } from 'node:tls';
import {
  ConfigurationError,
  type DriverOptions,
  driverOptionsSchema,
  loadPeer,
  mergeDriverOptions,
  parseConnectionUrl,
  parseOptions,
  parseServerOptions,
  type ServerConfig,
  type ServerOptions,
} from '@typebatis/core';
import * as z from 'zod';
import type { NativeClient, Pg } from './native.js';

/** Where to connect, in pg's terms. Its other connection options pass through. */
export interface PostgresConnectionOptions {
  /** A host name, or the folder of a Unix socket. */
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  readonly user?: string | undefined;
  /** A function is asked for each new connection. */
  readonly password?: string | (() => string | Promise<string>) | undefined;
  readonly database?: string | undefined;
  /** `true` checks the certificate and the host name. An object goes to Node's `tls.connect`. */
  readonly ssl?: boolean | ConnectionOptions | undefined;
  readonly [option: string]: unknown;
}

/** The second argument of `postgres()`. */
export interface PostgresOptions extends ServerOptions {
  readonly ssl?: PostgresConnectionOptions['ssl'];
  /** Options of pg, for every server of a list. */
  readonly driverOptions?: PostgresConnectionOptions | undefined;
}

/** A `Pool` of pg. */
export interface PostgresPool {
  connect(): Promise<unknown>;
  readonly totalCount: number;
}

export const OWNER = 'postgres()';

const TLS_PARAMETERS = ['ssl', 'sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'uselibpqcompat'];
const SSL_MODES = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'];

const connectionSchema = driverOptionsSchema(
  {
    password: z.custom((value) => /^(?:string|function)$/.test(typeof value), 'expected a string or a function'),
    // Not copied: pg hides the private key by making it non-enumerable.
    ssl: z.custom((value) => /^(?:boolean|object)$/.test(typeof value), 'expected a boolean or TLS options'),
    client_encoding: z.string().regex(/^utf-?8$/i, 'expected UTF8, which is all that pg can read'),
  },
  [
    ...['application_name', 'fallback_application_name', 'options', 'sslnegotiation', 'enableChannelBinding'],
    ...['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout'],
    ...['keepAlive', 'keepAliveInitialDelayMillis', 'scramMaxIterations'],
  ],
  [
    [['types', 'binary'], 'typebatis converts values itself. Declare the type of the property, or use a type handler'],
    [['query_timeout'], 'it leaves the statement running. Use settings.defaultStatementTimeout, or statement_timeout'],
    [['pipeline', 'replication'], 'typebatis sends one ordinary statement at a time'],
    [['schema', 'currentSchema'], "use driverOptions: { options: '-c search_path=…' }"],
    [['connectionString'], 'pass the URL itself'],
    [['channel_binding'], 'pg cannot insist on it. Use driverOptions.enableChannelBinding, which prefers it'],
    [['connectionTimeoutMillis', 'connect_timeout'], 'use connectTimeout, in the second argument of postgres()'],
    [
      ['max', 'min', 'idleTimeoutMillis', 'maxUses', 'maxLifetimeSeconds', 'allowExitOnIdle'],
      'typebatis has its own pool. Use pool, in the second argument of postgres()',
    ],
  ],
);

export function parsePostgresOptions(options: unknown, borrowed: boolean): ServerConfig {
  return parseServerOptions(options, connectionSchema, borrowed, OWNER);
}

/** All that pg is told about one server. */
export function connectionOptionsOf(server: string | URL | object, config: ServerConfig): DriverOptions {
  const given = typeof server === 'string' || server instanceof URL ? fromUrl(server) : server;
  return {
    keepAlive: true,
    keepAliveInitialDelayMillis: config.keepAliveDelay,
    ...mergeDriverOptions(parseOptions(connectionSchema, given, OWNER), config.shared, OWNER),
  };
}

/** What pg makes of options, with its environment variables and defaults. The client is never connected. */
export function interpret(options: object): NativeClient {
  const { Client } = loadPeer<Pg>('pg', OWNER);
  try {
    return new Client({ ...options, stream: undefined });
  } catch (error) {
    throw new ConfigurationError(`${OWNER}: ${(error as Error).message}`);
  }
}

// pg would let a URL override every other option and pass over misspelt parameters, so it reads only those for TLS.
function fromUrl(url: string | URL): DriverOptions {
  const { address, parameters } = parseConnectionUrl(url, ['postgres', 'postgresql'], OWNER);
  if (!SSL_MODES.includes(parameters.sslmode ?? 'disable')) {
    throw new ConfigurationError(`${OWNER}, sslmode in the URL: expected one of ${SSL_MODES.join(', ')}.`);
  }
  const options = new Map<string, unknown>();
  const tls = new URLSearchParams();
  for (const [name, text] of Object.entries(parameters)) {
    if (TLS_PARAMETERS.includes(name)) tls.set(name, text);
    else options.set(name, name === 'port' ? Number(text) : text);
  }
  if (tls.size > 0) options.set('ssl', interpret({ connectionString: `postgres://localhost/?${tls}` }).ssl);
  return mergeDriverOptions(address, Object.fromEntries(options), OWNER);
}
