import 'reflect-metadata';
import type { ClosedClass, DeclaredType } from './declared-type.js';
import type { TypeHandler, TypeHandlerSource } from './type-handler.js';

const TYPES = 'typebatis:mapped-types';
const JDBC_TYPES = 'typebatis:mapped-jdbc-types';

/** A type handler with what it is registered for, in place of its decorators. */
export interface TypeHandlerEntry {
  readonly handler: TypeHandlerSource;
  readonly types?: readonly DeclaredType[] | undefined;
  readonly jdbcTypes?: readonly string[] | undefined;
}

/** The types, subclasses included, that a handler serves once it is in the `typeHandlers` option. */
export function MappedTypes(...types: (DeclaredType | ClosedClass)[]): (handler: object) => void {
  return (handler) => Reflect.defineMetadata(TYPES, types, handler);
}

/** Narrows a registered handler to columns and parameters of these JDBC types, such as `'VARCHAR'`. */
export function MappedJdbcTypes(...jdbcTypes: string[]): (handler: object) => void {
  return (handler) => Reflect.defineMetadata(JDBC_TYPES, jdbcTypes, handler);
}

/** Fills in what the decorators of a handler, or of its class, say. */
export function entryOf(value: TypeHandlerSource | TypeHandlerEntry): TypeHandlerEntry {
  const { handler, types, jdbcTypes }: TypeHandlerEntry = isEntry(value) ? value : { handler: value };
  const read = <T>(key: string): T[] | undefined =>
    Reflect.getMetadata(key, handler) ?? Reflect.getMetadata(key, handler.constructor ?? Object);
  return {
    handler,
    types: types?.length ? types : read<DeclaredType>(TYPES),
    jdbcTypes: jdbcTypes?.length ? jdbcTypes : read<string>(JDBC_TYPES),
  };
}

export function hasHandlerMethods(value: unknown): value is TypeHandler {
  const { toDatabase, fromDatabase }: Partial<TypeHandler> = Object(value);
  return typeof toDatabase === 'function' && typeof fromDatabase === 'function';
}

export function isHandlerSource(value: unknown): value is TypeHandlerSource {
  if (typeof value !== 'function') return hasHandlerMethods(value);
  return hasHandlerMethods(value.prototype) || [TYPES, JDBC_TYPES].some((key) => Reflect.hasMetadata(key, value));
}

function isEntry(value: unknown): value is TypeHandlerEntry {
  return (
    typeof value === 'object' &&
    value !== null &&
    !isHandlerSource(value) &&
    isHandlerSource(Reflect.get(value, 'handler'))
  );
}

/** Whether a value is a type handler, its class, or an entry that holds one. */
export function isTypeHandler(value: unknown): value is TypeHandlerSource | TypeHandlerEntry {
  return isHandlerSource(value) || isEntry(value);
}
