import type { Class, DeclaredType, Schema } from '../types/declared-type.js';
import type { TypeHandlerSource } from '../types/type-handler.js';

/** How rows become objects of type `T`. Made by `resultMap()`, and passed to a shape in place of a class. */
export interface ResultMap<T> {
  readonly kind: 'resultMap';
  /** Carries the row type; it has no value. */
  readonly _row?: T;
}

/** A result map, a function that returns one declared later (or the map itself), or the full id of one in XML. */
export type MapReference<T> = ResultMap<T> | (() => ResultMap<T>) | string;

export interface ColumnDetails {
  readonly column: string;
  readonly type?: DeclaredType;
  readonly jdbcType?: string;
  readonly typeHandler?: TypeHandlerSource;
}

interface JoinDetails {
  readonly columnPrefix?: string;
  /** A child exists only where one of these columns has a value. */
  readonly notNullColumn?: string | readonly string[];
  /** Takes the children from this result set, where `foreignColumn` equals the parent's `column`. */
  readonly resultSet?: string;
  readonly column?: string | readonly string[];
  readonly foreignColumn?: string | readonly string[];
  readonly select?: never;
}

/** Children from the same rows: by a result map, or auto-mapped to a type. A scalar type takes `column`. */
export type Joined<T> = JoinDetails &
  (
    | { readonly resultMap: MapReference<T>; readonly type?: never }
    | { readonly type: Class<T> | Schema<T> | ScalarType<T>; readonly resultMap?: never }
  );

type ScalarType<T> = T extends string
  ? StringConstructor
  : T extends number
    ? NumberConstructor
    : T extends boolean
      ? BooleanConstructor
      : T extends bigint
        ? BigIntConstructor
        : unknown extends T
          ? DeclaredType
          : never;

/** Children from another statement. */
export interface Selected<Fetch = 'lazy' | 'eager'> {
  /** The statement's full id. */
  readonly select: string;
  /** The column that is its parameter, or parameter names with their columns. */
  readonly column: string | Readonly<Record<string, string>>;
  /** Batches the relation: the statement takes a list of keys, and this column of its rows says whose they are. */
  readonly foreignColumn?: string | readonly string[];
  readonly fetchType?: Fetch;
}

type Method = (...args: never[]) => unknown;
type Leaf = Date | Uint8Array | Iterable<unknown> | PromiseLike<unknown>;
type Field<T> = { [K in keyof T & string]: NonNullable<T[K]> extends Method ? never : K }[keyof T & string];

/** A property, or a dotted path of up to three. */
type Path<T, Depth extends unknown[] = []> = {
  [K in Field<T>]:
    | K
    | (Depth['length'] extends 2
        ? never
        : NonNullable<T[K]> extends Leaf | number | boolean | bigint
          ? never
          : `${K}.${Path<NonNullable<T[K]>, [...Depth, K]>}`);
}[Field<T>];

type Columns<T> = { readonly [P in Path<T>]?: string | ColumnDetails };
type Held<T, K> = K extends keyof T ? NonNullable<Awaited<T[K]>> : unknown;
type Element<List> = List extends Iterable<infer Item> ? Item : unknown;

/** Only a property typed as a promise can be lazy. */
type Relation<Property, Child> =
  NonNullable<Property> extends PromiseLike<unknown>
    ? Selected<'lazy'>
    :
        | Joined<Child>
        | Selected<
            unknown extends Property
              ? 'lazy' | 'eager'
              : PromiseLike<never> extends Property
                ? 'lazy' | 'eager'
                : 'eager'
          >;

type ListField<T> = {
  [K in Field<T>]: unknown extends T[K] ? K : Held<T, K> extends readonly unknown[] | ReadonlySet<unknown> ? K : never;
}[Field<T>];

export type ConstructorArgument =
  | string
  | (ColumnDetails & { readonly id?: boolean })
  | { readonly association: Joined<unknown> | Selected<'eager'> }
  | { readonly collection: Joined<unknown> | Selected<'eager'> };

/** The mappings of a result map, keyed by property. `Row` differs from `T` for a schema that transforms. */
export interface ResultMapOptions<T, Row = T> {
  /** The properties that tell one object from the next, with their columns. */
  readonly id?: Columns<T>;
  readonly result?: Columns<T>;
  readonly association?: { readonly [K in Field<T>]?: Relation<T[K], Held<Row, K>> };
  readonly collection?: { readonly [K in ListField<T>]?: Relation<T[K], Element<Held<Row, K>>> };
  /** In the order of the constructor's parameters. */
  readonly constructorArguments?: readonly ConstructorArgument[];
  readonly extends?: MapReference<object>;
  /** Whether columns that are not listed fill properties of their name. Overrides `settings.autoMappingBehavior`. */
  readonly autoMapping?: boolean;
  /** Chooses another result map by the value of a column. */
  readonly discriminator?: ColumnDetails & { readonly cases: Readonly<Record<string, MapReference<Row>>> };
}
