/** The SQL family of a database. MariaDB is `'mysql'`. */
export type DialectName = 'mysql' | 'postgres' | 'sqlite';

/** What differs between databases in the SQL that typebatis itself writes. */
export interface Dialect {
  readonly name: DialectName;
  /** The most values that one statement can bind. */
  readonly maxValues: number;
  /** The placeholder of the value at this zero-based position. */
  placeholder(index: number): string;
  /** Quotes one identifier, whatever it contains. */
  quoteName(name: string): string;
}
