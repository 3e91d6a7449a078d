import type { DialectName } from '../driver/dialect.js';
import { BindingError, UsageError } from '../errors/call-errors.js';
import { didYouMean } from '../errors/nearest-name.js';
import { anywhere, splitAt, type TokenNode } from '../sql/token-tree.js';
import { nameOf } from '../sql/tokens.js';
import type { StatementOptions } from '../statement/statement-definition.js';
import type { Fragment } from './fragment.js';
import { type Outline, outlineOf } from './outline.js';
import type { SortOrder } from './page-request.js';

/** One item of an ORDER BY. */
export interface OrderTerm {
  readonly expression: Fragment;
  /** Its collation, direction and place for nulls, with a leading space. */
  readonly modifiers: Fragment;
  /** Set when the expression is a bare name or a position, and so may mean a result column. */
  readonly column: string | number | undefined;
}

/** A requested sort that has passed the allow-list. `sql` is the statement's own text, never the caller's. */
export interface AllowedSort {
  readonly sql: string;
  readonly descending: boolean;
}

export function readOrderTerms(items: readonly TokenNode[], outline: Outline, dialect: DialectName): OrderTerm[] {
  return splitAt(items, ',').map((term) => {
    let end = term.length;
    if (term[end - 2]?.key === 'nulls' && /^(first|last)$/.test(term[end - 1]?.key ?? '')) end -= 2;
    if (term[end - 1]?.key === 'asc' || term[end - 1]?.key === 'desc') end -= 1;
    else if (term[end - 2]?.key === 'using') end -= 2;
    if (end === 3 && term[1]?.key === 'collate') end = 1;
    return {
      expression: outline.text(term.slice(0, end)),
      modifiers: end < term.length ? [' ', ...outline.text(term.slice(end))] : [],
      column: end === 1 && term[0] ? columnOf(term[0], dialect) : undefined,
    };
  });
}

function columnOf({ token }: TokenNode, dialect: DialectName): string | number | undefined {
  if (token.kind === 'number') return /^\d+$/.test(token.text) ? Number(token.text) : undefined;
  if (token.kind === 'quoted' && dialect === 'postgres') return nameOf(token);
  return token.kind === 'word' || token.kind === 'quoted' ? nameOf(token).toLowerCase() : undefined;
}

export function allowSort(sort: readonly SortOrder[], sortable: StatementOptions['sortable']): AllowedSort[] {
  if (sort.length === 0) return [];
  const allowed = new Map<string, string>(
    Array.isArray(sortable) ? sortable.map((column) => [column, column]) : Object.entries(sortable ?? {}),
  );
  // A repeated key changes nothing, and would let a caller make SQL of any length.
  const chosen = new Map<string, AllowedSort>();
  for (const { key, direction } of sort) {
    const sql = allowed.get(key);
    if (sql === undefined) throw notSortable(key, [...allowed.keys()]);
    if (!chosen.has(key)) chosen.set(key, { sql, descending: direction === 'desc' });
  }
  return [...chosen.values()];
}

function notSortable(key: string, keys: readonly string[]): BindingError {
  const advice =
    keys.length > 0
      ? `the sortable keys are ${keys.join(', ')}.${didYouMean(key, keys)}`
      : 'the statement has no sortable option. List there the keys that callers may sort by.';
  return new BindingError(`Cannot sort by ${JSON.stringify(key.slice(0, 64))}: ${advice}`);
}

export function sortTerms(sort: readonly AllowedSort[], dialect: DialectName): OrderTerm[] {
  return sort.flatMap(({ sql, descending }) => {
    const outline = outlineOf([sql], dialect);
    const refuse = (reason: string): UsageError => new UsageError(`The sortable SQL ${JSON.stringify(sql)} ${reason}`);
    if (!outline || outline.items.length === 0 || anywhere(outline.items, isForeign)) {
      throw refuse('must be a whole expression, without parameters.');
    }
    // It is added after the plugins have run, so a tenant filter would never see the tables that it reads.
    if (anywhere(outline.items, readsTable)) {
      throw refuse('holds a subquery. Put that in the select list, and sort by its label.');
    }
    if (outline.items.some(({ key }) => key === 'asc' || key === 'desc')) {
      throw refuse('holds a direction, which is for the PageRequest to give.');
    }
    return readOrderTerms(outline.items, outline, dialect).map((term) => {
      const nulls = term.modifiers.findIndex((part) => /^nulls$/i.test(String(part)));
      const at = nulls < 0 ? term.modifiers.length : nulls - 1;
      return descending ? { ...term, modifiers: term.modifiers.toSpliced(at, 0, ' desc') } : term;
    });
  });

  function readsTable({ key, inner }: TokenNode, previous: TokenNode | undefined): boolean {
    return key === 'select' || key === 'table' || (dialect === 'sqlite' && previous?.key === 'in' && !inner);
  }
}

function isForeign({ key, token }: TokenNode): boolean {
  return key === ';' || token.kind === 'placeholder' || token.kind === 'directive' || key === '{';
}
