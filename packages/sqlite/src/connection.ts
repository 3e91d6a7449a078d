import {
  askOn,
  type BeginOptions,
  type BoundValue,
  type Connection,
  type ConnectionFeatures,
  type Query,
  type QueryResult,
  type ResultColumn,
  RowLayout,
  type RowStream,
  StatementCache,
  type TimeZone,
  type TypebatisError,
} from '@typebatis/core';
import { isStar, nameOf, treeOf } from '@typebatis/sql';
import type Sqlite from 'better-sqlite3';
import { narrowIntegers, typeOf } from './columns.js';
import { rememberState } from './connection-state.js';
import { dialect } from './dialect.js';
import { connectionLost, translateError } from './errors.js';
import type { SqliteConfig } from './options.js';
import { SqliteStream } from './stream.js';
import { encodeValues } from './values.js';

interface Prepared {
  readonly statement: Sqlite.Statement<unknown[], unknown[]>;
  readonly reader: boolean;
  /** Only reads, so it may run beside open streams. */
  readonly passive: boolean;
  /** Reads or writes rows, and leaves the schema and the transaction alone. */
  readonly plain: boolean;
  /** The table that it inserts into, after its schema if it names one. */
  readonly inserts: readonly string[] | undefined;
  /** Whether that table's key is its rowid, as of `schemaVersion`. */
  keyIsRowid: boolean;
  /** Has a `*` that another process can change the meaning of. */
  readonly volatile: boolean;
  layout: RowLayout;
  schemaVersion: number;
}

const FEATURES: ConnectionFeatures = Object.freeze({ returning: true, autoIncrementStep: 1, streams: 'detached' });
const NONE: readonly never[] = Object.freeze([]);
const NO_VALUES = { values: NONE };
/** Only a primary key that is not the rowid has an index. */
const KEY_INDEX = "select 1 from pragma_index_list(?, ?) where origin = 'pk'";

function traitsOf(text: string): Pick<Prepared, 'plain' | 'inserts'> & Record<'hasStar' | 'isPragma', boolean> {
  const { statements, expressions, unknown } = treeOf([text], 'sqlite');
  const [first] = statements;
  return {
    plain: first?.kind !== 'command' && first?.kind !== 'unknown',
    // An upsert that updates leaves the last rowid as it was.
    inserts:
      first?.kind === 'insert' && first.assignments.length === 0
        ? first.targets[0]?.name.map(({ token }) => nameOf(token))
        : undefined,
    hasStar: unknown.length > 0 || expressions.some((each) => isStar(each) && each.parent?.kind !== 'call'),
    isPragma:
      first?.verb === 'pragma' || (first?.verb === 'explain' && first.nodes.some(({ key }) => key === 'pragma')),
  };
}

/** Everything runs synchronously, so nothing is ever in flight between two calls. */
export class SqliteConnection implements Connection {
  readonly features: ConnectionFeatures = FEATURES;
  readonly busy: boolean = false;
  readonly #database: Sqlite.Database;
  readonly #inMemory: boolean;
  readonly #zone: TimeZone;
  readonly #statements: StatementCache<Prepared>;
  readonly #openScratch: () => Sqlite.Database;
  readonly #streams = new Set<SqliteStream>();
  #alive = true;
  #readOnlyTransaction = false;
  /** Counts the statements that may have changed the schema. */
  #schemaVersion = 0;

  constructor(database: Sqlite.Database, config: SqliteConfig, openScratch: () => Sqlite.Database) {
    this.#database = database;
    this.#inMemory = database.memory;
    this.#zone = config.timezone;
    // better-sqlite3 finalises a statement when it is collected.
    this.#statements = new StatementCache(config.statementCacheSize);
    this.#openScratch = openScratch;
  }

  get alive(): boolean {
    return this.#alive;
  }

  get transactionStatus(): 'none' | 'open' {
    return this.#alive && this.#database.inTransaction ? 'open' : 'none';
  }

  async execute(query: Query): Promise<QueryResult> {
    try {
      return this.#run(this.#prepared(query.text, query.reuse, query.oneCall), query);
    } catch (error) {
      throw this.#failed(error, query.values);
    }
  }

