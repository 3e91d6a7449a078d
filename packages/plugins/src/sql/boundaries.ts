import type { Boundary } from './cursor.js';
import type { Nodes } from './tree.js';

const SET_OPERATORS = new Set(['union', 'intersect', 'except']);
const CLAUSES = new Set(['where', 'having', 'limit', 'into', 'returning']);
const FOLLOWERS = new Map([
  ['group', ['by']],
  ['order', ['by']],
  ['fetch', ['first', 'next']],
  ['for', ['update', 'share', 'no', 'key', 'read']],
  ['lock', ['in']],
]);

export const JOIN_WORDS: ReadonlySet<string> = new Set(['natural', 'inner', 'cross', 'left', 'right', 'full', 'outer']);

const keyAt = (nodes: Nodes, at: number): string => nodes[at]?.key ?? '';

export function word(key: string): Boundary {
  return (nodes, at) => keyAt(nodes, at) === key;
}

export function either(...boundaries: Boundary[]): Boundary {
  return (nodes, at) => boundaries.some((boundary) => boundary(nodes, at));
}

export const setOperator: Boundary = (nodes, at) => SET_OPERATORS.has(keyAt(nodes, at));

/** Not the FROM of `IS [NOT] DISTINCT FROM`. */
export const fromClause: Boundary = (nodes, at) => {
  const is = keyAt(nodes, at - 2) === 'not' ? at - 3 : at - 2;
  return keyAt(nodes, at) === 'from' && !(keyAt(nodes, at - 1) === 'distinct' && keyAt(nodes, is) === 'is');
};

/**
 * WHERE, or a clause that follows it. To mistake a name for one is safe: the added condition then stands in the
 * middle of an expression, and the database refuses the statement.
 */
export const laterClause: Boundary = (nodes, at) => {
  const key = keyAt(nodes, at);
  // MySQL has `USE INDEX FOR ORDER BY (…)`.
  if (keyAt(nodes, at - 1) === 'for') return false;
  if (key === 'window') return keyAt(nodes, at + 2) === 'as';
  if (key === 'offset')
    return ['number', 'value'].includes(nodes[at + 1]?.token.kind ?? '') || keyAt(nodes, at + 1) === '(';
  return CLAUSES.has(key) || (FOLLOWERS.get(key)?.includes(keyAt(nodes, at + 1)) ?? false);
};

export const joinOperator: Boundary = (nodes, at) => {
  let end = at;
  while (JOIN_WORDS.has(keyAt(nodes, end))) end++;
  return keyAt(nodes, end) === 'join' || keyAt(nodes, at) === 'straight_join';
};

export const upsertClause: Boundary = (nodes, at) => {
  if (keyAt(nodes, at) !== 'on') return false;
  const [second, third] = [keyAt(nodes, at + 1), keyAt(nodes, at + 2)];
  return second === 'duplicate' ? third === 'key' : second === 'conflict' && ['(', 'on', 'do'].includes(third);
};

/** Whether the inside of a group is a query rather than an expression or a join. */
export function isQuery(nodes: Nodes): boolean {
  const first = keyAt(nodes, 0);
  if (first === '(') return nodes.some((_, at) => setOperator(nodes, at));
  return first === 'select' || first === 'with' || first === 'values';
}
