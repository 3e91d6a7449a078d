import type { QueryResult } from '../driver/driver.js';
import { TooManyResultsError } from '../errors/call-errors.js';
import type { MappedStatement } from '../statement/mapped-statement.js';

export function assertWithinMaxRows({ maxRows }: MappedStatement, result: QueryResult): void {
  if (maxRows === undefined) return;
  const rows = (result.more ?? []).reduce((sum, set) => sum + set.rows.length, result.rows.length);
  if (rows <= maxRows) return;
  throw new TooManyResultsError(
    `The statement returned ${rows} rows, and maxRows is ${maxRows}. Page it, or use a cursor.`,
  );
}
