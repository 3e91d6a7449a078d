import {
  type Askable,
  askOn,
  type CatalogColumn,
  type CatalogReader,
  type ColumnKind,
  DatabaseError,
  type RawRow,
  type UniqueKey,
} from '@typebatis/core';
import { nameOf, tokenize } from '@typebatis/sql';
import { readFunctionCode, readLinks } from './schema-links.js';

const TABLE_NAMES = `
  select table_name from information_schema.tables
  where table_schema = coalesce(?, database()) and table_type <> 'SEQUENCE' order by cast(table_name as binary)`;

// Given both names as constants, the server opens this one table rather than all.
const NAMED = 'where table_schema = coalesce(?, database()) and table_name = ?';
const TABLE = `select table_schema, table_name, table_type from information_schema.tables ${NAMED}`;
const VIEW = `select view_definition from information_schema.views ${NAMED}`;

const BEFORE_INSERT = `
  select 1 from information_schema.triggers where event_object_schema = coalesce(?, database())
  and event_object_table = ? and event_manipulation = 'INSERT' and action_timing = 'BEFORE'`;

const NOT_VISIBLE = new Set([
  'ER_NO_DB_ERROR',
  'ER_BAD_DB_ERROR',
  'ER_UNKNOWN_TABLE',
  'ER_NO_SUCH_TABLE',
  'ER_WRONG_TABLE_NAME',
  'ER_DBACCESS_DENIED_ERROR',
  'ER_TABLEACCESS_DENIED_ERROR',
  'ER_COLUMNACCESS_DENIED_ERROR',
]);

/** The first match decides. */
const KINDS: readonly (readonly [RegExp, ColumnKind])[] = [
  [/^(?:tinyint|bit)\(1\)/, 'boolean'],
  [/^bigint/, 'bigint'],
  [/^(?:(?:tiny|small|medium)?int|year)\b/, 'integer'],
  [/^(?:float|double)/, 'float'],
  [/^decimal/, 'decimal'],
  [/^(?:datetime|timestamp)/, 'datetime'],
  [/^date/, 'date'],
  [/^time/, 'time'],
  [/^json/, 'json'],
  [/^uuid/, 'uuid'],
  [/^(?:\w*(?:char|text)|enum|set|inet\d)\b/, 'text'],
  [/^(?:\w*(?:binary|blob)|bit)\b/, 'binary'],
];

export const quoteName = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

export const catalog: CatalogReader = {
  links: readLinks,
  functionCode: readFunctionCode,

  async defaultIsolation(connection) {
    const [setting] = await askOn(connection)(
      "show variables where variable_name in ('tx_isolation', 'transaction_isolation')",
    );
    return String(setting?.[1]);
  },

  async tableNames(connection, schema) {
    return (await askOn(connection)(TABLE_NAMES, schema ?? null)).map(([name]) => String(name));
  },

  // SHOW resolves a name as other statements do. information_schema leaves out temporary tables.
  async table(connection, path) {
    const ask = askOn(connection);
    const [schema, name] = [path.at(-2) ?? null, path.at(-1) ?? ''];
    const quoted = path.slice(-2).map(quoteName).join('.');
    const columns = await show(connection, `show columns from ${quoted}`);
    if (!columns) return undefined;
    const [listed] = await ask(TABLE, schema, name);
    const created = await show(connection, `show create table ${quoted}`);
    const temporary = !listed || String(created?.[0]?.[1]).startsWith('CREATE TEMPORARY');
    const isView = !temporary && String(listed?.[2]).endsWith('VIEW');
    const indexes = isView ? undefined : await show(connection, `show index from ${quoted}`);
    return {
      schema: String(listed?.[0] ?? schema ?? (await ask('select database()'))[0]?.[0]),
      name: String(listed?.[1] ?? name),
      temporary,
      isView,
      definition: (isView && String((await ask(VIEW, schema, name))[0]?.[0] ?? '')) || undefined,
      columns: columns.map(columnOf),
      triggeredBeforeInsert: (await ask(BEFORE_INSERT, schema, name)).length > 0,
      keys: keysOf(indexes ?? [], columns),
    };
  },
};

async function show(connection: Askable, text: string): Promise<readonly RawRow[] | undefined> {
  try {
    return await askOn(connection)(text);
  } catch (error) {
    if (error instanceof DatabaseError && NOT_VISIBLE.has(error.vendorCode ?? '')) return undefined;
    throw error;
  }
}

function columnOf([name, type, nullable, key, fallback, extra]: RawRow): CatalogColumn {
  const autoIncrement = /auto_increment/i.test(String(extra));
  return {
    name: String(name),
    type: String(type),
    kind: KINDS.find(([pattern]) => pattern.test(String(type)))?.[1] ?? 'unknown',
    values: labelsOf(String(type)),
    nullable: String(nullable) === 'YES',
    hasDefault: fallback !== null || autoIncrement,
    inPrimaryKey: String(key) === 'PRI',
    computed: /VIRTUAL|STORED|ROW START|ROW END/i.test(String(extra)),
    autoIncrement,
    alwaysIdentity: false,
    isRowid: false,
  };
}

/** Of `enum('a','b')`. Servers differ in how they show a backslash or a character outside the basic plane. */
function labelsOf(type: string): string[] | undefined {
  if (!type.startsWith('enum(') || /[\\?]/.test(type)) return undefined;
  return tokenize([type], 'mysql').flatMap((token) => (token.kind === 'string' ? nameOf(token) : []));
}

function keysOf(indexes: readonly RawRow[], columns: readonly RawRow[]): UniqueKey[] {
  const parts = new Map<string, (string | undefined)[]>();
  for (const [, repeats, key, , column, , , prefix] of indexes) {
    if (Number(repeats) !== 0) continue;
    const part = column === null || prefix !== null ? undefined : String(column);
    parts.set(String(key), [...(parts.get(String(key)) ?? []), part]);
  }
  // Without a PRIMARY KEY, the server takes the first unique key of NOT NULL columns for one. It lists that first.
  const hasPrimary = columns.some(([, , , key]) => String(key) === 'PRI');
  return [...parts.values()].map((columns, at) => ({ primary: hasPrimary && at === 0, columns, predicate: undefined }));
}
