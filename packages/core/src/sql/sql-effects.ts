import type { DialectName } from '../driver/dialect.js';
import {
  PURE_FUNCTIONS,
  SESSION_FUNCTIONS,
  SESSION_WORDS,
  SQLITE_TIME_ARGUMENT,
  SYNTAX_WORDS,
  VOLATILE_FUNCTIONS,
  VOLATILE_WORDS,
} from './sql-functions.js';
import { groupAt, type TokenNode, tokenAt, wordAt } from './token-tree.js';

/**
 * - `volatile`: a clock or a random source
 * - `session`: a lock, a sequence or the connection's state
 * - `routine`: code that the text does not show, which may read and write anything
 * - `unreadable`: the text itself is not understood
 */
export type Effect = 'volatile' | 'session' | 'routine' | 'unreadable';

const RELATIVE_TIME = /^(?:e?'|"|\$\w*\$)\s*(?:now|today|tomorrow|yesterday|subsec|subsecond)\b[\s\d:]*['"$]/i;
const LOCKS: ReadonlySet<string> = new Set(['update', 'share', 'no', 'key']);

/** What the token at this index does beyond computing with rows. It is not a table's name or alias. */
export function effectAt(items: readonly TokenNode[], index: number, dialect: DialectName): Effect | undefined {
  const token = tokenAt(items, index);
  if (token?.kind === 'string') return dialect !== 'mysql' && RELATIVE_TIME.test(token.text) ? 'volatile' : undefined;
  const word = wordAt(items, index);
  if (word === '@') return dialect === 'mysql' ? 'session' : undefined;
  if (token?.kind !== 'word' && token?.kind !== 'quoted') return undefined;

  const before = wordAt(items, index - 1);
  const after = wordAt(items, index + 1);
  const parameters = groupAt(items, index + 1);
  if (before === 'as' || before === '::') return undefined;
  if (before === '.') {
    if (!parameters) return word === 'nextval' || word === 'currval' ? 'session' : undefined;
    if (wordAt(items, index - 2) !== 'pg_catalog') return 'routine';
  }
  if (VOLATILE_WORDS.has(word)) return 'volatile';
  if (SESSION_WORDS.has(word) || (word === 'user' && dialect === 'postgres')) return 'session';
  if (parameters) return callEffect(word, parameters, dialect);
  if ((word === 'for' && LOCKS.has(after)) || (word === 'lock' && after === 'in')) return 'session';
  if (word === 'value' && after === 'for' && (before === 'next' || before === 'previous')) return 'session';
  return undefined;
}

function callEffect(name: string, parameters: readonly TokenNode[], dialect: DialectName): Effect | undefined {
  if (VOLATILE_FUNCTIONS.has(name) || readsClock(name, parameters, dialect)) return 'volatile';
  if (SESSION_FUNCTIONS.has(name)) return 'session';
  if (PURE_FUNCTIONS.has(name) || SYNTAX_WORDS.has(name)) return undefined;
  // SQLite has no stored functions, and one written in JavaScript cannot write while its statement runs.
  return dialect === 'sqlite' ? 'session' : 'routine';
}

function readsClock(name: string, parameters: readonly TokenNode[], dialect: DialectName): boolean {
  if (name === 'unix_timestamp') return parameters.length === 0;
  const position = name === 'age' ? 1 : dialect === 'sqlite' ? SQLITE_TIME_ARGUMENT.get(name) : undefined;
  if (position === undefined) return false;
  const start = position === 0 ? 0 : parameters.findIndex((_, i) => wordAt(parameters, i) === ',') + 1;
  if (start < position || start >= parameters.length) return true;
  // To SQLite a bound value may be the text `now`.
  return dialect === 'sqlite' && tokenAt(parameters, start)?.kind === 'value';
}
