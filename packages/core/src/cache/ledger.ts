import type { LedgerReading } from './cache-store.js';

/** A writer's mark on its tags, from before its commit until after. */
export interface Hold {
  /** Never rejects. */
  release(): Promise<void> | undefined;
  /** For a commit that may yet happen: releases later, without keeping the process alive. */
  releaseInDoubt(): void;
}

/** The record of writes against which entries are checked. */
export interface Ledger {
  /** Whether writes to all of these tags are recorded. */
  covers(tags: readonly string[]): boolean;
  /** Undefined when the record is out of reach. */
  inspect(tags: readonly string[]): LedgerReading | Promise<LedgerReading | undefined>;
  /** Before a commit. Rejects with CacheError when the commit must not happen. */
  hold(tags: readonly string[]): Hold | Promise<Hold>;
  /** For a write that has already happened. Rejects with CacheError when others could not be told yet. */
  invalidate(tags: readonly string[]): Promise<void> | undefined;
}
