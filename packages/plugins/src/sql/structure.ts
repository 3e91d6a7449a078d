import type { DialectName, Node, Nodes } from './tree.js';

/** A WHERE or ON that a condition can be added to. */
export interface Clause {
  /** Empty when the statement has no WHERE yet. */
  readonly condition: Nodes;
  /** The last token of the condition, or the one that a new WHERE follows. */
  readonly end: number;
}

/** One mention of a table or view, never of a CTE. */
export interface TableReference {
  /** `schema`, `table`. */
  readonly name: Nodes;
  readonly alias: Node | undefined;
  /** The first and last token of the whole mention, with its alias and hints. */
  readonly first: number;
  readonly last: number;
  /** The token that an alias may follow; `undefined` for the target of a write, where not every database takes one. */
  readonly aliasAfter: number | undefined;
  /** It has a list of column aliases, as in `t as x (a, b)`. */
  readonly renamesColumns: boolean;
  /**
   * Where a condition removes this table's rows as if they had never been there: a clause, a subquery in the table's
   * place, or nowhere for the target of an insert.
   */
  filterIn: Clause | 'subquery' | 'nowhere';
}

/** The names that one level of a statement sees. */
export interface Scope {
  readonly parent: Scope | undefined;
  /** By folded name. `undefined` stands for a CTE that is defined later and that only some servers see here. */
  readonly ctes: Map<string, Node | undefined>;
  /** What the FROM clause exposes, by folded name. `undefined` stands for anything but a table. */
  readonly sources: Map<string, TableReference | undefined>;
}

/** One row of VALUES, or one select list. */
export interface Row {
  readonly items: readonly Nodes[];
  /** The token that a further item would follow. */
  readonly end: number;
  readonly scope: Scope;
}

/** What a query produces. */
export interface Rows {
  readonly rows: readonly Row[];
  /** Bare VALUES or a lone select without DISTINCT, whose items take their types from an insert's columns. */
  readonly plain: boolean;
}

export interface Assignment {
  readonly target: Nodes;
  readonly value: Nodes;
}

/** The SET of an update or an upsert. */
export interface Update {
  /** The tables that it may change. */
  readonly tables: readonly TableReference[];
  readonly assignments: readonly Assignment[];
  readonly scope: Scope;
  /** `UPDATE OR REPLACE`, which deletes the rows in its way. */
  readonly replaces: boolean;
}

export type InsertSource =
  | { readonly kind: 'rows'; readonly columns: Node | undefined; readonly nodes: Nodes; readonly query: Rows }
  | { readonly kind: 'set'; readonly assignments: readonly Assignment[]; readonly end: number; readonly scope: Scope }
  | { readonly kind: 'defaults'; readonly nodes: Nodes };

export interface Insert {
  readonly table: TableReference;
  readonly source: InsertSource;
  /** The WHERE of each `ON CONFLICT … DO UPDATE`. */
  readonly conflictClauses: readonly Clause[];
  /** The words of a form that overwrites a conflicting row and takes no condition, such as `REPLACE`. */
  readonly overwrites: string | undefined;
}

/** All that a statement does with tables. */
export interface Structure {
  readonly tables: TableReference[];
  /** The name in each CTE's definition, with its mentions. */
  readonly ctes: Map<Node, { readonly name: Node; readonly aliased: boolean }[]>;
  /** The names of functions that stand in a FROM clause. */
  readonly tableFunctions: Nodes[];
  /** Every other name before a bracket. */
  readonly calls: Node[];
  /** What precedes a column, as `t` in `t.id`. */
  readonly qualifiers: { readonly name: Nodes; readonly scope: Scope }[];
  readonly inserts: Insert[];
  readonly updates: Update[];
}

/** What the readers of a statement's parts share. They reach each other through it, as the grammar is recursive. */
export interface Reader {
  readonly dialect: DialectName;
  readonly found: Structure;
  query(nodes: Nodes, scope: Scope): Rows;
  /** A query or a write. */
  statement(nodes: Nodes, scope: Scope): void;
  /** Anything in which tables can stand only inside a subquery. */
  expression(nodes: Nodes, scope: Scope): void;
}

export function scopeUnder(parent: Scope | undefined): Scope {
  return { parent, ctes: new Map(), sources: new Map() };
}
