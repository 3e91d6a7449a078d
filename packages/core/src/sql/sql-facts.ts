/** Table names in lower case, without quotes or schema; `all` when the SQL does not show them for certain. */
export type Tables = readonly string[] | 'all';

/** What the text of a statement tells about running it. In doubt it writes, to all tables. */
export interface SqlFacts {
  /** It changes data, or may: DML (in a CTE or with RETURNING too), DDL, a procedure call. */
  readonly writes: boolean;
  /** It writes, takes locks, advances a sequence or uses the connection's own state, so no replica can run it. */
  readonly needsPrimary: boolean;
  /** The same data gives the same rows: no write, lock, clock, random number, sequence or session state. */
  readonly cacheable: boolean;
  readonly readTables: Tables;
  readonly writtenTables: Tables;
  /** Set when only a routine, DDL or the like makes `writtenTables` all: the tables that the text does write. */
  readonly shownWrites?: readonly string[];
}
