import type { ConfigurationError } from '../errors/problems.js';
import type { DeclaredType } from '../types/declared-type.js';
import type { ParameterTypes } from '../types/parameter-types.js';

/** The state of one call, as far as expressions see it. */
export interface Frame {
  readonly parameter: unknown;
  /** What the parameter is. Null counts as a scalar. */
  readonly form: 'object' | 'scalar' | 'collection';
  /** The values of loop variables and binds. */
  readonly slots: unknown[];
  /** The object that the last property was read from. */
  owner: unknown;
  /** The last property that was not there, and where it was looked for. */
  missedName: string;
  missedOwner: unknown;
}

export type Evaluate = (frame: Frame) => unknown;

/** A compiled expression, with what start-up knows of its value. */
export interface Operand {
  readonly evaluate: Evaluate;
  readonly type?: DeclaredType | undefined;
  readonly oneOf?: readonly (string | number)[] | undefined;
  /** Set for a property: its name, and the declared type that holds it. */
  readonly property?: string | undefined;
  readonly ownerType?: DeclaredType | undefined;
  /** Set for a name that means the parameter's property of that name, wherever the parameter has one of its own. */
  readonly parameterKey?: string | undefined;
}

/** What an expression needs to behave as in MyBatis. */
export interface MybatisRules {
  /** Reports the fault of a part, which then fails the calls that evaluate it. */
  defer(fault: ConfigurationError): void;
  warn(reason: string): void;
  /** Gives the function that stores a value under a name for the rest of the statement. */
  assign(name: string): (frame: Frame, value: unknown) => void;
}

/** What names mean at one point of a statement. */
export interface Environment {
  readonly types: ParameterTypes;
  readonly statics: Readonly<Record<string, object>>;
  /** Set under `settings.compatibility`. */
  readonly mybatis?: MybatisRules | undefined;
  /** A declared class has no properties but those that it shows. */
  readonly closesClasses?: boolean | undefined;
  /** Throws ConfigurationError for a name that cannot exist. */
  resolve(name: string): Operand;
  /** `_parameter.name`. */
  resolveInParameter(name: string): Operand;
}
