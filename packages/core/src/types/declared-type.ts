/** Any class. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** A class whose constructor may be private, as that of an enum class often is. */
export interface ClosedClass {
  readonly prototype: object;
}

/** A zod schema, seen by its output type alone so that any copy of zod 4 fits. */
export interface Schema<T = unknown> {
  readonly _zod: { readonly output: T };
}

/**
 * Types that JavaScript has no class for, mostly the meanings of Java names. `long` follows `settings.bigint`;
 * `decimal`, `date` and `time` are text; `map` is a plain object keyed by the labels as they are, `object` one
 * with camel-case keys; `any` leaves it to the column.
 */
export type TypeName =
  'integer' | 'long' | 'decimal' | 'date' | 'time' | 'json' | 'uuid' | 'map' | 'object' | 'list' | 'set' | 'any';

/** A TypeScript enum, or any object of named constants. */
export type EnumObject = Readonly<Record<string, string | number>>;

/** What a value is declared to be. `String`, `Number`, `Boolean`, `BigInt`, `Date` and `Buffer` mean themselves. */
export type DeclaredType = Class | BigIntConstructor | Schema | EnumObject | TypeName;

export function isSchema(value: unknown): value is Schema {
  return typeof value === 'object' && value !== null && '_zod' in value;
}
