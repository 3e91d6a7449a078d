import type { Dialect, DialectName } from '@typebatis/core';

// Each query takes a schema's name, or NULL for the connection's own (SQLite: a table's). It gives a row for each column, in order:
// table, is a view, column, is nullable, has a default, is computed, is always an identity, is in the primary key.

const MYSQL = `
  select c.table_name, t.table_type = 'VIEW', c.column_name, c.is_nullable = 'YES',
    coalesce(c.column_default, 'NULL') <> 'NULL' or c.extra like '%auto_increment%',
    c.extra like '%VIRTUAL%' or c.extra like '%STORED%' or c.extra like '%ROW START%' or c.extra like '%ROW END%',
    0, c.column_key = 'PRI'
  from information_schema.columns c
  join information_schema.tables t on t.table_schema = c.table_schema and cast(t.table_name as binary) = cast(c.table_name as binary)
  where c.table_schema = coalesce(?, database()) and t.table_type <> 'SEQUENCE'
  order by cast(c.table_name as binary), c.ordinal_position`;

const POSTGRES = `
  select t.relname, t.relkind in ('v', 'm'), c.attname, not c.attnotnull, c.atthasdef or c.attidentity <> '',
    c.attgenerated <> '', c.attidentity = 'a',
    exists (select from pg_catalog.pg_constraint k where k.conrelid = t.oid and k.contype = 'p' and c.attnum = any (k.conkey))
  from pg_catalog.pg_class t
  join pg_catalog.pg_namespace s on s.oid = t.relnamespace
  join pg_catalog.pg_attribute c on c.attrelid = t.oid and c.attnum > 0 and not c.attisdropped
  where s.nspname = coalesce($1::text, current_schema()) and t.relkind in ('r', 'p', 'f', 'v', 'm') and not t.relispartition
  order by t.relname, c.attnum`;

/** One view that no longer compiles would fail a query over all, so SQLite is asked table by table. */
export const SQLITE_TABLES = `
  select name from pragma_table_list
  where schema = 'main' and type <> 'shadow' and name not like 'sqlite\\_%' escape '\\' order by name`;

// Only a lone INTEGER PRIMARY KEY stands for the rowid, and then it has no index.
const SQLITE = `
  select t.name, t.type = 'view', c.name, not c."notnull" and c.pk = 0,
    c.dflt_value is not null or (c.pk > 0 and not exists (select 1 from pragma_index_list(t.name) where origin = 'pk')),
    c.hidden in (2, 3), 0, c.pk > 0
  from pragma_table_list(?) t, pragma_table_xinfo(t.name) c
  where t.schema = 'main' and c.hidden <> 1
  order by c.cid`;

export const COLUMNS_SQL: Readonly<Record<DialectName, string>> = { mysql: MYSQL, postgres: POSTGRES, sqlite: SQLITE };

export function selectSql(names: readonly string[], columns: readonly string[], dialect: Dialect): string {
  const quoted = (list: readonly string[]): string[] => list.map((name) => dialect.quoteName(name));
  return `select ${quoted(columns).join(', ')} from ${quoted(names).join('.')}`;
}
