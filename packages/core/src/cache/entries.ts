import type { QueryResult } from '../driver/driver.js';
import type { LedgerReading } from './cache-store.js';

/** A ledger's time. Rows that are read afterwards hold every write that was released by then. */
export interface Stamp {
  readonly epoch: string;
  readonly clock: number;
}

/** Rows, stamped from before their snapshot was taken. */
export interface Entry extends Stamp {
  readonly result: QueryResult;
  /** By `performance.now()`. */
  readonly expires: number | undefined;
}

/** Where one cache keeps its entries. Nothing here throws or rejects. */
export interface Entries {
  /** What the keys of one SQL text begin with. `description` tells it from every other, in any process. */
  prefix(description: string): string;
  key(prefix: string, values: string): string;
  get(key: string): Entry | undefined | Promise<Entry | undefined>;
  set(key: string, entry: Entry): Promise<void> | undefined;
}

/** The version check: nothing that the reading covers has been written since the stamp, or is being written. */
export function unchangedSince(stamp: Stamp, reading: LedgerReading): boolean {
  return reading.changed <= stamp.clock && reading.epoch === stamp.epoch;
}
