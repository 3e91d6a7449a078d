import type { Token } from 'typebatis';
import { rejectAmbiguities } from './ambiguities.js';
import { Cursor } from './cursor.js';
import { readExpression, readQuery, readWith } from './read-query.js';
import { readDelete, readInsert, readUpdate } from './read-write.js';
import { type Reader, type Scope, type Structure, scopeUnder } from './structure.js';
import { type DialectName, type Nodes, splitAt, treeOf } from './tree.js';
import { giveUp } from './unreadable.js';

/**
 * Finds every mention of a table in one select, insert, update or delete. It reads only the grammar that can hold
 * one, and throws Unreadable rather than pass over anything there that it does not know.
 */
export function readStructure(tokens: readonly Token[], dialect: DialectName): Structure {
  rejectAmbiguities(tokens, dialect);
  const [statement = [], ...more] = splitAt(treeOf(tokens, dialect), ';').filter((nodes) => nodes.length > 0);
  if (more.length > 0) giveUp('it holds several statements');
  const reader: Reader = {
    dialect,
    found: { tables: [], ctes: new Map(), tableFunctions: [], calls: [], qualifiers: [], inserts: [], updates: [] },
    query: (nodes, scope) => readQuery(nodes, reader, scope),
    statement: (nodes, scope) => readStatement(nodes, reader, scope),
    expression: (nodes, scope) => readExpression(nodes, reader, scope),
  };
  readStatement(statement, reader, scopeUnder(undefined));
  return reader.found;
}

function readStatement(nodes: Nodes, reader: Reader, outer: Scope): void {
  const cursor = new Cursor(nodes);
  const scope = readWith(cursor, reader, outer);
  if (cursor.accept('update')) readUpdate(cursor, reader, scope);
  else if (cursor.accept('delete')) readDelete(cursor, reader, scope);
  else if (cursor.accept('insert')) readInsert(cursor, reader, scope, false);
  else if (cursor.accept('replace')) readInsert(cursor, reader, scope, true);
  else if (['select', 'values', '('].includes(cursor.key())) readQuery(cursor.rest(), reader, scope);
  else giveUp('it is not a select, insert, update or delete');
}
