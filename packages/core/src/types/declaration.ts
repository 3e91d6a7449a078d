import { ConfigurationError } from '../errors/problems.js';
import { BuiltInChoice, needsEnum } from './built-in-handlers.js';
import type { ColumnOptions } from './column.js';
import { type DeclaredType, isSchema } from './declared-type.js';
import { constantsOf } from './enums.js';
import type { HandlerRegistry } from './handler-registry.js';
import { jdbcTypeNamed } from './jdbc-types.js';
import type { BindingSite } from './parameter-types.js';
import { propertiesOfType } from './properties.js';
import type { TypeHandler } from './type-handler.js';
import { checkType, normalType } from './type-kinds.js';

/** All that was said about one value, with the precedence settled. */
export interface Declaration {
  readonly type: DeclaredType | undefined;
  readonly jdbcType: string | undefined;
  /** A handler that was named, as opposed to registered. */
  readonly handler: TypeHandler | undefined;
  /** A named built-in conversion, which registered handlers do not replace. */
  readonly builtIn: boolean;
}

/**
 * The type comes from the owner's schema, then `@Column`, then the site; a handler and a JDBC type from the site,
 * then `@Column`. The field initialiser, which comes last, is `initialType`. Throws ConfigurationError.
 */
export function declarationOf(
  site: BindingSite,
  column: ColumnOptions | undefined,
  handlers: HandlerRegistry,
): Declaration {
  checkType(site.type, `The type of ${site.label}`);
  const type = (isSchema(site.ownerType) ? initialType(site) : undefined) ?? column?.type ?? site.type;
  const jdbcType = site.jdbcType === undefined ? column?.jdbcType : jdbcTypeNamed(site.jdbcType, site.label);
  const source = site.typeHandler ?? column?.typeHandler;
  const handler = source === undefined ? undefined : handlers.instanceOf(source);
  if (!(handler instanceof BuiltInChoice)) return { type, jdbcType, handler, builtIn: false };
  const chosen = isSchema(type) ? type : (handler.type ?? type);
  return { type: chosen, jdbcType: handler.jdbcType ?? jdbcType, handler: undefined, builtIn: true };
}

export function initialType({ ownerType, property }: BindingSite): DeclaredType | undefined {
  return property === undefined ? undefined : propertiesOfType(ownerType)?.writable.get(property)?.type;
}

/** The declaration of a result property, which is known whole at start-up. */
export function resultDeclarationOf(site: BindingSite, handlers: HandlerRegistry): Declaration {
  const column = propertiesOfType(site.ownerType)?.writable.get(site.property ?? '')?.options;
  const declaration = declarationOf(site, column, handlers);
  const type = normalType(declaration.type ?? initialType(site));
  if (declaration.handler && needsEnum(declaration.handler) && constantsOf(type).length === 0) {
    throw new ConfigurationError(`${site.label} has an enum handler but no enum. Declare one as its type or javaType.`);
  }
  return { ...declaration, type };
}
