import type { CacheCall, LevelTwo } from '../cache/level-two.js';
import type { ExecutorType, Settings } from '../config/settings.js';
import type { DataSource, Lease } from '../datasource/data-source.js';
import type { Query, QueryResult, RowStream } from '../driver/driver.js';
import type { BoundValue, ResultColumn } from '../driver/raw-values.js';
import type { Logger } from '../logging/logger.js';
import type { Hooks } from '../plugin/hooks.js';
import type { MappedStatement } from '../statement/mapped-statement.js';
import type { RenderedSql } from '../template/sql-template.js';
import type { TransactionFactory } from '../transaction/transaction-factory.js';
import type { AwaitedKeys } from './awaited-keys.js';
import type { UndoLog } from './undo-log.js';

/** A factory's database, and the rules for running statements on it. */
export interface Environment {
  readonly dataSource: DataSource;
  readonly transactionFactory: TransactionFactory;
  readonly levelTwo: LevelTwo;
  readonly hooks: Hooks;
  readonly settings: Settings;
  readonly logger: Logger | undefined;
}

/** What a caller brings to a wait for a connection: its abort signal, and the connections that it already holds. */
export interface Waiting {
  signal: AbortSignal | undefined;
  holding: readonly Lease[] | undefined;
  /** Set by a caller of `together` that is going to write. */
  readonly writes?: boolean;
}

/** One run of a statement's finished SQL, on its way through the caches to a connection. */
export interface Execution extends CacheCall, Waiting {
  readonly statement: MappedStatement;
  readonly hooks: Hooks;
  /** Looks at the values once there is a connection, which may read the catalog. Throws BindingError. */
  readonly checkValues: ((lease: Lease) => Promise<void> | undefined) | undefined;
  /** The caller only decodes the cells. */
  readonly onlyDecodes?: boolean | undefined;
  /** Where the rows came from, set by the executor. */
  source: 'database' | 'level1' | 'level2';
  /** Set for a write of a batch that goes to the server together with others. */
  convoy?: ConvoyPlace;
}

/** One write's place among those that are sent together. */
export interface ConvoyPlace {
  /** The milliseconds for which the server's answer was awaited, without the time of the other writes. */
  readonly took: number;
  /** Says that only plugins stand between the write and `send`, so that the connection is free meanwhile. */
  entersPlugins(statement: MappedStatement): void;
  send(lease: Lease, query: Query, timeout: number | undefined, signal: AbortSignal | undefined): Promise<QueryResult>;
}

/** Takes the writes of one flush, in order. */
export interface WriteSender {
  readonly executor: ExclusiveExecutor;
  /**
   * Starts work that makes one `fetch` or one `together`, and waits only as long as the next must. With `plain` it is
   * an insert, an update, a delete or the query for its key, and may end after later work has started.
   */
  add(lease: Lease, plain: boolean, work: (executor: Executor) => Promise<void>): Promise<void> | undefined;
}

/** MyBatis's `Executor`: runs finished SQL in auto-commit, in a session, or in the ambient transaction. */
export interface Executor {
  readonly executorType: ExecutorType;
  /** Absent where no rollback can follow. */
  readonly undoLog?: UndoLog | undefined;
  fetch(execution: Execution): QueryResult | Promise<QueryResult>;
  stream(execution: Execution): Promise<RowStream>;
  /**
   * Runs several statements on one connection with nothing in between. `atomic` makes them a transaction where
   * there is none.
   */
  together<T>(waiting: Waiting, atomic: boolean, work: (executor: ExclusiveExecutor) => Promise<T>): Promise<T>;
  /** Queues a write for the next flush, synchronously if it can. Called only when `executorType` is `batch`. */
  enqueue?(write: QueuedWrite | DependentWrite): Promise<void> | undefined;
  flush?(): Promise<BatchResult[]>;
  clearCache?(): void;
}

/** The executor inside `together`: no other caller can use its connection until the work ends. */
export interface ExclusiveExecutor extends Executor {
  connection(waiting: Waiting): Lease | Promise<Lease>;
  savepoint(waiting: Waiting, undoLog: UndoLog): Promise<{ release(): Promise<void>; rollback(): Promise<void> }>;
  /** The columns that a statement would return. Nothing is run. */
  describe(waiting: Waiting, text: string): Promise<readonly ResultColumn[]>;
}

/** What became of consecutive calls of one statement with the same SQL. */
export interface BatchResult {
  readonly statementId: string;
  readonly sql: string;
  /** The parameter of each call. */
  readonly parameters: readonly unknown[];
  /** Rows matched by all the calls. */
  readonly affected: number;
  /** Rows matched by each call; `null` where calls were sent together and the total does not tell. */
  readonly counts: readonly (number | null)[];
  /** The generated keys, by property, of each inserted object. They are set on the objects as well. */
  readonly keys: readonly Readonly<Record<string, unknown>>[];
}

export interface QueuedWrite extends Waiting {
  readonly statement: MappedStatement;
  readonly parameter: unknown;
  sql: RenderedSql;
  /** While false, its values may be the caller's own, so whoever cannot queue it at once must call `copyValues`. */
  copied: boolean;
  readonly text: string;
  /** The objects that take generated keys, as they were at the call. */
  readonly keyOwners: readonly object[] | undefined;
  readonly awaitedKeys: AwaitedKeys | undefined;
  /** Where a `batch()` block collects its results. */
  collector: BatchResult[] | undefined;
  /** Hands over the group of writes that begins with this one. What it gives tells the result, once all are sent. */
  send(group: QueuedGroup, sender: WriteSender): Promise<() => BatchResult>;
}

/** A write that cannot simply join the queue: something may have to be sent before it, or with it. */
export interface DependentWrite extends Waiting {
  /** The keys of earlier writes that its SQL needs. */
  readonly needs: readonly AwaitedKeys[];
  collector: BatchResult[] | undefined;
  render(): QueuedWrite;
}

/** Consecutive queued calls of one statement with the same SQL. */
export interface QueuedGroup {
  readonly first: QueuedWrite;
  readonly parameters: readonly unknown[];
  /** By call; empty for a statement without generated keys. */
  readonly keyOwners: readonly (readonly object[])[];
  /** How many calls of the same statement the batch has before these, and in all. */
  position(): { readonly before: number; readonly total: number };
  bindsNull(): boolean;
  /** Gives each chunk once, so that its values can be collected as soon as they are sent. */
  nextChunk(): Chunk | undefined;
  /** The SQL of a single call, which is in this chunk. */
  sqlOf(call: number, chunk: Chunk): RenderedSql;
}

/** As many calls of a group as may be merged into one statement: those from `start` up to `end`. */
export interface Chunk {
  readonly start: number;
  readonly end: number;
  /** The values of these calls, one after another. */
  readonly values: readonly BoundValue[];
}
