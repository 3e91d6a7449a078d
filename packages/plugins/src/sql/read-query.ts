import { either, fromClause, isQuery, laterClause, setOperator, word } from './boundaries.js';
import { Cursor } from './cursor.js';
import { readFrom, readWhere } from './read-from.js';
import { type Reader, type Row, type Rows, type Scope, scopeUnder } from './structure.js';
import { foldName, isName, type Node, type Nodes, splitAt } from './tree.js';
import { giveUp } from './unreadable.js';

/** Reads the WITH clause, if one comes next, and returns the scope in which its names are seen. */
export function readWith(cursor: Cursor, reader: Reader, outer: Scope): Scope {
  if (!cursor.accept('with')) return outer;
  const { dialect } = reader;
  // SQLite needs no RECURSIVE for a definition to see itself and the later ones.
  const recursive = cursor.accept('recursive') || dialect === 'sqlite';
  const definitions: { name: Node; body: Nodes }[] = [];
  do definitions.push(readDefinition(cursor, reader, outer));
  while (cursor.accept(','));

  // Each definition is read at once, so one scope can grow as they go by.
  const scope = scopeUnder(outer);
  for (const { name } of recursive ? definitions : []) {
    scope.ctes.set(foldName(name.token, dialect), dialect === 'mysql' ? undefined : name);
  }
  for (const { name, body } of definitions) {
    if (recursive) scope.ctes.set(foldName(name.token, dialect), name);
    reader.statement(body, scope);
    scope.ctes.set(foldName(name.token, dialect), name);
  }
  return scope;
}

function readDefinition(cursor: Cursor, reader: Reader, scope: Scope): { name: Node; body: Nodes } {
  const name = cursor.name();
  reader.found.ctes.set(name, []);
  if (cursor.key() === '(') reader.expression(cursor.group(), scope);
  cursor.expect('as');
  cursor.skip('not', 'materialized');
  const body = cursor.group();
  if (cursor.accept('search')) {
    reader.expression(cursor.until(word('set')), scope);
    cursor.expect('set');
    cursor.name();
  }
  if (cursor.accept('cycle')) {
    reader.expression(cursor.until(either(word('using'), word('restrict'))), scope);
    if (cursor.take().key === 'using') cursor.name();
  }
  return { name, body };
}

/** Reads selects and VALUES, joined by UNION and its kin. */
export function readQuery(nodes: Nodes, reader: Reader, outer: Scope): Rows {
  const cursor = new Cursor(nodes);
  const scope = readWith(cursor, reader, outer);
  const isValues = cursor.key() === 'values';
  const arms = [readArm(cursor.until(setOperator), reader, scope)];
  while (!cursor.done) {
    cursor.take();
    cursor.skip('all', 'distinct');
    arms.push(readArm(cursor.until(setOperator), reader, scope));
  }
  const plain = arms.length === 1 && arms.every((arm) => arm.plain) && !(isValues && scope !== outer);
  return { rows: arms.flatMap((arm) => arm.rows), plain };
}

function readArm(nodes: Nodes, reader: Reader, outer: Scope): Rows {
  const cursor = new Cursor(nodes);
  const scope = scopeUnder(outer);
  let result: Rows;
  if (cursor.key() === '(') result = readQuery(cursor.group(), reader, outer);
  else if (cursor.accept('select')) result = readSelect(cursor, reader, scope);
  else if (cursor.accept('values') || cursor.accept('value')) result = readValues(cursor, reader, scope);
  else return cursor.fail();
  reader.expression(cursor.rest(), scope);
  return result;
}

function readSelect(cursor: Cursor, reader: Reader, scope: Scope): Rows {
  const distinct = cursor.accept('distinct');
  if (distinct && cursor.accept('on')) reader.expression(cursor.group(), scope);
  cursor.accept('all');
  // PostgreSQL takes almost any keyword as a label, so the list ends at FROM wherever there is one.
  const hasFrom = cursor.sees((nodes) => nodes.some((_, at) => fromClause(nodes, at)));
  const list = cursor.until(hasFrom ? fromClause : laterClause);
  const row = { items: splitAt(list, ','), end: cursor.last, scope };
  reader.expression(list, scope);
  if (cursor.accept('from')) readWhere(cursor, reader, scope, readFrom(cursor.until(laterClause), reader, scope));
  return { rows: [row], plain: !distinct };
}

function readValues(cursor: Cursor, reader: Reader, scope: Scope): Rows {
  const rows: Row[] = [];
  do {
    cursor.accept('row');
    const bracket = cursor.peek()?.first ?? cursor.fail();
    const inner = cursor.group();
    reader.expression(inner, scope);
    rows.push({ items: splitAt(inner, ','), end: inner.at(-1)?.last ?? bracket, scope });
  } while (cursor.accept(','));
  return { rows, plain: cursor.done };
}

/** Finds the subqueries in an expression, and gives up on any other way for it to reach a table. */
export function readExpression(nodes: Nodes, reader: Reader, scope: Scope): void {
  for (const [at, node] of nodes.entries()) {
    const next = nodes[at + 1];
    if (node.inner) {
      // VALUES may also be MySQL's function, and without a UNION it reads the same as an expression.
      const isValues = node.inner[0]?.key === 'values' && !node.inner.some((_, i, inner) => setOperator(inner, i));
      if (isQuery(node.inner) && !isValues) readQuery(node.inner, reader, scope);
      else readExpression(node.inner, reader, scope);
    } else if (['select', 'table', 'into', ';'].includes(node.key)) {
      giveUp(`${node.token.text} is not understood where it stands`);
    } else if (node.key === 'in' && reader.dialect === 'sqlite' && next?.key !== '(') {
      giveUp('IN is followed by a table, not by a list or a select');
    } else if (isName(node) && next?.key === '(') {
      reader.found.calls.push(node);
    } else if (isName(node) && next?.key === '.' && nodes[at + 3]?.key !== '.') {
      const schema = nodes[at - 1]?.key === '.' ? nodes[at - 2] : undefined;
      reader.found.qualifiers.push({ name: isName(schema) ? [schema, node] : [node], scope });
    }
  }
}
