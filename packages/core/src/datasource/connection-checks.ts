import type { Connection } from '../driver/driver.js';
import { ConnectionLostError, TimeoutError } from '../errors/database-errors.js';
import { backgroundTimer } from './background.js';
import type { PoolConfig } from './pool-options.js';

/** Resolves to what is wrong with the connection, if anything, in bounded time. */
export function pingFault(connection: Connection, config: PoolConfig): Promise<Error | undefined> {
  return faultOf(connection, connection.ping(config.pingQuery), 'A ping', config.checkTimeout);
}

/** Rolls back what a borrower left open, and resolves like `pingFault`. */
export function rollbackFault(connection: Connection, config: PoolConfig): Promise<Error | undefined> {
  return faultOf(connection, connection.rollback(), 'A rollback', config.checkTimeout);
}

function faultOf(connection: Connection, work: Promise<void>, what: string, limit: number): Promise<Error | undefined> {
  return new Promise((resolve) => {
    const timer = backgroundTimer(() => resolve(new TimeoutError(`${what} got no answer in ${limit} ms.`)), limit);
    const finish = (fault: Error | undefined): void => {
      clearTimeout(timer);
      resolve(fault);
    };
    work.then(() => {
      const clean = connection.alive && connection.transactionStatus === 'none';
      finish(clean ? undefined : new ConnectionLostError(`${what} left the connection broken or in a transaction.`));
    }, finish);
  });
}
