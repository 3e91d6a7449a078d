import type { Dialect } from 'typebatis';
import type { TableReference } from '../sql/structure.js';
import { foldName, foldOption, isName, type Node, type Nodes } from '../sql/tree.js';

/** The options that decide how SQL is rewritten. */
export interface TenantSchema {
  readonly column: string;
  readonly shared: readonly string[];
  readonly keyedByTenant: readonly string[];
}

/** Those options, as one dialect compares and writes names. */
export class TenantRules {
  readonly dialect: Dialect;
  /** Quoted. */
  readonly column: string;
  readonly #schema: TenantSchema;

  constructor(schema: TenantSchema, dialect: Dialect) {
    this.dialect = dialect;
    this.column = dialect.quoteName(schema.column);
    this.#schema = schema;
  }

  isShared(name: Nodes): boolean {
    return this.#lists(this.#schema.shared, name);
  }

  /** Whether it is a table whose rows belong to tenants. */
  owns(table: TableReference | undefined): boolean {
    return table !== undefined && !this.isShared(table.name);
  }

  isKeyedByTenant(table: TableReference): boolean {
    return this.#lists(this.#schema.keyedByTenant, table.name);
  }

  isColumn(node: Node | undefined): boolean {
    if (!isName(node)) return false;
    const { name } = this.dialect;
    const [written, wanted] = [foldName(node.token, name), foldOption(this.#schema.column, name)];
    return name === 'mysql' ? loosely(written) === loosely(wanted) : written === wanted;
  }

  #lists(names: readonly string[], name: Nodes): boolean {
    const path = name.map(({ token }) => foldName(token, this.dialect.name)).join('.');
    return names.some((listed) => foldOption(listed, this.dialect.name) === path);
  }
}

/** MySQL matches column names by a collation, to which İ is an i. */
function loosely(name: string): string {
  return name.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();
}

export function written(name: Nodes): string {
  return name.map(({ token }) => token.text).join('.');
}
