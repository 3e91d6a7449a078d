import 'reflect-metadata';
import { didYouMean } from '../errors/nearest-name.js';
import { ConfigurationError } from '../errors/problems.js';
import type { Class, ClosedClass, DeclaredType } from './declared-type.js';
import { jdbcTypeNamed } from './jdbc-types.js';
import type { TypeHandlerSource } from './type-handler.js';
import { checkType } from './type-kinds.js';

/** How a property is stored. */
export interface ColumnOptions<Type = DeclaredType> {
  /** The column, where its name differs by more than case and underscores. */
  readonly name?: string | undefined;
  /** What the property holds: a class, a zod schema, an enum, or a name such as `'decimal'` or `'json'`. */
  readonly type?: Type | undefined;
  /** As in `#{}`: `'DATE'` stores a Date's day, `'ARRAY'` a list as a PostgreSQL array. */
  readonly jdbcType?: string | undefined;
  readonly typeHandler?: TypeHandlerSource | undefined;
}

const COLUMNS = 'typebatis:columns';
const OPTIONS = ['name', 'type', 'jdbcType', 'typeHandler'];

/**
 * Declares a property's column, type or type handler, for results and for parameters.
 *
 * @example
 * class Book { \@Column({ name: 'list_price', type: 'decimal' }) price = '0'; }
 */
export function Column(
  nameOrOptions: string | ColumnOptions<DeclaredType | ClosedClass> = {},
): (target: object, property: string) => void {
  const options = (typeof nameOrOptions === 'string' ? { name: nameOrOptions } : nameOrOptions) as ColumnOptions;
  return (target, property) => {
    if (typeof property !== 'string' || typeof target !== 'object') {
      throw new ConfigurationError('@Column goes on an instance property, and needs experimentalDecorators.');
    }
    const subject = `@Column on ${target.constructor.name}.${property}`;
    for (const key of Object.keys(options)) {
      if (!OPTIONS.includes(key))
        throw new ConfigurationError(`${subject} has no option ${key}.${didYouMean(key, OPTIONS)}`);
    }
    checkType(options.type, `The type of ${subject}`);
    const jdbcType = options.jdbcType === undefined ? undefined : jdbcTypeNamed(options.jdbcType, subject);
    const own = new Map<string, ColumnOptions>(Reflect.getOwnMetadata(COLUMNS, target.constructor));
    Reflect.defineMetadata(COLUMNS, own.set(property, { ...options, jdbcType }), target.constructor);
  };
}

/** The `@Column` options of a class and its bases. A subclass's declaration replaces the inherited one. */
export function declaredColumns(type: Class): ReadonlyMap<string, ColumnOptions> {
  const base: unknown = Object.getPrototypeOf(type);
  const inherited = typeof base === 'function' ? declaredColumns(base as Class) : [];
  const own: ReadonlyMap<string, ColumnOptions> | undefined = Reflect.getOwnMetadata(COLUMNS, type);
  return new Map([...inherited, ...(own ?? [])]);
}
