import { createHash } from 'node:crypto';
import {
  ConfigurationError,
  type Connection,
  connectWithin,
  type Driver,
  type DriverOptions,
  loadPeer,
  type ServerConfig,
} from '@typebatis/core';
import { requestCancel } from './cancel.js';
import { ColumnTypes } from './columns.js';
import { PostgresConnection } from './connection.js';
import { dialect } from './dialect.js';
import { cannotConnect } from './errors.js';
import { Link } from './link.js';
import type { NativeClient, NativeError, NativePool, Pg } from './native.js';
import { interpret, OWNER, type PostgresPool } from './options.js';
import { applySettings, isStandby, sessionSettings } from './session.js';

/** A client as it is handed to us, and the two ways to give it up. */
interface Loan {
  readonly client: NativeClient;
  /** `restore` undoes what we did to the session. */
  giveUp(restore: () => Promise<unknown>): Promise<void>;
  discard(): void;
}

/** With `primaryOnly`, a standby counts as a server that is down. */
export function directDriver(options: DriverOptions, config: ServerConfig, primaryOnly: boolean): Driver {
  const pg = loadPeer<Pg>('pg', OWNER);
  return driverOf(pg, options, config, primaryOnly, async (signal) => {
    const client = new pg.Client(options);
    const discard = (): void => void client.connection.stream.destroy?.();
    client.on('error', () => {});
    signal.addEventListener('abort', discard);
    await client.connect().catch((error) => {
      discard();
      throw error;
    });
    return { client, giveUp: () => client.end(), discard };
  });
}

export function borrowingDriver(given: PostgresPool, config: ServerConfig): Driver {
  const pool = given as NativePool;
  if (!pool.options || typeof given.totalCount !== 'number' || pool.options.pipeline) {
    throw new ConfigurationError(`${OWNER} can borrow only from a Pool of pg, and not in pipeline mode.`);
  }
  return driverOf(loadPeer<Pg>('pg', OWNER), pool.options, config, false, async (signal) => {
    const client = await pool.connect();
    if (signal.aborted || !client.connection) {
      client.release();
      throw Object.assign(new Error('the clients of pg-native are not supported'), {
        code: '0A000',
        severity: 'ERROR',
      });
    }
    let held = true;
    const release = (broken: boolean): void => {
      if (!held) return;
      held = false;
      if (broken) client.connection.stream.destroy?.();
      client.release(broken);
    };
    const giveUp = async (restore: () => Promise<unknown>): Promise<void> => {
      await restore();
      release(false);
    };
    return { client, giveUp, discard: () => release(true) };
  });
}

function driverOf(
  pg: Pg,
  options: DriverOptions,
  config: ServerConfig,
  primaryOnly: boolean,
  obtain: (signal: AbortSignal) => Promise<Loan>,
): Driver {
  const { user = '', host, port, database = '', connectionParameters } = interpret(options);
  const startUp = connectionParameters?.options;
  const identity = `postgres://${user}@${host}:${port}/${database}`;
  const settings = sessionSettings(config.zone);
  const types = new ColumnTypes();

  async function open(signal: AbortSignal): Promise<Connection> {
    let link: Link | undefined;
    try {
      const { client, giveUp, discard } = await obtain(signal);
      const opened = new Link(client, discard, (stop) => requestCancel(pg, client, options.stream, stop));
      link = opened;
      signal.addEventListener('abort', () => opened.destroy());
      const previous = await applySettings(opened, settings);
      if (opened.status !== 'none') throw new Error('its last user left a transaction open');
      if (primaryOnly && (await isStandby(opened))) throw new Error('it is a standby, which takes no writes');
      return new PostgresConnection(opened, types, config, () => giveUp(() => applySettings(opened, previous)));
    } catch (error) {
      link?.destroy();
      throw cannotConnect(error as NativeError, identity);
    }
  }

  return {
    dialect,
    identity,
    // Hashed, since a setting may hold a secret.
    viewpoint: startUp && createHash('sha256').update(startUp).digest('hex'),
    timezone: config.zone.name,
    connect: () => connectWithin(identity, config.connectTimeout, open),
  };
}
