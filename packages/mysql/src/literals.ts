import type { Query, TimeZone } from '@typebatis/core';
import { type Expression, isSignificant, keywordOf, type SqlTree, type Token, treeOf } from '@typebatis/sql';
import { encodeValues } from './values.js';

/** A statement's text around its placeholders. */
export interface Template {
  readonly parts: readonly string[];
  /** It is a query, or holds the word RETURNING, which may also be a column's name. */
  readonly mayReturnRows: boolean;
}

/** A number that is already written as SQL. */
class Digits {
  readonly text: string;

  constructor(value: number | bigint | string) {
    this.text = String(value);
  }
}

const digits = (value: number | bigint | string): Digits => new Digits(value);
const AS_DIGITS = { LONGLONG: Object.assign(digits.bind(null), { unsigned: digits }), NEWDECIMAL: digits };
/** The only queries in a batch are those that read a key. */
const KINDS: ReadonlySet<unknown> = new Set(['insert', 'update', 'delete', 'query']);
const ESCAPES: Readonly<Record<string, string>> = { "'": "''", '\\': '\\\\', '\0': '\\0' };

/** Undefined unless the text is one write or query, in which every server and `sql_mode` sees the placeholders where we do. */
export function templateOf(text: string): Template | undefined {
  const tree = treeOf([text], 'mysql');
  const { statements, tokens, unknown } = tree;
  const [statement] = statements;
  if (!statement || statements.length > 1 || unknown.length > 0 || !KINDS.has(statement.kind)) return undefined;
  const parts = [''];
  const unnamed = unnamedValues(tree);
  let [before, sorts, mayReturnRows] = ['', false, statement.kind === 'query'];
  let previous: Token | undefined;
  for (const [at, token] of tokens.entries()) {
    if (isAmbiguous(token)) return undefined;
    const key = keywordOf(token);
    // After ORDER BY or GROUP BY, a number by itself would name a column.
    if (token.kind === 'placeholder' && sorts && /^(?:by|,|\()$/.test(before)) return undefined;
    // Strings side by side are joined, so the alias in `select ? 'name'` would become part of the value.
    if (isTextOrValue(previous) && isTextOrValue(token)) return undefined;
    if (token.kind === 'placeholder') parts.push('');
    else if (key !== ';') parts[parts.length - 1] += token.text;
    if (unnamed.has(at)) parts[parts.length - 1] += ' AS `?`';
    sorts ||= key === 'by';
    mayReturnRows ||= key === 'returning';
    if (isSignificant(token)) previous = token;
    if (isSignificant(token) && key !== '+' && key !== '-') before = key;
  }
  return { parts: spaced(parts), mayReturnRows };
}

/** For an insert that repeats the rows of `oneCall`. If each `?` there is a placeholder, `text` need not be parsed. */
export function mergedTemplateOf(text: string, oneCall: string): Template | undefined {
  const template = templateOf(oneCall);
  if (template?.parts.length !== oneCall.split('?').length) return template && templateOf(text);
  return { ...template, parts: spaced(text.split('?')) };
}

/** The blank keeps a value apart from a word, as in `limit?`. After `--` it would begin a comment. */
function spaced(parts: readonly string[]): string[] {
  return parts.map((part, i) => `${i > 0 ? ' ' : ''}${part}${part.endsWith('-') ? '' : ' '}`);
}

const isTextOrValue = (token: Token | undefined): boolean => token?.kind === 'string' || token?.kind === 'placeholder';

/**
 * The last token of each selected value that has no alias. The server names such a column after its literal, so the
 * value 'price' would be what `ORDER BY price` sorts by.
 */
function unnamedValues({ queries }: SqlTree): Set<number> {
  const isValue = (expression: Expression): boolean =>
    expression.kind === 'operation' && expression.operator === '+' && expression.operands.length === 1
      ? expression.operands.every(isValue)
      : expression.kind === 'value';
  const items = queries.flatMap(({ arms }) => arms.flatMap((arm) => (arm.kind === 'select' ? arm.items : [])));
  return new Set(items.flatMap(({ alias, expression }) => (!alias && isValue(expression) ? expression.last : [])));
}

/** Under ANSI_QUOTES a backslash in double quotes escapes nothing, and under MSSQL `[` opens a name. */
function isAmbiguous({ kind, text, unterminated }: Token): boolean {
  if (kind === 'comment') return unterminated && text.startsWith('/*');
  return unterminated || kind === 'directive' || text === '[' || (text.startsWith('"') && text.includes('\\'));
}

/** The statement with its values written in, each with the type that it would be bound as. */
export function fillIn({ parts }: Template, query: Query, zone: TimeZone): string {
  let sql = parts[0] ?? '';
  const values = encodeValues({ ...query, plainIntegers: undefined }, zone, AS_DIGITS);
  for (const [i, value] of values.entries()) sql += literalOf(value) + parts[i + 1];
  return sql;
}

function literalOf(value: unknown): string {
  if (typeof value === 'string') return `'${value.replace(/['\\\0]/g, (found) => ESCAPES[found] ?? '')}'`;
  if (value instanceof Digits) return value.text;
  // Only an exponent makes a number a DOUBLE.
  if (typeof value === 'number') return value.toExponential();
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (value instanceof Date) {
    return `TIMESTAMP'${value.toISOString().replace('T', ' ').replace('Z', '000').replace('.000000', '')}'`;
  }
  if (!ArrayBuffer.isView(value)) return 'NULL';
  return `_binary X'${Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('hex')}'`;
}

/**
 * Whether the SQL means the same in every session. A backslash depends on NO_BACKSLASH_ESCAPES, and in character sets
 * such as GBK and Shift JIS a character beyond ASCII may swallow one or turn into one.
 */
export const isPortable = (sql: string): boolean => !/[\\\u007f-\uffff]/.test(sql);

/** Asks whether the session reads other SQL as it is written here. It does if the answer is `READS_AS_WRITTEN`. */
export const PROBE = "SELECT concat(@@character_set_client, ' ', hex('¥ \\\\')) LIMIT 1";
export const READS_AS_WRITTEN = 'utf8mb4 C2A5205C';
