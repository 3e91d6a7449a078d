import type { ConnectionEffects } from '@typebatis/sql';
import type { Dialect } from './dialect.js';
import type { BoundValue, ResultColumn, ResultSet, ValueForm } from './raw-values.js';

/** A transaction isolation level. */
export type Isolation = 'read_uncommitted' | 'read_committed' | 'repeatable_read' | 'serializable';

/** One statement, with its placeholders written. */
export interface Query {
  readonly text: string;
  readonly values: readonly BoundValue[];
  /** @internal By position, for the values whose JavaScript type does not say how they must travel. */
  readonly forms?: readonly (ValueForm | undefined)[] | undefined;
  /** @internal By position, the integers that mean the same if they travel as doubles. */
  readonly plainIntegers?: readonly boolean[] | undefined;
  /** @internal Only column decoders will see the rows, so a `datetime` cell may be the Date that its text would give. */
  takesDates?: boolean | undefined;
  /** @internal For an insert that has the rows of several calls: the text of one call, which is far quicker to parse. */
  readonly oneCall?: string | undefined;
  /** Keep the prepared statement in the connection's bounded cache. When false, nothing stays on the server. */
  readonly reuse: boolean;
  /** @internal Where absent, the pool reads it from the text. */
  readonly effects?: ConnectionEffects | undefined;
  /** @internal The statement is a call by itself, outside any transaction or session. */
  readonly alone?: boolean | undefined;
}

/** Follows the statements of `executeAll`. */
export interface Progress {
  /** Filled in order. After a failure, its length is the position of the statement that failed. */
  readonly results: QueryResult[];
  /** Called whenever the server has finished one more statement. */
  advanced(): void;
}

/** A statement without rows has no columns. */
export interface QueryResult extends ResultSet {
  /** Rows matched by a write, changed or not; for a statement that returns rows, their number. */
  readonly affected: number;
  /** After an insert without RETURNING: MySQL's first auto-increment value, or SQLite's last rowid. */
  readonly insertId?: number | bigint | undefined;
  /** The result sets after the first, from a procedure. */
  readonly more?: readonly ResultSet[] | undefined;
}

/** Rows on demand: the driver reads no further ahead than about one batch. */
export interface RowStream {
  /** The next non-empty batch, or `undefined` at the end. */
  next(): Promise<ResultSet | undefined>;
  /** Leaves the connection clean or destroyed, without reading a long remainder. Never rejects; may be repeated. */
  close(): Promise<void>;
}

export interface ConnectionFeatures {
  /** Whether `INSERT … RETURNING` exists. */
  readonly returning: boolean;
  /** MySQL only: `auto_increment_increment`. */
  readonly autoIncrementStep: number;
  /** MySQL outside strict mode, where a multi-row insert turns NULL into `0` or `''` for a NOT NULL column. */
  readonly coercesNulls?: boolean;
  /** @internal Neither `WITH` nor window functions exist, as before MySQL 8. */
  readonly lacksCtes?: boolean;
  /** @internal A pooler may run the next statement in another session, unless both are in one transaction. */
  readonly sharesSessions?: boolean;
  /** @internal `executeAll` exists, and saves round trips. */
  readonly batches?: boolean;
  /** @internal `begin` follows the option `deferred`. */
  readonly defersBegin?: boolean;
  /**
   * What else may run between two batches of a stream: nothing (`exclusive`), statements of the same transaction
   * (`interleaved`), or anything, so that the connection may go back to the pool meanwhile (`detached`).
   */
  readonly streams: 'exclusive' | 'interleaved' | 'detached';
}

export interface BeginOptions {
  readonly isolation?: Isolation | undefined;
  readonly readOnly?: boolean | undefined;
  /** @internal A statement follows at once, so BEGIN may travel with it. That statement then reports a failure. */
  readonly deferred?: boolean | undefined;
}

/**
 * What can be done on a connection. Callers run one operation at a time, `cancel` and `destroy` aside. Methods
 * reject, never throw, and always with a fresh error of our family that holds no bound value and no password.
 */
