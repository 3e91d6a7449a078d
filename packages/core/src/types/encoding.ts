import { types } from 'node:util';
import type { BoundValue } from '../driver/raw-values.js';
import { copyDate } from '../time/fine-dates.js';
import type { TimeZone } from '../time/time-zone.js';
import { partOf, toUuid } from './cell-readers.js';
import { type Conform, conformerOf, passedBy } from './conforming.js';
import { refuse } from './conversion-error.js';
import { type DeclaredType, isSchema } from './declared-type.js';
import { type EnumStorage, enumTable, isEnum } from './enums.js';
import { familyOf, type JdbcFamily } from './jdbc-types.js';
import { JsonValue, writeJson } from './json.js';
import { isMarked, marked, unmarked } from './marked-value.js';
import { assertDimensions } from './nesting.js';
import type { PlainKind } from './parameter-types.js';
import { inputTypeOf, isOneWay, reverserOf } from './schemas.js';
import { classOf, isUserClass, nameOfType, normalType } from './type-kinds.js';

export interface EncodingRules {
  readonly zone: TimeZone;
  /** Whether the database has arrays. */
  readonly arrays: boolean;
  readonly hasBooleans: boolean;
  readonly enums: EnumStorage;
  readonly strict: boolean;
  /** Whether the database reads text as a number wherever it meets one. */
  readonly coercesText: boolean;
}

/** Writes a value that is not null. Throws ConversionError. */
export type ValueWriter = (value: unknown) => BoundValue;

const unconverted = new WeakMap<ValueWriter, readonly PlainKind[]>();

/** The kinds of value that a writer is known to give back as they are, or as copies. */
export const unconvertedBy = (writer: ValueWriter): readonly PlainKind[] => unconverted.get(writer) ?? [];

/** Whether a value is one column's worth without any declaration or handler. */
export function isBuiltInScalar(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  // `isDate` is a call into C++, and the usual parameter is a plain object.
  if (Object.getPrototypeOf(value) === Object.prototype) return false;
  return types.isDate(value) || ArrayBuffer.isView(value) || value instanceof JsonValue || isMarked(value);
}

/** Whether a declared type is stored as JSON. */
function isStructure(type: DeclaredType | undefined): boolean {
  return type === 'object' || type === 'map' || type === 'list' || type === 'set' || type === Map || isUserClass(type);
}

/** The built-in conversion from a declared type to a bound value. */
export function valueWriter(
  declared: DeclaredType | undefined,
  jdbcType: string | undefined,
  rules: EncodingRules,
): ValueWriter {
  if (isSchema(declared)) {
    const write = valueWriter(isOneWay(declared) ? undefined : inputTypeOf(declared), jdbcType, rules);
    const reverse = reverserOf(declared);
    return reverse ? (value) => write(reverse(value)) : write;
  }
  const type = normalType(declared);
  const family = type === 'date' || type === 'time' ? type : type === 'long' ? 'integer' : familyOf(jdbcType);
  const conform = conformerOf(type, family, rules.hasBooleans);
  const write: ValueWriter = (value) => writeScalar(value, family, conform, rules);
  if (type === 'json') return writeJson;
  if (type === 'uuid' && family === 'binary') return (value) => Buffer.from(toUuid(value).replaceAll('-', ''), 'hex');
  if (type === 'uuid') return toUuid;
  if (isEnum(type)) {
    const { toStored } = enumTable(type, rules.enums);
    return (value) => write(toStored(value));
  }
  const writer = type === undefined || family === 'array' ? write : declaredAs(type, write);
  unconverted.set(writer, passedBy(conform));
  return writer;
}

function declaredAs(type: DeclaredType, write: ValueWriter): ValueWriter {
  if (isStructure(type)) return (value) => (isBuiltInScalar(value) ? write(value) : writeJson(value));
  return (value) =>
    Array.isArray(value) ? refuse(`is a list, but is declared as ${nameOfType(type)}. Pass one value.`) : write(value);
}

function writeScalar(
  given: unknown,
  family: JdbcFamily,
  conform: Conform | undefined,
  rules: EncodingRules,
): BoundValue {
  if (given === null || given === undefined) return null;
  const value = conform ? conform(given) : given;
  switch (typeof value) {
    case 'string':
    case 'bigint':
    case 'boolean':
      return value;
    case 'number':
      if (Number.isSafeInteger(value)) return value;
      if (!Number.isFinite(value)) refuse('is NaN or Infinity. Pass a finite number, or null.');
      if (family === 'float') return marked(value, 'double');
      if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
      return refuse(
        'is a number past 2^53, which may be rounded already. Pass a bigint or text, or add jdbcType=DOUBLE.',
      );
    case 'object':
      return writeObject(value as object, family, conform, rules);
    default:
      return refuse(`is a ${typeof value}, which no column can hold.`);
  }
}

function writeObject(
  value: object,
  family: JdbcFamily,
  conform: Conform | undefined,
  rules: EncodingRules,
): BoundValue {
  if (value instanceof Date || types.isDate(value)) {
    if (Number.isNaN(value.getTime())) refuse('is an Invalid Date. Pass a valid one, or null.');
    // A copy, because a queued statement must not see later changes.
    return family === 'date' || family === 'time' ? partOf(value, family, rules.zone) : copyDate(value);
  }
  if (types.isUint8Array(value) || isMarked(value)) return value as BoundValue;
  if (value instanceof JsonValue) return writeJson(value.value);
  if (Array.isArray(value) || types.isSet(value)) {
    if (rules.arrays) assertDimensions(value);
    if (rules.arrays) return Array.from(value, (item) => unmarked(writeScalar(item, family, conform, rules)));
    refuse('is a list, and only PostgreSQL has arrays. Use it in IN (…) or <foreach>, or pass json(value).');
  }
  if (types.isPromise(value)) refuse('is a promise. Await it first.');
  const type = classOf(value);
  return refuse(
    `is ${type ? `an instance of ${type.name}` : 'an object'} where one value belongs. ` +
      'Name one of its properties, pass json(value), or declare its type or a type handler.',
  );
}
