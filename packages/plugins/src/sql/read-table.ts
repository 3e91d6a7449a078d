import { JOIN_WORDS } from './boundaries.js';
import type { Cursor } from './cursor.js';
import type { Reader, Scope, TableReference } from './structure.js';
import { foldName, isName, type Node, type Nodes, spelling } from './tree.js';
import { giveUp } from './unreadable.js';

const MYSQL_HINTS = new Set(['use', 'force', 'ignore']);
const NO_ALIAS = new Set([...JOIN_WORDS, 'join', 'straight_join', 'on', 'using', 'not', 'for', 'with', 'set']);
const NO_TABLE = new Set(['select', 'from', 'table', 'values', 'join', 'on', 'using', 'where', 'set']);

/** A `target` is the lone table of an update or delete. Only on MySQL can a CTE hide it. */
type Role = 'source' | 'target';

function readAlias(cursor: Cursor, { dialect }: Reader): Node | undefined {
  if (cursor.accept('as')) return cursor.key() === '(' ? undefined : cursor.name();
  const key = cursor.key();
  const isHint =
    (dialect === 'mysql' && MYSQL_HINTS.has(key)) ||
    (dialect === 'sqlite' && key === 'indexed') ||
    (dialect === 'postgres' && key === 'tablesample');
  return isName(cursor.peek()) && !NO_ALIAS.has(key) && !isHint ? cursor.take() : undefined;
}

/** Reads the alias of something that is no table, with its column names. */
export function readOtherSource(cursor: Cursor, reader: Reader, scope: Scope, name?: Node): Node | undefined {
  const alias = readAlias(cursor, reader);
  if (cursor.key() === '(') reader.expression(cursor.group(), scope);
  const exposed = alias ?? name;
  scope.sources.set(exposed ? foldName(exposed.token, reader.dialect) : '', undefined);
  return alias;
}

/** Reads what begins with a name in a FROM clause: a table, or else a CTE or a function. */
export function readNamed(cursor: Cursor, reader: Reader, scope: Scope, role: Role): TableReference | undefined {
  const { dialect } = reader;
  const first = cursor.peek()?.first ?? cursor.fail();
  if (dialect === 'postgres') cursor.accept('only');
  if (NO_TABLE.has(cursor.key())) cursor.fail();
  if (dialect === 'mysql' && cursor.key(1) !== '.' && cursor.accept('dual')) return undefined;
  const name = cursor.dottedName();
  if (cursor.key() === '(') {
    reader.found.tableFunctions.push(name);
    reader.expression(cursor.group(), scope);
    cursor.accept('with', 'ordinality');
    readOtherSource(cursor, reader, scope, name.at(-1));
    return undefined;
  }
  const cte = role === 'source' || dialect === 'mysql' ? cteNamed(name, reader, scope) : undefined;
  if (cte && name[0]) {
    const aliased = readOtherSource(cursor, reader, scope, name[0]) !== undefined;
    reader.found.ctes.get(cte)?.push({ name: name[0], aliased });
    return undefined;
  }
  if (dialect === 'postgres') cursor.accept('*');
  if (dialect === 'mysql' && cursor.accept('partition')) cursor.group();
  const aliasAfter = role === 'target' ? undefined : cursor.last;
  const alias = readAlias(cursor, reader);
  const renamesColumns = cursor.key() === '(';
  if (renamesColumns) reader.expression(cursor.group(), scope);
  readHints(cursor, reader, scope);
  return addTable(
    { name, alias, first, last: cursor.last, aliasAfter, renamesColumns, filterIn: 'subquery' },
    reader,
    scope,
  );
}

export function addTable(table: TableReference, reader: Reader, scope: Scope): TableReference {
  const exposed = table.alias ?? table.name.at(-1);
  const key = exposed ? foldName(exposed.token, reader.dialect) : '';
  // A name that two sources share proves nothing about either.
  scope.sources.set(key, scope.sources.has(key) ? undefined : table);
  reader.found.tables.push(table);
  return table;
}

function readHints(cursor: Cursor, reader: Reader, scope: Scope): void {
  while (MYSQL_HINTS.has(cursor.key()) && (cursor.key(1) === 'index' || cursor.key(1) === 'key')) {
    cursor.take();
    cursor.skip('index', 'key', 'for', 'join', 'order', 'group', 'by');
    cursor.group();
  }
  if (cursor.accept('indexed', 'by')) cursor.name();
  cursor.accept('not', 'indexed');
  if (cursor.accept('tablesample')) {
    cursor.name();
    reader.expression(cursor.group(), scope);
    if (cursor.accept('repeatable')) reader.expression(cursor.group(), scope);
  }
}

function cteNamed([only, ...more]: Nodes, { dialect }: Reader, scope: Scope): Node | undefined {
  if (!only || more.length > 0) return undefined;
  const key = foldName(only.token, dialect);
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    if (!level.ctes.has(key)) continue;
    const defined = level.ctes.get(key);
    // MySQL and MariaDB differ on both.
    if (!defined) giveUp(`${only.token.text} is used before the WITH clause defines it`);
    if (dialect === 'mysql' && spelling(defined.token) !== spelling(only.token)) {
      giveUp(`${only.token.text} differs only in case from the name of a CTE`);
    }
    return defined;
  }
  return undefined;
}
