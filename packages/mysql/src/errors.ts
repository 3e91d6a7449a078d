import {
  type BoundValue,
  CheckViolationError,
  ConnectionError,
  ConnectionLostError,
  DatabaseError,
  type DatabaseErrorOptions,
  DeadlockError,
  ForeignKeyViolationError,
  hideQuoted,
  hideValues,
  NotNullViolationError,
  redactedCopy,
  SerializationError,
  TimeoutError,
  UniqueViolationError,
} from '@typebatis/core';
import type { NativeError } from './native.js';

// By number, since mysql2 gives MySQL's names to the numbers that MariaDB uses otherwise.
const NUMBERS: readonly (readonly [typeof DatabaseError, readonly number[]])[] = [
  [UniqueViolationError, [1022, 1062, 1169, 1586, 1761, 1762, 1859]],
  [ForeignKeyViolationError, [1216, 1217, 1451, 1452]],
  [NotNullViolationError, [1048, 1263, 1364, 1423]],
  [CheckViolationError, [3819, 4025]],
  [DeadlockError, [1213]],
  [SerializationError, [1020, 3101]],
  [TimeoutError, [1205, 1317, 1969, 3024, 3572]],
];
const CLASSES = new Map(NUMBERS.flatMap(([type, numbers]) => numbers.map((number) => [number, type] as const)));
const MARIADB_NAMES: Readonly<Record<number, string>> = {
  1927: 'ER_CONNECTION_KILLED',
  1969: 'ER_STATEMENT_TIMEOUT',
  4025: 'ER_CONSTRAINT_FAILED',
};

/** The server is about to hang up. */
const FAREWELLS = new Set([1053, 1152, 1153, 1158, 1159, 1160, 1161, 1927]);
/** Messages that quote names only. */
const NAMES_ONLY = new Set([
  1020, 1048, 1052, 1054, 1146, 1216, 1217, 1263, 1264, 1265, 1364, 1406, 1423, 1451, 1452, 1461, 3819, 4025,
]);
const RAISED_BY_USER = 1644;
const WRONG_VALUE_FOR_VARIABLE = 1231;
/** What follows the value in "Duplicate entry 'x' for key 'k'" and "Incorrect integer value: 'x' for column …". */
const NAMING_TAIL = / for (?:key '[^']*'|column (?:'[^']*'|(?:`[^`]*`\.?)+) at row \d+)$/;

export function isFatal(error: NativeError): boolean {
  return error.fatal === true || FAREWELLS.has(error.errno ?? 0);
}

export function translateError(error: NativeError, values: readonly BoundValue[]): DatabaseError {
  const message = safeMessage(error, values);
  const type = CLASSES.get(error.errno ?? 0) ?? DatabaseError;
  const [, key, quoted, plain] =
    / for key '([^']*)'$|CONSTRAINT `([^`]*)`|^Check constraint '([^']*)'/.exec(message) ?? [];
  // MySQL 8 writes table.key where MariaDB writes key.
  const constraint = key?.slice(key.indexOf('.') + 1) ?? quoted ?? plain;
  return new type(message, { ...details(error, message), constraint });
}

export function connectionLost(error?: NativeError): ConnectionLostError {
  if (!error) return new ConnectionLostError('The connection to the database was closed.');
  const message = hideQuoted(error.message);
  return new ConnectionLostError(`The connection to the database was lost: ${message}`, details(error, message));
}

export function cannotConnect(error: NativeError, identity: string): ConnectionError {
  // Node's error for a name with several addresses has a code and no message.
  const message = error.message || String(error.code);
  return new ConnectionError(`Cannot connect to ${identity}: ${message}`, details(error, message));
}

function details(error: NativeError, message: string): DatabaseErrorOptions {
  return {
    cause: redactedCopy(error, message, ['code', 'errno', 'sqlState']),
    original: error,
    sqlState: error.sqlState || undefined,
    vendorCode: MARIADB_NAMES[error.errno ?? 0] ?? (error.code ?? error.errno)?.toString(),
  };
}

function safeMessage({ message, errno = 0, sqlState = '' }: NativeError, values: readonly BoundValue[]): string {
  if (NAMES_ONLY.has(errno)) return message;
  const aboutSql = sqlState.startsWith('42') && errno !== WRONG_VALUE_FOR_VARIABLE;
  if (aboutSql || errno === RAISED_BY_USER) return hideValues(message, values);
  // Errors about data may quote what an earlier statement bound.
  if (values.length === 0 && !/^2[23]/.test(sqlState)) return message;
  const tail = NAMING_TAIL.exec(message)?.[0] ?? '';
  return hideValues(hideQuoted(message.slice(0, message.length - tail.length)), values) + tail;
}
