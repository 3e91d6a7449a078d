import type { Logger } from '../logging/logger.js';

const QUIET_TIME = 30_000;

/** Warns of a failure that may repeat on every call, at most every half minute. */
export function outageLog(logger: Logger, message: string): (error: unknown) => undefined {
  let quietUntil = 0;
  return (error) => {
    if (performance.now() < quietUntil) return undefined;
    quietUntil = performance.now() + QUIET_TIME;
    logger.warn({ err: error }, message);
    return undefined;
  };
}
