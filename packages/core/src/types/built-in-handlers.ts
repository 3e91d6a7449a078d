import type { BoundValue } from '../driver/raw-values.js';
import { ConfigurationError } from '../errors/problems.js';
import {
  type Class,
  type ClosedClass,
  type DeclaredType,
  type EnumObject,
  isSchema,
  type Schema,
} from './declared-type.js';
import { constantsOf, type EnumStorage, type EnumTable, enumTable } from './enums.js';
import { readJson, writeJson } from './json.js';
import { MappedTypes } from './mapped-types.js';
import { listIn, revive } from './revive.js';
import { validate } from './schemas.js';
import type { TypeHandler, TypeHandlerSource } from './type-handler.js';
import { checkType, isUserClass } from './type-kinds.js';

/**
 * Stores a value as JSON, in a JSON or a text column. It reads back as the given class or schema, as a list of them
 * (`jsonHandler([Person])`), or else as the declared type. In `typeHandlers`, it registers itself for its type.
 */
export function jsonHandler(type?: Class | Schema | readonly [Class | Schema]): TypeHandler {
  const many = Array.isArray(type);
  const item: DeclaredType | undefined = many ? type[0] : type;
  checkType(item, 'The argument of jsonHandler()');
  const read = (value: unknown): unknown =>
    isSchema(item) ? validate(item, revive(value, item)) : revive(value, item);
  const handler: TypeHandler = {
    toDatabase: writeJson,
    fromDatabase(value, context) {
      const parsed = context.parsed ? value : readJson(value);
      if (parsed === null || item === undefined) return revive(parsed, context.type);
      return many ? listIn(parsed).map(read) : read(parsed);
    },
  };
  if (item && !many) MappedTypes(item)(handler);
  return handler;
}

const enumHandlers = new WeakSet<TypeHandler>();

/** Whether a handler can work only where an enum is declared. */
export function needsEnum(handler: TypeHandler): boolean {
  return enumHandlers.has(handler);
}

/**
 * Stores the constants of a TypeScript enum, or the static instances of a class, by name, position or code.
 * Without a type it serves the declared one. In `typeHandlers`, it registers itself for its type.
 */
export function enumHandler(storage: EnumStorage, type?: EnumObject | ClosedClass): TypeHandler {
  const fixed = type as DeclaredType | undefined;
  if (!['name', 'ordinal', 'code'].includes(storage) || (fixed && constantsOf(fixed).length === 0)) {
    throw new ConfigurationError(
      "enumHandler() takes 'name', 'ordinal' or 'code', and an enum or a class with constants.",
    );
  }
  const tables = new Map<DeclaredType | undefined, EnumTable>();
  const tableOf = (declared: DeclaredType | undefined): EnumTable => {
    const table = tables.get(declared) ?? enumTable(fixed ?? withConstants(declared), storage);
    tables.set(declared, table);
    return table;
  };
  const handler: TypeHandler = {
    toDatabase: (value, context) => tableOf(context.type).toStored(value),
    fromDatabase: (value, context) => tableOf(context.type).fromStored(value),
  };
  if (fixed) MappedTypes(fixed)(handler);
  else enumHandlers.add(handler);
  return handler;
}

/** A constant may be of a subclass of the class that lists it. */
function withConstants(type: DeclaredType | undefined): DeclaredType | undefined {
  return isUserClass(type) && constantsOf(type).length === 0 ? withConstants(Object.getPrototypeOf(type)) : type;
}

/** A handler that only selects a built-in conversion, which the type system then applies in its place. */
export class BuiltInChoice implements TypeHandler {
  readonly type: DeclaredType | undefined;
  readonly jdbcType: string | undefined;

  constructor(type: DeclaredType | undefined, jdbcType?: string) {
    this.type = type;
    this.jdbcType = jdbcType;
  }

  toDatabase(value: unknown): BoundValue {
    return value as BoundValue;
  }

  fromDatabase(value: unknown): unknown {
    return value;
  }
}

const CHOICES: readonly (readonly [names: string, type: DeclaredType | undefined, jdbcType?: string])[] = [
  ['String NString Clob NClob Character Sqlxml', String],
  ['Boolean', Boolean],
  ['Byte Short Integer Year Month', 'integer'],
  ['Long', 'long'],
  ['Float Double', Number, 'DOUBLE'],
  ['BigDecimal', 'decimal'],
  ['BigInteger', BigInt],
  ['ByteArray ByteObjectArray Blob BlobByteObjectArray', Buffer],
  ['Date SqlTimestamp Instant LocalDateTime OffsetDateTime ZonedDateTime', Date],
  ['DateOnly', Date, 'DATE'],
  ['TimeOnly', Date, 'TIME'],
  ['SqlDate LocalDate', 'date'],
  ['SqlTime LocalTime', 'time'],
  ['OffsetTime YearMonth', String],
  ['Array', undefined, 'ARRAY'],
  ['Object Unknown', undefined],
];

/** The type handlers of MyBatis, and the JSON ones of MyBatis-Plus, by simple class name. */
export const javaTypeHandlers: Readonly<Record<string, TypeHandlerSource>> = Object.freeze(
  Object.assign(
    Object.create(null),
    Object.fromEntries([
      ...CHOICES.flatMap(([names, type, jdbcType]) =>
        names.split(' ').map((name) => [`${name}TypeHandler`, new BuiltInChoice(type, jdbcType)]),
      ),
      ...['Jackson', 'Gson', 'Fastjson', 'Fastjson2'].map((name) => [`${name}TypeHandler`, jsonHandler()]),
      ['EnumTypeHandler', enumHandler('name')],
      ['EnumOrdinalTypeHandler', enumHandler('ordinal')],
      ['MybatisEnumTypeHandler', enumHandler('code')],
    ]),
  ),
);
