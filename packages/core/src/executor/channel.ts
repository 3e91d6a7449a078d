import type { CacheCall, LevelTwo } from '../cache/level-two.js';
import type { ExecutorType, Settings } from '../config/settings.js';
import type { DataSource, Lease } from '../datasource/data-source.js';
import type { QueryResult, RowStream } from '../driver/driver.js';
import type { ResultColumn } from '../driver/raw-values.js';
import type { Logger } from '../logging/logger.js';
import type { Hooks } from '../plugin/hooks.js';
import type { MappedStatement } from '../statement/mapped-statement.js';
import type { TransactionFactory } from '../transaction/transaction-factory.js';
import type { BatchResult, QueuedWrite } from './batch-queue.js';

/** A factory's database, and the rules for running statements on it. */
export interface Environment {
  readonly dataSource: DataSource;
  readonly transactionFactory: TransactionFactory;
  readonly levelTwo: LevelTwo;
  readonly hooks: Hooks;
  readonly settings: Settings;
  readonly logger: Logger | undefined;
}

/** What limits the wait for a connection. */
export interface Waiting {
  signal: AbortSignal | undefined;
  holding: readonly Lease[] | undefined;
  /** Set by a caller of `together` that is going to write. */
  readonly writes?: boolean;
}

/** Finished SQL on its way through the caches to a connection. */
export interface Job extends CacheCall, Waiting {
  readonly statement: MappedStatement;
  readonly hooks: Hooks;
  /** Where the rows came from, set by the channel. */
  source: 'database' | 'level1' | 'level2';
}

/** Where statements run: each on its own, in a session, or in the ambient transaction. */
export interface Channel {
  readonly executorType: ExecutorType;
  fetch(job: Job): QueryResult | Promise<QueryResult>;
  stream(job: Job): Promise<RowStream>;
  /**
   * Runs several statements on one connection with nothing in between. `atomic` makes them a transaction where
   * there is none.
   */
  together<T>(waiting: Waiting, atomic: boolean, work: (channel: HeldChannel) => Promise<T>): Promise<T>;
  /** Keeps a write for the next flush, at once if it can. Only a channel whose executor type is `batch` is asked to. */
  enqueue?(write: QueuedWrite): Promise<void> | undefined;
  flush?(): Promise<BatchResult[]>;
  clearCache?(): void;
}

/** A channel that the caller has to itself. */
export interface HeldChannel extends Channel {
  connection(waiting: Waiting): Lease | Promise<Lease>;
  /** The columns that a statement would return. Nothing is run. */
  describe(waiting: Waiting, text: string): Promise<readonly ResultColumn[]>;
}
