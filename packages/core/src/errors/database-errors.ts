import { nameError, TypebatisError } from './typebatis-error.js';

export interface DatabaseErrorOptions extends ErrorOptions {
  readonly sqlState?: string | undefined;
  readonly vendorCode?: string | undefined;
  readonly constraint?: string | undefined;
  /** The driver's own error, untouched. It may quote bound values, so it stays hidden until they are asked for. */
  readonly original?: Error | undefined;
}

const originals = new WeakMap<DatabaseError, Error>();

/** The database or its driver refused. Subclasses mean the same on every database. */
export class DatabaseError extends TypebatisError {
  override readonly code: string = 'DATABASE';
  /** The five-character SQLSTATE, where the database has one. */
  readonly sqlState: string | undefined;
  /** The driver's name for the failure, such as `ER_DUP_ENTRY`. */
  readonly vendorCode: string | undefined;
  /** The violated constraint, where the database names it. */
  readonly constraint: string | undefined;

  constructor(message: string, options: DatabaseErrorOptions = {}) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.sqlState = options.sqlState;
    this.vendorCode = options.vendorCode;
    this.constraint = options.constraint;
    if (options.original) originals.set(this, options.original);
  }
}
nameError(DatabaseError, 'DatabaseError');

/** Puts the driver's unredacted error in place of the redacted cause, for `settings.logValues`. */
export function revealValues(error: unknown): void {
  if (error instanceof DatabaseError && originals.has(error)) error.cause = originals.get(error);
}

/** A unique index or primary key already holds the value. */
export class UniqueViolationError extends DatabaseError {
  override readonly code: string = 'UNIQUE_VIOLATION';
}
nameError(UniqueViolationError, 'UniqueViolationError');

/** A row refers to a missing row, or is still referred to. */
export class ForeignKeyViolationError extends DatabaseError {
  override readonly code: string = 'FOREIGN_KEY_VIOLATION';
}
nameError(ForeignKeyViolationError, 'ForeignKeyViolationError');

/** A `NOT NULL` column was given no value. */
export class NotNullViolationError extends DatabaseError {
  override readonly code: string = 'NOT_NULL_VIOLATION';
}
nameError(NotNullViolationError, 'NotNullViolationError');

/** A `CHECK` constraint failed. */
export class CheckViolationError extends DatabaseError {
  override readonly code: string = 'CHECK_VIOLATION';
}
nameError(CheckViolationError, 'CheckViolationError');

/** The database chose this transaction as a deadlock victim. Running it again is safe. */
export class DeadlockError extends DatabaseError {
  override readonly code: string = 'DEADLOCK';
}
nameError(DeadlockError, 'DeadlockError');

/** The transaction conflicted with a concurrent one. Running it again is safe. */
export class SerializationError extends DatabaseError {
  override readonly code: string = 'SERIALIZATION';
}
nameError(SerializationError, 'SerializationError');

/** A statement, a wait for a lock or a transaction ran out of time. */
export class TimeoutError extends DatabaseError {
  override readonly code: string = 'TIMEOUT';
}
nameError(TimeoutError, 'TimeoutError');

/** No connection could be opened. */
export class ConnectionError extends DatabaseError {
  override readonly code: string = 'CONNECTION';
}
nameError(ConnectionError, 'ConnectionError');

/** An open connection broke. A write that was on its way may have run. */
export class ConnectionLostError extends ConnectionError {
  override readonly code: string = 'CONNECTION_LOST';
}
nameError(ConnectionLostError, 'ConnectionLostError');
