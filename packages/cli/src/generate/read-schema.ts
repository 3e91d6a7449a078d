import {
  type BoundValue,
  ConfigurationError,
  DatabaseError,
  type Dialect,
  didYouMean,
  type Lease,
  type RawRow,
  type ResultColumn,
} from '@typebatis/core';
import { COLUMNS_SQL, SQLITE_TABLES, selectSql } from './catalogue-sql.js';

export interface TableColumn extends ResultColumn {
  readonly nullable: boolean;
  readonly hasDefault: boolean;
  /** The database computes it from other columns. */
  readonly computed: boolean;
  /** An identity that takes no value. */
  readonly alwaysIdentity: boolean;
  readonly inKey: boolean;
}

export interface Table {
  /** The table's name, after its schema's if one was asked for. */
  readonly path: readonly string[];
  readonly isView: boolean;
  readonly columns: readonly TableColumn[];
}

export interface DatabaseSchema {
  readonly tables: readonly Table[];
  /** The tables that could not be read, each with the reason. */
  readonly notes: readonly string[];
}

export interface Selection {
  readonly schema?: string | undefined;
  readonly table?: readonly string[] | undefined;
}

export async function readSchema(lease: Lease, dialect: Dialect, selection: Selection): Promise<DatabaseSchema> {
  const { schema, table: wanted } = selection;
  const isSqlite = dialect.name === 'sqlite';
  if (isSqlite && schema !== undefined)
    throw new ConfigurationError('SQLite has no schemas, so --schema cannot apply.');
  const query = async (text: string, ...values: BoundValue[]): Promise<readonly RawRow[]> =>
    (await lease.execute({ text, values, reuse: false })).rows;

  const catalogue = await (isSqlite ? query(SQLITE_TABLES) : query(COLUMNS_SQL[dialect.name], schema ?? null));
  const names = [...new Set(catalogue.map(([name]) => String(name)))];
  const stray = wanted?.find((name) => !names.includes(name));
  if (stray !== undefined) throw new ConfigurationError(`There is no table ${stray}.${didYouMean(stray, names)}`);
  if (names.length === 0) throw new ConfigurationError('The schema has no tables. Check the URL and --schema.');

  const tables: Table[] = [];
  const notes: string[] = [];
  for (const name of wanted ? names.filter((each) => wanted.includes(each)) : names) {
    try {
      const rows = isSqlite ? await query(COLUMNS_SQL.sqlite, name) : catalogue.filter(([own]) => String(own) === name);
      tables.push(await describeTable(schema === undefined ? [name] : [schema, name], rows, lease, dialect));
    } catch (error) {
      if (!(error instanceof DatabaseError) || !lease.alive) throw error;
      notes.push(`${name} is left out: ${error.message}`);
    }
  }
  return { tables, notes };
}

/** The kinds come from preparing a select, so they are the ones that a mapper will meet. */
async function describeTable(path: string[], rows: readonly RawRow[], lease: Lease, dialect: Dialect): Promise<Table> {
  const names = rows.map((row) => String(row[2]));
  const described = await lease.describe(selectSql(path, names, dialect));
  const columns = described.map((column, index): TableColumn => {
    const is = (position: number): boolean => Number(rows[index]?.[position]) === 1;
    return {
      ...column,
      // The other databases give the text of a type that has no rule.
      kind: column.kind === 'unknown' && dialect.name !== 'sqlite' ? 'text' : column.kind,
      name: names[index] ?? column.name,
      nullable: is(3),
      hasDefault: is(4),
      computed: is(5),
      alwaysIdentity: is(6),
      inKey: is(7),
    };
  });
  return { path, isView: Number(rows[0]?.[1]) === 1, columns };
}
