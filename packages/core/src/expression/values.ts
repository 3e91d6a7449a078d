import { types } from 'node:util';

/** A property that is not there. A test takes it for null; `#{}` refuses it, also after arithmetic in a `<bind>`. */
export const MISSING: unique symbol = Symbol('missing');

export function isNull(value: unknown): value is null | undefined | typeof MISSING {
  return value === null || value === undefined || value === MISSING;
}

export function isCollection(value: unknown): value is readonly unknown[] | ReadonlySet<unknown> {
  return Array.isArray(value) || value instanceof Set;
}

/** A plain object or an instance of a user's class, as opposed to anything built in. */
export function isOrdinaryObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** As in MyBatis: all but null, false and zero is true. */
export function isTrue(value: unknown): boolean {
  return value === true || !(value === false || isNull(value) || value === 0 || value === 0n || Number.isNaN(value));
}

/** Names the kind of a value for an error, which must not show the value. */
export function kindOf(value: unknown): string {
  if (isNull(value)) return 'null';
  if (typeof value === 'string') return 'text';
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'an array';
  if (types.isDate(value)) return 'a Date';
  return isOrdinaryObject(value) ? 'an object' : `a ${Object.prototype.toString.call(value).slice(8, -1)}`;
}
