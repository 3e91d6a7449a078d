import type { AcquireRequest, DataSource, Lease } from '../datasource/data-source.js';
import type { Isolation } from '../driver/driver.js';

/** What a session or scope asks of its transaction. */
export interface TransactionRequest {
  readonly dataSource: DataSource;
  readonly autoCommit: boolean;
  readonly isolation: Isolation | undefined;
  readonly readOnly: boolean;
  /** Milliseconds that BEGIN may take. */
  readonly timeout?: number | undefined;
  /** A connection that the caller of `openSession` borrowed already. */
  readonly connection: Lease | undefined;
}

/** The life of one session's connection. Its methods are called one at a time. */
export interface Transaction {
  /** The connection, ready for a statement. Called before each one. */
  connection(request: AcquireRequest): Lease | Promise<Lease>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
  close(): Promise<void>;
}

/** Decides how sessions get a connection and who commits. */
export interface TransactionFactory {
  /** True when someone else commits, so that typebatis cannot know when, or whether, it happens. */
  readonly managed?: boolean;
  open(request: TransactionRequest): Transaction;
}
