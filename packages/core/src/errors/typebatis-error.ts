import { formatPlace, type Place } from './place.js';

/** The root of every error that typebatis throws. Branch on `code` or the class; messages may be reworded. */
export class TypebatisError extends Error {
  readonly code: string = 'TYPEBATIS';
  /** The statement that was being run. */
  declare readonly statementId?: string;
  /** The SQL that was being run, with placeholders in place of values. */
  declare readonly sql?: string;
  /** For a failure in a batch: the calls of the statement, counted from 1, among which the fault lies. */
  declare readonly batchRows?: { readonly first: number; readonly last: number };

  constructor(message: string, options?: ErrorOptions & { place?: Place }) {
    super(options?.place ? `${message}\n  at ${formatPlace(options.place)}` : message, options);
    if (options?.place) placed.add(this);
  }
}

const placed = new WeakSet<TypebatisError>();

/** Names an error class with a literal, which survives minifiers and shows in the first line of the stack. */
export function nameError(type: abstract new (...args: never[]) => TypebatisError, name: string): void {
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true, configurable: true });
}
nameError(TypebatisError, 'TypebatisError');

const MAX_SQL_IN_MESSAGE = 500;

/**
 * Adds the statement to an error of ours, once. Called from a `catch` in an async function, it also swaps the
 * stack of a socket callback for the chain of awaiting callers, so no call pays for a stack until it fails.
 */
export function locateError<E>(error: E, statement: { id: string; place: Place }, sql?: string): E {
  if (!(error instanceof TypebatisError) || error.statementId !== undefined) return error;
  Object.assign(error, sql === undefined ? { statementId: statement.id } : { statementId: statement.id, sql });
  if (!error.message.includes(statement.id)) error.message = `${statement.id}: ${error.message}`;
  if (!placed.has(error) && statement.place.source !== statement.id) {
    error.message += `\n  at ${formatPlace(statement.place)}`;
  }
  if (sql !== undefined) {
    const line = sql.replace(/\s+/g, ' ').trim();
    error.message += `\n  SQL: ${line.length > MAX_SQL_IN_MESSAGE ? `${line.slice(0, MAX_SQL_IN_MESSAGE)}…` : line}`;
  }
  Error.captureStackTrace(error, locateError);
  return error;
}
