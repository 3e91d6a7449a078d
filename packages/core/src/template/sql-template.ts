import type { Settings } from '../config/settings.js';
import type { Dialect } from '../driver/dialect.js';
import type { Problems } from '../errors/problems.js';
import type { ResultReader } from '../results/result-reader.js';
import type { Sql } from '../sql/sql.js';
import type { DeclaredType } from '../types/declared-type.js';
import type { BindingSite, ParameterTypes } from '../types/parameter-types.js';
import type { TypeNames } from '../types/type-names.js';

export interface ParameterDeclaration {
  readonly type?: DeclaredType | undefined;
  /** The only values that `${}` takes from it. */
  readonly oneOf?: readonly (string | number)[] | undefined;
}

/**
 * What the parameter of a statement is. `single` is one value: an object gives its properties, a scalar answers to
 * any name, an array or Set to `list`, `collection` and `array`. `named` is an object that holds a method's
 * arguments under exactly these names, positional ones (`param1`, `arg0`, `0`) included; a call by id may pass a
 * lone scalar or collection in its place.
 */
export type ParameterSignature =
  | ({ readonly kind: 'single' } & ParameterDeclaration)
  | { readonly kind: 'named'; readonly names: ReadonlyMap<string, ParameterDeclaration> };

/** A `#{}` with `mode=OUT` or `INOUT`. The value of an OUT is `null`. */
export interface OutParameter {
  /** Its position among the values. */
  readonly index: number;
  readonly mode: 'out' | 'inout';
  readonly site: BindingSite;
  /** The object that takes the value, whose class may declare the property. */
  readonly owner: object;
  /** For a PostgreSQL refcursor: what maps its rows. */
  readonly reader?: ResultReader | undefined;
  readonly property: string;
}

export interface RenderedSql extends Sql {
  /** A `<where>` (or a `<trim>` with that prefix) rendered nothing, and so left a statement's rows unfiltered. */
  readonly emptyWhere?: boolean | undefined;
  readonly outputs?: readonly OutParameter[] | undefined;
}

export interface SqlTemplate {
  /** The first name of every path that is read from the parameter, `_parameter` included. */
  readonly names: ReadonlySet<string>;
  /**
   * Throws BindingError. A static statement returns the same `segments` array every time. Dates are copied, unless
   * `lendsDates` says that the caller will see to that.
   */
  render(parameter: unknown, lendsDates?: boolean): RenderedSql;
}

/** What compiling a template needs. Faults go to `problems`; the template returned then is never run. */
export interface TemplateContext {
  readonly statementId: string;
  readonly parameters: ParameterSignature;
  readonly dialect: Dialect;
  readonly databaseId: string;
  readonly variables: Readonly<Record<string, string>>;
  /** The targets of `@com.acme.Strings@isBlank(x)`, by full or simple class name. */
  readonly statics: Readonly<Record<string, object>>;
  readonly settings: Pick<
    Settings,
    'missingParameters' | 'substitution' | 'nullableOnForEach' | 'compatibility' | 'strict'
  >;
  readonly types: ParameterTypes;
  readonly typeNames: TypeNames;
  /** The reader for a refcursor's `resultMap` attribute. Absent where the SQL is only looked at. */
  cursorReader?(resultMap: string | undefined, problems: Problems): ResultReader;
  readonly problems: Problems;
}
