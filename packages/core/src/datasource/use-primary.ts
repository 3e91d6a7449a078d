import { AsyncLocalStorage } from 'node:async_hooks';
import { UsageError } from '../errors/call-errors.js';

const forced = new AsyncLocalStorage<true>();

/**
 * Sends every read that `work` starts to the primary of a `replicated()` data source, so that it sees the latest
 * writes. A transaction that already has its connection keeps it.
 *
 * @example const book = await usePrimary(() => books.findById(id));
 */
export function usePrimary<T>(work: () => T): T {
  if (typeof work !== 'function') throw new UsageError('usePrimary takes a function: usePrimary(() => mapper.find()).');
  return forced.run(true, work);
}

export function primaryIsForced(): boolean {
  return forced.getStore() === true;
}
