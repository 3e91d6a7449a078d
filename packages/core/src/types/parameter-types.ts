import type { BoundValue } from '../driver/raw-values.js';
import type { DeclaredType } from './declared-type.js';
import type { TypeHandlerSource } from './type-handler.js';

/** All that start-up knows about one `#{}`. */
export interface BindingSite {
  /** How errors name it, such as `#{book.title}`. */
  readonly label: string;
  /** The last name of the path, and the declared type of the object that holds it. */
  readonly property?: string | undefined;
  readonly ownerType?: DeclaredType | undefined;
  /** From `javaType`, or the declared type of a whole argument. */
  readonly type?: DeclaredType | undefined;
  readonly jdbcType?: string | undefined;
  readonly typeHandler?: TypeHandlerSource | undefined;
  /** It is a `#{}`, where a type can be declared. A value of a query builder has no place for one. */
  readonly declarable?: boolean | undefined;
}

/**
 * Turns an argument into what a driver sends, or throws BindingError. `owner` is the object that the value was
 * read from, whose class may declare the property. `null` and `undefined` give `null`.
 */
export interface Binder {
  (value: unknown, owner: unknown): BoundValue;
  /** The kinds of value that it has met in objects of this owner's class, and gives back as they are, or as copies. */
  unconvertedFor(owner: unknown): PlainKind[];
}

/** A `typeof`, where `number` stands for the safe integers only, or the class of valid Dates. */
export type PlainKind = 'string' | 'number' | 'boolean' | DateConstructor;

/** The properties of a class or an object schema. */
export interface PropertyList {
  readonly names: readonly string[];
  /** True for a schema: no other name exists. A class may have fields that leave no trace. */
  readonly closed: boolean;
  /** Whether leaving the property out is allowed, and so binds NULL. */
  isOptional(name: string): boolean;
  typeOf(name: string): DeclaredType | undefined;
}

/** The side of the type system that SQL templates use. */
export interface ParameterTypes {
  /** Throws ConfigurationError for a site that can never work. */
  binder(site: BindingSite): Binder;
  /** Whether a value is one column's worth (a primitive, Date, Buffer, or handled class), not a bag of properties. */
  isScalar(value: unknown): boolean;
  /** `undefined` for a type that has no known properties. */
  propertiesOf(type: DeclaredType): PropertyList | undefined;
  /** The element type of an array or set schema. */
  elementOf(type: DeclaredType): DeclaredType | undefined;
}
