import type { DeclaredType } from './declared-type.js';
import type { TypeHandlerSource } from './type-handler.js';

/** Resolves the names that XML and `#{}` attributes use. An unknown one throws ConfigurationError. */
export interface TypeNames {
  type(name: string): DeclaredType;
  typeHandler(name: string): TypeHandlerSource;
}
