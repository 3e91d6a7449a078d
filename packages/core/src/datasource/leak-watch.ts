import type { Driver } from '../driver/driver.js';
import { backgroundTimer } from './background.js';
import type { PoolConfig } from './pool-options.js';
import type { PooledLease } from './pooled-lease.js';

// The default of 10 frames would end inside typebatis.
const STACK_FRAMES = 40;

/** Where a connection was asked for. */
export interface Borrower {
  readonly stack?: string;
}

export function captureBorrower(): Borrower {
  const borrower = { name: 'Borrowed' };
  const limit = Error.stackTraceLimit;
  // Reflect.set does not throw where the intrinsics are frozen.
  Reflect.set(Error, 'stackTraceLimit', Math.max(limit, STACK_FRAMES));
  Error.captureStackTrace(borrower, captureBorrower);
  Reflect.set(Error, 'stackTraceLimit', limit);
  return borrower as Borrower;
}

/** Reports a loan that lasts past `leakThreshold`, and ends one that lasts past `maxCheckoutTime`. */
export function watchForLeak(lease: PooledLease, borrower: Borrower, config: PoolConfig, driver: Driver): void {
  const { leakThreshold, maxCheckoutTime, logger } = config;
  const report = (heldFor: number, outcome: string): void =>
    logger.warn(
      { dataSource: driver.identity, heldFor, stack: borrower.stack },
      `A connection to ${driver.identity} has been held for ${heldFor} ms${outcome}. Is a session or cursor left open?`,
    );
  const timers: NodeJS.Timeout[] = [];
  if (leakThreshold !== undefined) timers.push(backgroundTimer(() => report(leakThreshold, ''), leakThreshold));
  if (maxCheckoutTime !== undefined) {
    const takeAway = (): void => {
      // A single connection may be the database itself, so it is rolled back instead.
      lease.revoke(
        `it was held for longer than pool.maxCheckoutTime (${maxCheckoutTime} ms)`,
        !driver.singleConnection,
      );
      report(maxCheckoutTime, ' and was taken away');
    };
    timers.push(backgroundTimer(takeAway, maxCheckoutTime));
  }
  lease.onEnd = (): void => {
    for (const timer of timers) clearTimeout(timer);
  };
}
