import type { DialectName } from '../driver/dialect.js';
import { type Token, tokenize } from './lexer.js';
import { isSignificant, keywordOf, nameOf, withoutTrailer } from './tokens.js';

/** What generated keys and batching need to know about an insert or update. */
export interface InsertShape {
  /** The target as written, when the statement begins with one. */
  readonly table: string | undefined;
  /** The listed columns, in lower case. */
  readonly columns: readonly string[] | undefined;
  readonly returning: boolean;
  /** The number of rows after `VALUES`, when they are all that the statement may write. */
  readonly valueRows: number | undefined;
  /** The number of rows of a plain `INSERT … VALUES`, where every row is written or none. */
  readonly plainRows: number | undefined;
  /** For a plain insert whose rows do not depend on earlier inserts: the text before its rows, and their segments. */
  readonly repeatable: { readonly head: string; readonly rows: readonly string[] } | undefined;
}

const MODIFIERS = new Set(
  'low_priority high_priority delayed ignore or replace rollback abort fail only into'.split(' '),
);
const DEPENDENT = new Set(
  'select table @ last_insert_id last_insert_rowid lastval currval row_count changes'.split(' '),
);
const OTHER_SOURCES = new Set(['select', 'set', 'table', 'update', 'merge']);
const AFTER_VALUES = new Set(['on', 'as', 'returning']);

export function insertShape(segments: readonly string[], dialect: DialectName): InsertShape {
  const trimmed = withoutTrailer(segments, dialect);
  const tokens = tokenize(trimmed, dialect).filter(isSignificant);
  const words = tokens.map(keywordOf);
  const returning = words.includes('returning');
  if (!['insert', 'replace', 'update'].includes(words[0] ?? '')) {
    const valueRows = valuesList(words, 0)?.rows;
    return { table: undefined, columns: undefined, returning, valueRows, plainRows: undefined, repeatable: undefined };
  }

  let at = 1;
  while (MODIFIERS.has(words[at] ?? '')) at++;
  const plainVerb = words[0] === 'insert' && words.slice(1, at).every((word) => word === 'into');
  const tableStart = at++;
  while (words[at] === '.') at += 2;
  const table = tokens
    .slice(tableStart, at)
    .map((token) => token.text)
    .join('');
  let columns: string[] | undefined;
  if (words[at] === '(') {
    const end = closing(words, at);
    columns = tokens
      .slice(at + 1, end)
      .filter((token) => token.kind !== 'symbol')
      .map((token) => nameOf(token).toLowerCase());
    at = end + 1;
  }
  const list = valuesList(words, at);
  const plainRows = plainVerb && list?.start === at && list.end === words.length ? list.rows : undefined;
  const first = tokens[at + 1];
  const independent =
    !words.slice(at).some((word) => DEPENDENT.has(word)) && tokens.every((t) => t.kind !== 'directive');
  const repeatable =
    plainRows !== undefined && independent && first?.segment === 0 ? splitAt(trimmed, first) : undefined;
  return { table, columns, returning, valueRows: list?.rows, plainRows, repeatable };
}

function closing(words: readonly string[], open: number): number {
  for (let at = open, depth = 0; at < words.length; at++) {
    if (words[at] === '(') depth++;
    else if (words[at] === ')' && --depth === 0) return at;
  }
  return words.length;
}

/** The statement's own `VALUES (…), (…)`, unless a query supplies or reorders the rows. */
function valuesList(words: readonly string[], from: number): { start: number; end: number; rows: number } | undefined {
  let start = from;
  while (!((words[start] === 'values' || words[start] === 'value') && words[start + 1] === '(')) {
    if (start >= words.length || OTHER_SOURCES.has(words[start] ?? '')) return undefined;
    start = (words[start] === '(' ? closing(words, start) : start) + 1;
  }
  for (let at = start + 1, rows = 1; words[at] === '('; rows++) {
    const end = closing(words, at) + 1;
    if (end === words.length || AFTER_VALUES.has(words[end] ?? '')) return { start, end, rows };
    if (words[end] !== ',') break;
    at = end + 1;
  }
  return undefined;
}

function splitAt([text = '', ...rest]: readonly string[], first: Token): InsertShape['repeatable'] {
  return { head: text.slice(0, first.start), rows: [text.slice(first.start), ...rest] };
}
