import {
  ConfigurationError,
  type Connection,
  connectWithin,
  type Driver,
  type DriverOptions,
  loadPeer,
  type ServerConfig,
} from '@typebatis/core';
import { MysqlConnection } from './connection.js';
import { dialect } from './dialect.js';
import { cannotConnect } from './errors.js';
import {
  dropNative,
  type Mysql2,
  type NativeConfig,
  type NativeConnection,
  type NativeError,
  type NativePool,
  openNative,
} from './native.js';
import { type MysqlPool, OWNER } from './options.js';
import { restoreSession, type Session, setUpSession } from './session.js';

const FOUND_ROWS = 2;

/** How mysql2 must read and write for cells to come out by our rules. It looks these up for each statement. */
const VALUE_RULES = {
  rowsAsArray: true,
  nestTables: undefined,
  typeCast: true,
  dateStrings: true,
  jsonStrings: true,
  decimalNumbers: false,
  supportBigNumbers: true,
  bigNumberStrings: false,
  namedPlaceholders: false,
  queryFormat: undefined,
  timezone: 'Z',
};

/** A connection as it is handed to us, and how to give it up. */
interface Loan {
  readonly native: NativeConnection;
  giveUp(session: Session): Promise<void>;
}

export function directDriver(options: DriverOptions, config: ServerConfig): Driver {
  const mysql2 = loadMysql2();
  let native: NativeConfig;
  try {
    // The server sends a procedure's OUT values only to a client that asks for them.
    const flags = [options.flags ?? [], 'PS_MULTI_RESULTS'].flat().join();
    native = new mysql2.ConnectionConfig({ ...options, flags, connectTimeout: 0, ...rulesFor(options) });
  } catch (error) {
    throw new ConfigurationError(`${OWNER}: ${(error as Error).message}`);
  }
  return driverOf(mysql2, native, config, (signal, done) => {
    const connection = openNative(mysql2, native);
    signal.addEventListener('abort', () => dropNative(connection));
    connection.connect((error) => {
      if (error) dropNative(connection);
      done(error, { native: connection, giveUp: () => quit(connection) });
    });
  });
}

export function borrowingDriver(given: MysqlPool, config: ServerConfig): Driver {
  // The promise API wraps a callback pool.
  const pool = ('pool' in given ? given.pool : given) as NativePool;
  const native = pool.config?.connectionConfig;
  if (!native || typeof native.clientFlags !== 'number' || !('jsonStrings' in native)) {
    throw new ConfigurationError(`${OWNER} can borrow only from a pool made by createPool of mysql2.`);
  }
  if (!(native.clientFlags & FOUND_ROWS)) {
    throw new ConfigurationError(
      `${OWNER} counts the rows that a write matches. Remove -FOUND_ROWS from the pool's flags.`,
    );
  }
  const rules = rulesFor(native);
  return driverOf(loadMysql2(), native, config, (signal, done) => {
    pool.getConnection((error, connection) => {
      if (error) return done(error);
      if (signal.aborted) return connection.release();
      signal.addEventListener('abort', () => dropNative(connection));
      // Each pooled connection has a configuration of its own.
      const theirs = Object.fromEntries(Object.keys(rules).map((name) => [name, connection.config[name]]));
      Object.assign(connection.config, rules);
      const giveUp = async (session: Session): Promise<void> => {
        await restoreSession(connection, session);
        Object.assign(connection.config, theirs);
        connection.release();
      };
      done(null, { native: connection, giveUp });
    });
  });
}

function driverOf(
  mysql2: Mysql2,
  native: NativeConfig,
  config: ServerConfig,
  obtain: (signal: AbortSignal, done: (error: NativeError | null, loan?: Loan) => void) => void,
): Driver {
  const address = native.socketPath ?? `${native.host}:${native.port}`;
  const identity = `mysql://${native.user ?? ''}@${address}/${native.database ?? ''}`;

  async function open(signal: AbortSignal): Promise<Connection> {
    let loan: Loan | undefined;
    try {
      loan = await new Promise<Loan>((resolve, reject) => {
        obtain(signal, (error, obtained) => {
          if (error || !obtained) return reject(error);
          // Until the connection listens for itself, a failure reaches the statement that it interrupts.
          obtained.native.on('error', ignore);
          resolve(obtained);
        });
      });
      const { native: connection, giveUp } = loan;
      const session = await setUpSession(connection, config);
      const result = new MysqlConnection(mysql2, connection, session, config.zone, () => giveUp(session));
      connection.off('error', ignore);
      return result;
    } catch (error) {
      if (loan) dropNative(loan.native);
      throw cannotConnect(error as NativeError, identity);
    }
  }

  return {
    dialect,
    identity,
    timezone: config.zone.name,
    connect: () => connectWithin(identity, config.connectTimeout, open),
  };
}

function ignore(): void {}

function quit(native: NativeConnection): Promise<void> {
  return new Promise((resolve) => {
    native.on('error', ignore);
    native.stream.once?.('close', () => resolve());
    native.end(ignore);
  });
}

function loadMysql2(): Mysql2 {
  const mysql2 = loadPeer<Mysql2>('mysql2', OWNER);
  if (!mysql2.TypedParameter) throw new ConfigurationError(`${OWNER} needs mysql2 3.27 or later: npm install mysql2@3`);
  return mysql2;
}

function rulesFor(options: DriverOptions): object {
  return { ...VALUE_RULES, disableEval: Boolean(options.disableEval) || !canGenerateCode() };
}

function canGenerateCode(): boolean {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
}
