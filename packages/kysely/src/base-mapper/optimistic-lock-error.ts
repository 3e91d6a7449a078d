import { nameError, TypebatisError } from '@typebatis/core';

/** The row was changed or deleted since the version that the update was based on. */
export class OptimisticLockError extends TypebatisError {
  override readonly code: string = 'OPTIMISTIC_LOCK';
}
nameError(OptimisticLockError, 'OptimisticLockError');
