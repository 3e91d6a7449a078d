import { either, isQuery, JOIN_WORDS, joinOperator, laterClause, word } from './boundaries.js';
import { Cursor } from './cursor.js';
import { readNamed, readOtherSource } from './read-table.js';
import type { Clause, Reader, Scope, TableReference } from './structure.js';
import type { Nodes } from './tree.js';

/**
 * The tables of a join that no outer join within it can fill with NULLs, so that a condition on them may wait for
 * an enclosing clause. A table that is dropped from this list without a clause keeps its `subquery`, which is always right.
 */
type Waiting = TableReference[];

const endOfCondition = either(joinOperator, word(','), word('on'), word('using'));

/** Reads a whole FROM list, and returns the tables that its WHERE can filter. */
export function readFrom(nodes: Nodes, reader: Reader, scope: Scope): Waiting {
  const cursor = new Cursor(nodes);
  const waiting = readJoins(cursor, reader, scope, readFactor(cursor, reader, scope));
  while (cursor.accept(',')) waiting.push(...readJoins(cursor, reader, scope, readFactor(cursor, reader, scope)));
  cursor.finish();
  return waiting;
}

/** Reads the WHERE that comes next, or notes where one would stand, as the place to filter these tables. */
export function readWhere(cursor: Cursor, reader: Reader, scope: Scope, tables: Waiting, end = laterClause): Clause {
  const present = cursor.accept('where');
  const condition = present ? cursor.until(end) : [];
  if (present && condition.length === 0) cursor.fail();
  reader.expression(condition, scope);
  return filterIn({ condition, end: cursor.last }, tables);
}

function filterIn(clause: Clause, tables: Waiting): Clause {
  for (const table of tables) table.filterIn = clause;
  return clause;
}

function readJoins(cursor: Cursor, reader: Reader, scope: Scope, first: Waiting): Waiting {
  const { dialect } = reader;
  let left = first;
  // How MySQL groups the joins after one without a condition depends on its version.
  let uncertain = false;
  // To SQLite a comma is a join like any other; elsewhere it binds more loosely.
  while (cursor.sees(joinOperator) || (dialect === 'sqlite' && cursor.key() === ',')) {
    const words = new Set<string>();
    while (JOIN_WORDS.has(cursor.key())) words.add(cursor.take().key);
    cursor.take();
    const keepsLeft = words.has('left') || words.has('full');
    const keepsRight = words.has('right') || words.has('full');
    const needsCondition =
      !words.has('natural') &&
      !words.has('cross') &&
      (dialect === 'postgres' || (dialect === 'mysql' && (keepsLeft || keepsRight)));
    let right = readFactor(cursor, reader, scope);
    // As in `a left join b join c on … on …`.
    if (needsCondition) right = readJoins(cursor, reader, scope, right);
    const on = readCondition(cursor, reader, scope);

    if (keepsLeft && keepsRight) left = [];
    else if (keepsLeft) {
      if (on) filterIn(on, right);
    } else if (keepsRight) {
      if (on && !uncertain) filterIn(on, left);
      left = right;
    } else left = [...left, ...right];
    uncertain ||= dialect === 'mysql' && !on;
  }
  return left;
}

function readCondition(cursor: Cursor, reader: Reader, scope: Scope): Clause | undefined {
  if (cursor.accept('using')) {
    reader.expression(cursor.group(), scope);
    if (cursor.key() === 'as') readOtherSource(cursor, reader, scope);
    return undefined;
  }
  if (!cursor.accept('on')) return undefined;
  const condition = cursor.until(endOfCondition);
  if (condition.length === 0) cursor.fail();
  reader.expression(condition, scope);
  return { condition, end: cursor.last };
}

function readFactor(cursor: Cursor, reader: Reader, scope: Scope): Waiting {
  if (reader.dialect === 'postgres' || (reader.dialect === 'mysql' && cursor.key(1) === '(')) cursor.accept('lateral');
  if (cursor.key() !== '(') {
    const table = readNamed(cursor, reader, scope, 'source');
    return table ? [table] : [];
  }
  const inner = cursor.group();
  if (isQuery(inner)) {
    reader.query(inner, scope);
    readOtherSource(cursor, reader, scope);
    return [];
  }
  const waiting = readFrom(inner, reader, scope);
  const bracket = cursor.last;
  readOtherSource(cursor, reader, scope);
  // An alias hides the tables inside.
  return cursor.last === bracket ? waiting : [];
}
