import { ADDED, type Editor, type Part } from '../sql/editor.js';
import type { Assignment, Insert, InsertSource, Row, Scope, TableReference, Update } from '../sql/structure.js';
import { dottedName, foldName, isName, type Nodes, splitAt } from '../sql/tree.js';
import { giveUp } from '../sql/unreadable.js';
import { type TenantRules, written } from './tenant-rules.js';

const PLAIN_LITERAL = /^(?:'([^'\\]*)'|(0|[1-9]\d*))$/;

/** Sees to it that whatever a statement writes belongs to the current tenant. */
export class TenantWrites {
  /** The statement's own values for the tenant column, by index. Each call must show that they name its tenant. */
  readonly claimedValues: number[] = [];
  /** The same for its literals. */
  readonly claimedLiterals: string[] = [];
  /** PostgreSQL would take a value inside DISTINCT or a UNION for text, so it is added by a select around them. */
  readonly #selectsAround: Nodes[] = [];
  readonly #rules: TenantRules;
  readonly #editor: Editor;

  constructor(rules: TenantRules, editor: Editor) {
    this.#rules = rules;
    this.#editor = editor;
  }

  update({ tables, assignments, scope, replaces }: Update): void {
    const owned = tables.filter((table) => this.#rules.owns(table));
    if (replaces) for (const table of owned) this.#allowOverwrite(table, 'OR REPLACE');
    if (owned.length > 0) this.#assignments(assignments, scope);
  }

  insert({ table, source, overwrites }: Insert): void {
    const rules = this.#rules;
    if (!rules.owns(table)) return;
    if (overwrites) this.#allowOverwrite(table, overwrites);
    if (source.kind === 'rows') this.#rows(table, source);
    else if (source.kind === 'defaults') {
      const [first, last] = span(source.nodes);
      this.#editor.replace(first, last, `(${rules.column}) values (`, ADDED, ')');
    } else if (!this.#assignments(source.assignments, source.scope)) {
      this.#editor.after(source.end, `, ${rules.column} = `, ADDED);
    }
  }

  #allowOverwrite(table: TableReference, form: string): void {
    if (this.#rules.isKeyedByTenant(table)) return;
    giveUp(
      `${form} could overwrite another tenant's row of ${written(table.name)}. ` +
        `If every unique key that it can meet includes ${this.#rules.column}, list the table in keyedByTenant`,
    );
  }

  #rows(table: TableReference, { columns, nodes, query }: Extract<InsertSource, { kind: 'rows' }>): void {
    if (!columns?.inner) giveUp(`the insert into ${written(table.name)} does not list its columns`);
    const names = splitAt(columns.inner, ',');
    const positions = names.flatMap((name, i) => (this.#namesColumn(name) ? [i] : []));
    for (const position of positions) {
      for (const row of query.rows) this.#claim(itemAt(row, position), row.scope);
    }
    if (positions.length > 0) return;

    const added = (count: number, part: Part): Part[] => (count > 0 ? [', ', part] : [part]);
    this.#editor.before(columns.last, ...added(names.length, this.#rules.column));
    if (query.plain || this.#rules.dialect.name !== 'postgres') {
      for (const row of query.rows) this.#editor.after(row.end, ...added(row.items.length, ADDED));
    } else this.#selectsAround.push(nodes);
  }

  /** The outermost edits, which follow all others. */
  finish(): void {
    for (const nodes of this.#selectsAround) {
      const [first, last] = span(nodes);
      this.#editor.before(first, 'select typebatis_source.*, ', ADDED, ' from (');
      this.#editor.after(last, ') typebatis_source ');
    }
  }

  /** Returns whether one of them sets the tenant column. */
  #assignments(assignments: readonly Assignment[], scope: Scope): boolean {
    let found = false;
    for (const { target, value } of assignments) {
      const several = target.length === 1 ? target[0]?.inner : undefined;
      if (several && splitAt(several, ',').some((name) => this.#namesColumn(name))) {
        giveUp(`${this.#rules.column} is set as part of a list of columns`);
      }
      if (several || !this.#namesColumn(target) || this.#isOfSharedTable(target, scope)) continue;
      this.#claim(value, scope);
      found = true;
    }
    return found;
  }

  #isOfSharedTable(target: Nodes, scope: Scope): boolean {
    const [qualifier, , column] = target;
    if (this.#rules.dialect.name !== 'mysql' || !qualifier || !column || target.length !== 3) return false;
    const table = scope.sources.get(foldName(qualifier.token, 'mysql'));
    return table !== undefined && !this.#rules.owns(table);
  }

  /** For a column that is written to. PostgreSQL's may go on to a field or an element; MySQL's may follow its table. */
  #namesColumn(target: Nodes): boolean {
    const name = dottedName(target.filter(({ key }) => key !== '['));
    if (!name) giveUp('it writes to a column whose name is not a plain or quoted one');
    return this.#rules.isColumn(this.#rules.dialect.name === 'postgres' ? name[0] : name.at(-1));
  }

  /** Accepts a value for the tenant column only if it can be shown to be the current tenant. */
  #claim(value: Nodes, scope: Scope): void {
    const [only, ...more] = value.length === 3 && value[1]?.key === '::' ? value.slice(0, 1) : value;
    if (only && more.length === 0) {
      const { kind, text, segment } = only.token;
      const literal = PLAIN_LITERAL.exec(text);
      if (literal) return void this.claimedLiterals.push(literal[1] ?? text);
      if (kind === 'value') this.claimedValues.push(segment);
      if (kind === 'value' || only.key === 'null' || only.key === 'default') {
        return void this.#editor.replace(only.first, only.last, ...(kind === 'value' ? [] : [' ']), ADDED);
      }
    }
    if (!this.#isOwnColumn(value, scope)) {
      giveUp(`${this.#rules.column} is set to an expression. Leave the column out, or bind the tenant to it`);
    }
  }

  /** The tenant column of a row that is itself filtered, or that is being inserted. */
  #isOwnColumn(value: Nodes, scope: Scope): boolean {
    const rules = this.#rules;
    const inserted = value.length === 2 && value[0]?.key === 'values' ? value[1]?.inner : undefined;
    const [column, qualifier, schema] = dottedName(inserted ?? value)?.toReversed() ?? [];
    if (!rules.isColumn(column) || schema) return false;
    if (qualifier) return rules.owns(scope.sources.get(foldName(qualifier.token, rules.dialect.name)));
    return scope.sources.size > 0 && [...scope.sources.values()].every((table) => rules.owns(table));
  }
}

function itemAt({ items }: Row, position: number): Nodes {
  if (items.slice(0, position + 1).some((item) => item.some(({ key }, i) => key === '*' && isStar(item, i)))) {
    giveUp('it inserts the tenant column from a *');
  }
  const item = items[position] ?? giveUp('it has fewer values than columns');
  return item.at(-2)?.key === 'as' && isName(item.at(-1)) ? item.slice(0, -2) : item;
}

/** As opposed to a multiplication. */
function isStar(item: Nodes, at: number): boolean {
  return at === item.length - 1 || item[at - 1]?.key === '.';
}

function span(nodes: Nodes): [first: number, last: number] {
  return [nodes[0]?.first ?? 0, nodes.at(-1)?.last ?? 0];
}