export interface ConnectionOperations {
  readonly features: ConnectionFeatures;
  /** False once the link has broken or was destroyed, also while idle, or its server has been demoted. */
  readonly alive: boolean;
  /**
   * The server's state after the last operation, failed ones included. `none` inside what should be a transaction
   * means that the server ended it (a deadlock, DDL on MySQL); `failed` is PostgreSQL's aborted transaction.
   */
  readonly transactionStatus: 'none' | 'open' | 'failed';
  execute(query: Query): Promise<QueryResult>;
  /**
   * @internal Runs the writes of an open transaction, and the selects that read their keys, in order and without
   * waiting for each answer. None runs after one that has failed.
   */
  executeAll?(queries: readonly Query[], progress: Progress): Promise<void>;
  /** @internal True from a deferred `begin` until the server has confirmed it. */
  readonly beginPending?: boolean;
  stream(query: Query, batchSize: number): RowStream;
  /** Has the database prepare a statement without running it. */
  describe(text: string): Promise<readonly ResultColumn[]>;
  /** The options hold for this transaction only. */
  begin(options: BeginOptions): Promise<void>;
  /** Rejects unless the server really committed. */
  commit(): Promise<void>;
  /** Also fine when the server has already ended the transaction. */
  rollback(): Promise<void>;
  /**
   * Asks the server to stop the running statement, which then rejects. Resolves, within a few seconds and never
   * rejecting, once the request can no longer hit a later statement; failing that it destroys the connection.
   */
  cancel(): Promise<void>;
  /** Drops the link at once. Whatever is running rejects with ConnectionLostError, even on a stalled link. */
  destroy(): void;
}

/** One physical connection. */
export interface Connection extends ConnectionOperations {
  /** True from the call of an operation until it settles. Without it, the pool spends a promise on each to know. */
  readonly busy?: boolean;
  /** Whether the server refused writes when the connection was opened. A list of hosts prefers one that takes them. */
  readonly readOnly?: boolean;
  /** A pooler may run each of its transactions in another session of the server. */
  readonly sharesSession?: boolean;
  /**
   * @internal Runs a plain select outside any transaction, also while other such selects are in flight. Behind a
   * pooler (`sharesSession`) it must not be used.
   */
  executeShared?(query: Query): Promise<QueryResult>;
  /** Makes the session as it was on connecting. False, or a rejection, if only a new connection will do. */
  reset?(): Promise<boolean>;
  /** In place of `reset`, for a connection that cannot be replaced: notes its state, and returns what puts it back. */
  rememberState?(): Promise<() => Promise<void>>;
  /** Reads `features` again, after SQL that has set the session up. */
  refreshFeatures?(): Promise<void>;
  /** Checks the link, with the given query or the protocol's cheapest round trip. */
  ping(query?: string): Promise<void>;
  /** Whether the connection keeps the process alive. A new one does. */
  keepProcessAlive(keep: boolean): void;
  /** Ends the connection politely, within a bounded time. Never rejects. */
  close(): Promise<void>;
}

/** All that core knows of a database. */
export interface Driver {
  readonly dialect: Dialect;
  /** Tells databases apart in cache keys and messages: dialect, user, host, port and database, with no password. */
  readonly identity: string;
  /** Tells apart connections of one user that read the same SQL differently, as under two search paths. */
  readonly viewpoint?: string | undefined;
  /** `UTC`, an offset such as `+08:00`, or an IANA name. Connections are set to it. */
  readonly timezone: string;
  /** Set when the database is one connection that must stay open, as on SQLite. */
  readonly singleConnection?: boolean;
  /** How often a statement has shown the server to be demoted or unready. A list of hosts then searches again. */
  demotions?(): number;
  /** Says that only reads will come, so a host that refuses writes will do. */
  serveAsReplica?(): void;
  /** Settles within a bounded time; rejects with ConnectionError. */
  connect(): Promise<Connection>;
}