  stream(query: Query, batchSize: number): RowStream {
    const { text, values } = query;
    const start = (): Sqlite.Statement<[], unknown[]> | undefined => {
      const prepared = this.#prepared(text, false);
      if (!prepared.reader) return void this.#run(prepared, query);
      if (!prepared.passive) this.#spillStreams();
      this.#streams.add(stream);
      return prepared.statement.bind(encodeValues(query, this.#zone));
    };
    const leave = (): void => {
      if (this.#streams.delete(stream)) this.#closeIfUnused();
    };
    const translate = (error: unknown): TypebatisError => this.#failed(error, values);
    const stream: SqliteStream = new SqliteStream(
      { start, leave, translate, openScratch: this.#openScratch },
      batchSize,
    );
    return stream;
  }

  async describe(text: string): Promise<readonly ResultColumn[]> {
    const { isPragma, hasStar } = traitsOf(text);
    // Preparing a pragma already runs it.
    if (isPragma) return NONE;
    try {
      // Only running a statement makes SQLite notice that another connection has changed the schema.
      if (!this.#inMemory && hasStar) this.#prepared('select 1 from sqlite_master', true).statement.get();
      const { reader, statement } = this.#prepared(text, false);
      return reader ? RowLayout.EMPTY.updated(statement.columns(), typeOf).columns : NONE;
    } catch (error) {
      throw this.#failed(error, NONE);
    }
  }

  /** Every level of isolation is met, since SQLite's transactions are serializable. */
  async begin({ readOnly }: BeginOptions): Promise<void> {
    // A deferred transaction that reads and then writes fails at once on a busy file, without waiting.
    this.#control(readOnly || this.#database.readonly ? 'BEGIN' : 'BEGIN IMMEDIATE');
    if (!readOnly || this.#database.pragma('query_only', { simple: true })) return;
    this.#database.pragma('query_only = on');
    this.#readOnlyTransaction = true;
  }

  async commit(): Promise<void> {
    this.#control('COMMIT');
  }

  async rollback(): Promise<void> {
    if (!this.#alive || this.#database.inTransaction) this.#control('ROLLBACK');
  }

  rememberState(): Promise<() => Promise<void>> {
    const ask = askOn(this);
    // A read-only transaction has switched this on only until its end.
    return rememberState(
      async (text) => (this.#readOnlyTransaction && text === 'pragma query_only' ? [[0]] : ask(text)),
      dialect,
    );
  }

  async cancel(): Promise<void> {}

  async ping(query = 'SELECT 1'): Promise<void> {
    await this.execute({ text: query, values: NONE, reuse: true });
  }

  keepProcessAlive(): void {}

  /** Rolls back and retires this object. A database in memory keeps its committed rows for the next connection. */
  destroy(): void {
    for (const stream of this.#streams) stream.fail(connectionLost());
    this.#retire();
  }

  /** A detached stream may still be read to its end. */
  async close(): Promise<void> {
    this.#retire();
  }

  #prepared(text: string, reuse: boolean, oneCall = text): Prepared {
    if (!this.#alive) throw connectionLost();
    const cached = reuse ? this.#statements.get(text) : undefined;
    if (cached) return cached;
    const statement = this.#compile(text);
    const { reader } = statement;
    const { plain, inserts, hasStar, isPragma } = traitsOf(oneCall);
    const prepared: Prepared = {
      statement: reader ? statement.raw() : statement,
      reader,
      passive: reader && statement.readonly,
      plain,
      inserts,
      keyIsRowid: false,
      volatile: !this.#inMemory && hasStar,
      layout: RowLayout.EMPTY,
      schemaVersion: -1,
    };
    // A pragma does its work when it is prepared.
    return reuse && !isPragma ? this.#statements.set(text, prepared) : prepared;
  }

  #compile(text: string): Prepared['statement'] {
    try {
      return this.#database.prepare<unknown[], unknown[]>(text);
    } catch (error) {
      // No value is bound yet, so the message has none to hide.
      throw translateError(error, NONE);
    }
  }

  #run(prepared: Prepared, query: Pick<Query, 'values' | 'forms'>): QueryResult {
    const { statement } = prepared;
    const encoded = encodeValues(query, this.#zone);
    if (!prepared.passive && this.#streams.size > 0) this.#spillStreams();
    if (!prepared.reader) {
      const { changes: affected, lastInsertRowid } = statement.run(encoded);
      if (!prepared.plain) this.#stateChanged();
      // After anything but a new row, SQLite repeats the rowid of some earlier one.
      const insertId = affected > 0 && this.#keyIsRowid(prepared) ? lastInsertRowid : undefined;
      return { columns: NONE, rows: NONE, affected, insertId };
    }
    const rows = narrowIntegers(statement.all(encoded));
    if (prepared.volatile || prepared.schemaVersion !== this.#schemaVersion) {
      prepared.layout = prepared.layout.updated(statement.columns(), typeOf);
      prepared.schemaVersion = this.#schemaVersion;
    }
    return { columns: prepared.layout.columns, rows, affected: rows.length };
  }

  #keyIsRowid(prepared: Prepared): boolean {
    const { inserts } = prepared;
    if (inserts && prepared.schemaVersion !== this.#schemaVersion) {
      prepared.keyIsRowid = !this.#prepared(KEY_INDEX, true).statement.get(inserts.at(-1), inserts.at(-2) ?? null);
      prepared.schemaVersion = this.#schemaVersion;
    }
    return prepared.keyIsRowid;
  }

  #control(text: string): void {
    try {
      this.#run(this.#prepared(text, true), NO_VALUES);
    } catch (error) {
      throw this.#failed(error, NONE);
    }
  }

  #spillStreams(): void {
    for (const stream of this.#streams) stream.spill();
  }

  #failed(error: unknown, values: readonly BoundValue[]): TypebatisError {
    // Some failures roll the whole transaction back.
    if (this.#alive) this.#stateChanged();
    return translateError(error, values);
  }

  #stateChanged(): void {
    this.#schemaVersion++;
    if (!this.#readOnlyTransaction || this.#database.inTransaction) return;
    this.#readOnlyTransaction = false;
    this.#spillStreams();
    this.#database.pragma('query_only = off');
  }

  #retire(): void {
    if (!this.#alive) return;
    try {
      if (this.#database.inTransaction) this.#control('ROLLBACK');
    } catch {
      // Closing rolls back. Later connections to a database in memory then fail rather than share the transaction.
      for (const stream of this.#streams) stream.fail(connectionLost());
      this.#database.close();
    }
    this.#alive = false;
    this.#statements.clear();
    this.#closeIfUnused();
  }

  #closeIfUnused(): void {
    if (!this.#alive && !this.#inMemory && this.#streams.size === 0) this.#database.close();
  }
}
