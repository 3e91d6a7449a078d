import type { Page, PageRequest } from '@typebatis/core';
import type { Expression, ExpressionBuilder, SqlBool } from 'kysely';

/** The data properties of an entity. */
export type Fields<T> = { [K in keyof T as T[K] extends (...args: never[]) => unknown ? never : K & string]: T[K] };

/**
 * Which rows: those whose properties equal an object's, those that a Kysely expression over the properties
 * selects, or `'all'`. An empty filter and an `undefined` value are errors.
 */
export type Filter<T> =
  | 'all'
  | Partial<Fields<T>>
  | ((eb: ExpressionBuilder<{ entity: Required<Fields<T>> }, 'entity'>) => Expression<SqlBool>);

/** A property, with `asc` or `desc` if you like. */
export type Sort<T> = `${keyof Fields<T> & string}${'' | ' asc' | ' desc'}`;

/** The options of a `BaseMapper`'s find methods. */
export interface FindOptions<T> {
  readonly sort?: Sort<T> | readonly Sort<T>[];
  readonly limit?: number;
  /** Also find soft-deleted rows. */
  readonly withDeleted?: boolean;
}

/** The methods that `BaseMapper(T)` gives a mapper. */
export interface EntityMapper<T, Id> {
  /** Also sets the id, version and created and updated fields on the object. */
  insert(entity: Partial<Fields<T>>): Promise<number>;
  /** Inserts all or none, as multi-row statements. */
  insertMany(entities: Iterable<Partial<Fields<T>>>): Promise<number>;
  /** Inserts, or updates the row that has the same id or `on` properties. MySQL takes any unique key as the same. */
  upsert(entity: Partial<Fields<T>>, options?: { readonly on?: readonly (keyof Fields<T>)[] }): Promise<void>;
  findById(id: Id): Promise<T | null>;
  /** In the order of their ids. */
  findByIds(ids: Iterable<Id>): Promise<T[]>;
  /** More than one row is a TooManyResultsError; `limit: 1` takes the first. */
  findOne(filter: Filter<T>, options?: FindOptions<T>): Promise<T | null>;
  findMany(...search: [] | [filter: Filter<T>, options?: FindOptions<T>]): Promise<T[]>;
  /** Sorted by the request's keys, then by `options.sort`, then by id. */
  findPage(filter: Filter<T>, request: PageRequest, options?: Omit<FindOptions<T>, 'limit'>): Promise<Page<T>>;
  count(...search: [] | [filter: Filter<T>, options?: Pick<FindOptions<T>, 'withDeleted'>]): Promise<number>;
  exists(filter: Filter<T>, options?: Pick<FindOptions<T>, 'withDeleted'>): Promise<boolean>;
  /** Writes the patch's properties, `null` too, and skips `undefined`. A version in it must still be the row's. */
  updateById(id: Id, patch: Partial<Fields<T>>): Promise<number>;
  /** Writes a whole entity back to its row, under its version. */
  update(entity: T): Promise<number>;
  /** Patches every row that the filter selects. */
  update(filter: Filter<T>, patch: Partial<Fields<T>>): Promise<number>;
  deleteById(id: Id): Promise<number>;
  delete(filter: Filter<T>): Promise<number>;
}
