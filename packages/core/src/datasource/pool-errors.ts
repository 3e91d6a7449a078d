import type { Driver } from '../driver/driver.js';
import { PoolError, PoolTimeoutError } from '../errors/call-errors.js';
import type { PoolStats } from './data-source.js';

function counts({ active, idle, waiting, total, max }: PoolStats): string {
  return `active ${active}, idle ${idle}, waiting ${waiting}, total ${total}${max === Infinity ? '' : `, max ${max}`}`;
}

export function closedError({ identity }: Driver): PoolError {
  return new PoolError(`The data source ${identity} is closed.`);
}

export function queueFullError({ identity }: Driver, stats: PoolStats, maxWaiting: number): PoolError {
  return new PoolError(
    `Too many callers wait for a connection to ${identity} (${counts(stats)}). ` +
      `Run fewer calls at once, or raise pool.maxWaiting (${maxWaiting}).`,
  );
}

export function timeoutError(driver: Driver, stats: PoolStats, waited: number, failure: Error | undefined): PoolError {
  const message = `No connection to ${driver.identity} within ${waited} ms (${counts(stats)}).`;
  if (failure) return new PoolTimeoutError(`${message} Last failure: ${failure.message}`, { cause: failure });
  const advice =
    stats.active < stats.max
      ? 'The server has not answered yet.'
      : 'Every connection is in use; pool.leakThreshold shows who holds them.';
  return new PoolTimeoutError(`${message} ${advice}`);
}

export function hopelessError(driver: Driver, max: number, cursors: number): PoolError {
  const holders: string[] = [];
  const ways: string[] = [];
  if (cursors < max) {
    holders.push('a transaction or session that is itself waiting for another connection');
    ways.push("join the outer transaction in place of 'requires_new' or 'not_supported'", 'do this work after it ends');
  }
  if (cursors > 0) {
    holders.push('a cursor that is waiting for its consumer');
    ways.push('read the rows into a list first', 'close the cursor');
  }
  if (!driver.singleConnection) ways.push('raise pool.max');
  const subject = max === 1 ? 'the only connection' : `each of the ${max} connections`;
  return new PoolError(
    `Waiting for a connection would never end: ${subject} to ${driver.identity} is held by ` +
      `${holders.join(', or by ')}. To get out, ${ways.join(', or ')}.`,
  );
}
