import { either, fromClause, isQuery, laterClause, upsertClause, word } from './boundaries.js';
import { Cursor } from './cursor.js';
import { readFrom, readWhere } from './read-from.js';
import { addTable, readNamed } from './read-table.js';
import {
  type Assignment,
  type Clause,
  type InsertSource,
  type Reader,
  type Scope,
  scopeUnder,
  type TableReference,
} from './structure.js';
import { type Nodes, splitAt } from './tree.js';
import { giveUp } from './unreadable.js';

const endOfInsertPart = either(upsertClause, word('returning'));

/** Reads an UPDATE from after its first word. */
export function readUpdate(cursor: Cursor, reader: Reader, outer: Scope): void {
  const scope = scopeUnder(outer);
  const replaces = readModifiers(cursor, reader);
  const head = cursor.until(word('set'));
  const before = reader.found.tables.length;
  const waiting = reader.dialect === 'mysql' ? readFrom(head, reader, scope) : [readTarget(head, reader, scope)];
  const tables = reader.found.tables.slice(before);
  cursor.expect('set');
  const assignments = readAssignments(cursor.until(either(fromClause, laterClause)), reader, scope);
  reader.found.updates.push({ tables, assignments, scope, replaces });
  if (cursor.accept('from')) waiting.push(...readFrom(cursor.until(laterClause), reader, scope));
  readWhere(cursor, reader, scope, waiting);
  reader.expression(cursor.rest(), scope);
}

/** Reads a DELETE from after its first word. */
export function readDelete(cursor: Cursor, reader: Reader, outer: Scope): void {
  const scope = scopeUnder(outer);
  readModifiers(cursor, reader);
  // MySQL's forms for several tables name the targets first, and then again among the joined tables.
  const named = cursor.until(word('from'));
  cursor.expect('from');
  const head = cursor.until(named.length > 0 ? laterClause : either(laterClause, word('using')));
  const using = cursor.accept('using') ? cursor.until(laterClause) : undefined;
  const waiting: TableReference[] = [];
  if (reader.dialect === 'mysql' && (using || named.length > 0)) {
    reader.expression(using ? head : named, scope);
    waiting.push(...readFrom(using ?? head, reader, scope));
  } else {
    new Cursor(named).finish();
    waiting.push(readTarget(head, reader, scope), ...(using ? readFrom(using, reader, scope) : []));
  }
  readWhere(cursor, reader, scope, waiting);
  reader.expression(cursor.rest(), scope);
}

/** Reads an INSERT or a REPLACE from after its first word. */
export function readInsert(cursor: Cursor, reader: Reader, outer: Scope, isReplace: boolean): void {
  const scope = scopeUnder(outer);
  let overwrites = readModifiers(cursor, reader) || isReplace ? 'REPLACE' : undefined;
  cursor.accept('into');
  const table = readInsertTarget(cursor, reader, scope);
  const source = readSource(cursor, reader, outer, scope);
  const conflictClauses: Clause[] = [];
  const readSet = (nodes: Nodes): void => {
    const assignments = readAssignments(nodes, reader, scope);
    reader.found.updates.push({ tables: [table], assignments, scope, replaces: false });
  };
  if (cursor.accept('on', 'duplicate', 'key', 'update')) {
    overwrites = 'ON DUPLICATE KEY UPDATE';
    readSet(cursor.until(word('returning')));
  }
  while (cursor.accept('on', 'conflict')) {
    scope.sources.set('excluded', table);
    reader.expression(cursor.until(word('do')), scope);
    if (cursor.accept('do', 'nothing')) continue;
    cursor.expect('do', 'update', 'set');
    readSet(cursor.until(either(endOfInsertPart, word('where'))));
    conflictClauses.push(readWhere(cursor, reader, scope, [], endOfInsertPart));
  }
  if (cursor.accept('returning')) reader.expression(cursor.rest(), scope);
  cursor.finish();
  reader.found.inserts.push({ table, source, conflictClauses, overwrites });
}

/** Returns whether they include SQLite's `OR REPLACE`. */
function readModifiers(cursor: Cursor, { dialect }: Reader): boolean {
  if (dialect === 'mysql') cursor.skip('low_priority', 'high_priority', 'delayed', 'ignore');
  if (dialect === 'mysql' && cursor.peek(-1)?.key === 'delete') cursor.skip('quick', 'low_priority', 'ignore');
  return dialect === 'sqlite' && cursor.accept('or') && cursor.take().key === 'replace';
}

function readTarget(nodes: Nodes, reader: Reader, scope: Scope): TableReference {
  const cursor = new Cursor(nodes);
  const table = readNamed(cursor, reader, scope, 'target');
  cursor.finish();
  return table ?? giveUp('it writes to something that is not a table');
}

function readInsertTarget(cursor: Cursor, reader: Reader, scope: Scope): TableReference {
  const first = cursor.peek()?.first ?? cursor.fail();
  const name = cursor.dottedName();
  if (cursor.accept('partition')) cursor.group();
  const alias = cursor.accept('as') ? cursor.name() : undefined;
  const mention = { name, alias, first, last: cursor.last, aliasAfter: undefined, renamesColumns: false };
  return addTable({ ...mention, filterIn: 'nowhere' }, reader, scope);
}

function readSource(cursor: Cursor, reader: Reader, outer: Scope, scope: Scope): InsertSource {
  if (cursor.accept('set')) {
    const assignments = readAssignments(cursor.until(endOfInsertPart), reader, scope);
    return { kind: 'set', assignments, end: cursor.last, scope };
  }
  const inner = cursor.peek()?.inner;
  const columns = inner && !isQuery(inner) && !inner[0]?.inner ? cursor.take() : undefined;
  reader.expression(columns?.inner ?? [], scope);
  if (cursor.accept('overriding')) cursor.skip('system', 'user', 'value');
  const nodes = cursor.until(endOfInsertPart);
  if (!columns && nodes.length === 2 && nodes[0]?.key === 'default') return { kind: 'defaults', nodes };
  return { kind: 'rows', columns, nodes, query: reader.query(nodes, outer) };
}

function readAssignments(nodes: Nodes, reader: Reader, scope: Scope): Assignment[] {
  reader.expression(nodes, scope);
  return splitAt(nodes, ',').map((assignment) => {
    const at = assignment.findIndex(({ key }) => key === '=' || key === ':=');
    if (at < 1) giveUp('its SET holds something that is not an assignment');
    return { target: assignment.slice(0, at), value: assignment.slice(at + 1) };
  });
}
