import { CacheError, ConnectionError, PoolError, TimeoutError, UniqueViolationError } from 'typebatis';
import * as z from 'zod';
import { NotFoundError, OutOfStockError } from '../domain/errors.js';

export class BadRequestError extends Error {}

/** The status and message that a client gets. Errors of typebatis hold SQL, so theirs stay in the log. */
export function describeFailure(error: unknown): [status: number, message: string] {
  if (error instanceof z.ZodError) return [400, z.prettifyError(error)];
  if (error instanceof BadRequestError) return [400, error.message];
  if (error instanceof NotFoundError) return [404, error.message];
  if (error instanceof OutOfStockError) return [409, error.message];
  if (error instanceof UniqueViolationError) return [409, 'That exists already.'];
  console.error(error);
  const passing = [CacheError, ConnectionError, PoolError, TimeoutError].some((type) => error instanceof type);
  return passing ? [503, 'Try again later.'] : [500, 'Something went wrong.'];
}
