import { types } from 'node:util';
import { refuse } from './conversion-error.js';
import type { DeclaredType } from './declared-type.js';
import type { JdbcFamily } from './jdbc-types.js';
import { isMarked, marked } from './marked-value.js';
import { numberToText, plainDecimal } from './numbers.js';
import type { PlainKind } from './parameter-types.js';

/** Turns a value that is not null into one of a declared type, as `'42'` into 42. Throws ConversionError. */
export type Conform = (value: unknown) => unknown;

/** Other objects are left to the writer, which has better advice for them. */
function misfit(value: unknown, declared: string): unknown {
  const shown = types.isDate(value) ? 'a Date' : ArrayBuffer.isView(value) ? 'bytes' : undefined;
  if (typeof value === 'object' && !shown) return value;
  const kind = shown ?? (typeof value === 'string' ? 'text of another form' : `a ${typeof value}`);
  return refuse(`is declared as ${declared}, but is ${kind}. Pass ${declared}, or declare another type.`);
}

function toInteger(value: unknown): unknown {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return Number(value);
  const plain = typeof value === 'string' ? plainDecimal(value.trim()) : undefined;
  if (plain?.includes('.') || (typeof value === 'number' && Number.isFinite(value) && !Number.isInteger(value))) {
    refuse("is declared as a whole number, but has a fraction. Round it, or declare a Number or 'decimal'.");
  }
  if (plain !== undefined) return Number.isSafeInteger(Number(plain)) ? Number(plain) : BigInt(plain);
  return typeof value === 'number' ? value : misfit(value, 'a whole number');
}

/** The text keeps its trailing zeros, which a text column or a NUMERIC without a scale stores. */
function toDecimal(value: unknown): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return Number(value);
  const text = typeof value === 'string' ? value.trim() : '';
  return plainDecimal(text) === undefined ? misfit(value, 'a number') : marked(text, 'decimal');
}

function toNumber(value: unknown): unknown {
  return typeof value === 'string' && /^-?\d{1,18}$/.test(value) ? toInteger(value) : toDecimal(value);
}

function toDouble(value: unknown): unknown {
  const number = toDecimal(value);
  return isMarked(number) ? Number(number.value) : number;
}

const BOOLEANS = new Map<unknown, boolean | number>([
  [true, true],
  [false, false],
  ['true', true],
  ['false', false],
  // These stay numbers, which PostgreSQL takes for an integer column as well as for a boolean one.
  ...[0, 1].flatMap((bit) => [bit, BigInt(bit), String(bit)].map((form) => [form, bit] as const)),
]);

const toBoolean: Conform = (value) => BOOLEANS.get(value) ?? misfit(value, 'a boolean');

const toBytes: Conform = (value) =>
  typeof value === 'string' || ArrayBuffer.isView(value) ? value : misfit(value, 'bytes');

const CLOCK = String.raw`\d+(?::\d\d?){0,2}(?:\.\d+)? ?(?:Z|[+-]\d\d?(?::?\d\d){0,2}| [A-Z][\w/]+)?`;
const DAY = String.raw`\d{4,6}[-/.]?\d\d?[-/.]?\d\d?`;
const DATE_TEXT = new RegExp(`^(?:${DAY}(?:[ T]?${CLOCK})?(?: BC)?|-?infinity)$`);
const TIME_TEXT = new RegExp(`^(?:-|${DAY}[ T])?${CLOCK}$`);
const LONGEST_DATE = 80;

/** Whether the day exists is the database's to say. A jdbcType alone allows a number, as SQLite may store one. */
function temporal(form: RegExp, declared: string, takesNumbers: boolean): Conform {
  return (value) => {
    if (typeof value === 'string' ? value.length <= LONGEST_DATE && form.test(value) : types.isDate(value))
      return value;
    return takesNumbers && (typeof value === 'number' || typeof value === 'bigint') ? value : misfit(value, declared);
  };
}

/** A boolean becomes the text that the database itself would make of it. */
function textual(hasBooleans: boolean): Conform {
  return (value) => {
    if (typeof value === 'string') return value;
    if (typeof value === 'boolean') return String(hasBooleans ? value : Number(value));
    if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? numberToText(value) : value;
    return typeof value === 'bigint' || isMarked(value) ? String(value) : value;
  };
}

const toDate = temporal(DATE_TEXT, 'a date', false);
const [toText, toTextOfBits] = [textual(true), textual(false)];

const BY_TYPE = new Map<DeclaredType | undefined, Conform>([
  [Number, toNumber],
  [BigInt, toInteger],
  ['integer', toInteger],
  ['long', toInteger],
  ['decimal', toDecimal],
  [Boolean, toBoolean],
  [Buffer, toBytes],
  [Date, toDate],
  ['date', temporal(DATE_TEXT, 'a date', false)],
  ['time', temporal(TIME_TEXT, 'a time of day', false)],
]);

const BY_FAMILY: Readonly<Partial<Record<JdbcFamily, Conform>>> = {
  integer: toInteger,
  decimal: toDecimal,
  float: toDouble,
  boolean: toBoolean,
  timestamp: temporal(DATE_TEXT, 'a date', true),
  date: temporal(DATE_TEXT, 'a date', true),
  time: temporal(TIME_TEXT, 'a time of day', true),
};

const PASSED = new Map<Conform | undefined, readonly PlainKind[]>([
  [undefined, ['string', 'number', 'boolean', Date]],
  [toDate, [Date]],
  [toText, ['string']],
  [toTextOfBits, ['string']],
  [toNumber, ['number']],
  [toInteger, ['number']],
  [toBoolean, ['boolean']],
]);

/** The kinds of value that a check is known to let through unchanged. */
export const passedBy = (conform: Conform | undefined): readonly PlainKind[] => PASSED.get(conform) ?? [];

/** Whether a value of this type is one column's worth, and is checked against it. */
export function isEnforced(type: DeclaredType | undefined): boolean {
  return type === String || BY_TYPE.has(type);
}

/** The type says what the value may be, and then the JDBC type how it travels. `undefined` if neither says anything. */
export function conformerOf(
  type: DeclaredType | undefined,
  family: JdbcFamily,
  hasBooleans: boolean,
): Conform | undefined {
  const asText = family === 'text' || (type === String && !BY_FAMILY[family]);
  const first = BY_TYPE.get(type);
  const second = asText ? (hasBooleans ? toText : toTextOfBits) : BY_FAMILY[family];
  if (!first || !second) return first ?? second;
  return (value) => {
    const checked = first(value);
    // Text that passes as the type is stored as it was written.
    if (asText && typeof value === 'string') return value;
    return second(isMarked(checked) ? checked.value : checked);
  };
}
