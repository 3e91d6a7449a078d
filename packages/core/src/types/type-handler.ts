import type { BoundValue } from '../driver/raw-values.js';
import type { DeclaredType } from './declared-type.js';

/** What a type handler is being used for. */
export interface TypeHandlerContext {
  /** The declared type of the property or parameter, so that one handler can serve many classes. */
  readonly type: DeclaredType | undefined;
  readonly jdbcType: string | undefined;
  /** True when the value comes from a JSON column, and so is parsed already. */
  readonly parsed?: boolean | undefined;
}

/** Converts between a column and a value of your own. It never sees NULL, in either direction. */
export interface TypeHandler<T = unknown> {
  toDatabase(value: T, context: TypeHandlerContext): BoundValue;
  /** `value` is what the column gives when nothing is declared. */
  fromDatabase(value: unknown, context: TypeHandlerContext): T;
}

/** A type handler, or its class. */
export type TypeHandlerSource = TypeHandler | (new () => TypeHandler);
