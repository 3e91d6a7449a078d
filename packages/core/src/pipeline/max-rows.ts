import { TooManyResultsError } from '../errors/call-errors.js';
import type { MappedStatement } from '../statement/mapped-statement.js';

export function assertWithinMaxRows({ maxRows }: MappedStatement, rows: number): void {
  if (maxRows === undefined || rows <= maxRows) return;
  throw new TooManyResultsError(
    `The statement returned ${rows} rows, and maxRows is ${maxRows}. Page it, or use a cursor.`,
  );
}
