import { nameError, TypebatisError } from './typebatis-error.js';

/** The API was used in a way that cannot work, such as a call on a closed session. */
export class UsageError extends TypebatisError {
  override readonly code: string = 'USAGE';
}
nameError(UsageError, 'UsageError');

/** The arguments of a call do not fit its statement. Nothing was sent. */
export class BindingError extends TypebatisError {
  override readonly code: string = 'BINDING';
}
nameError(BindingError, 'BindingError');

/** A column cannot become the declared value without loss. */
export class MappingError extends TypebatisError {
  override readonly code: string = 'MAPPING';
}
nameError(MappingError, 'MappingError');

/** A statement returned more rows than its shape or `maxRows` allows. */
export class TooManyResultsError extends TypebatisError {
  override readonly code: string = 'TOO_MANY_RESULTS';
}
nameError(TooManyResultsError, 'TooManyResultsError');

/** `exactlyOne` found no row. */
export class NoResultError extends TypebatisError {
  override readonly code: string = 'NO_RESULT';
}
nameError(NoResultError, 'NoResultError');

/** The call's `AbortSignal` fired. The signal's reason is the cause. */
export class AbortError extends TypebatisError {
  override readonly code: string = 'ABORTED';
}
nameError(AbortError, 'AbortError');

/** The pool cannot lend a connection: it is closed, has too many waiters, or waiting could never end. */
export class PoolError extends TypebatisError {
  override readonly code: string = 'POOL';
}
nameError(PoolError, 'PoolError');

/** No connection became free within `acquireTimeout`. */
export class PoolTimeoutError extends PoolError {
  override readonly code: string = 'POOL_TIMEOUT';
}
nameError(PoolTimeoutError, 'PoolTimeoutError');

/** A transaction was used against its rules, or after its end. */
export class TransactionError extends TypebatisError {
  override readonly code: string = 'TRANSACTION';
}
nameError(TransactionError, 'TransactionError');

/** The transaction was rolled back although its caller went on. The first failure is the cause. */
export class RolledBackError extends TransactionError {
  override readonly code: string = 'ROLLED_BACK';
}
nameError(RolledBackError, 'RolledBackError');

/** The connection was lost during `COMMIT`: the work may or may not be in the database. */
export class CommitUnknownError extends TransactionError {
  override readonly code: string = 'COMMIT_UNKNOWN';
}
nameError(CommitUnknownError, 'CommitUnknownError');

/** A shared cache store could not be told of a write, so the write was not committed. */
export class CacheError extends TypebatisError {
  override readonly code: string = 'CACHE';
}
nameError(CacheError, 'CacheError');
