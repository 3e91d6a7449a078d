import { type ResultColumn, type ResultSet, RowLayout, type RowStream, type TypebatisError } from '@typebatis/core';
import type Sqlite from 'better-sqlite3';
import { narrowIntegers, typeOf } from './columns.js';

type Rows = IterableIterator<unknown[]>;

/** What a stream needs from its connection. */
export interface StreamHost {
  /** Prepares the statement and binds its values. A statement without rows is run, and gives `undefined`. */
  start(): Sqlite.Statement<[], unknown[]> | undefined;
  /** The stream no longer reads from the connection. */
  leave(): void;
  translate(error: unknown): TypebatisError;
  openScratch(): Sqlite.Database;
}

/**
 * Steps through a statement. A half-read statement would see the later writes of its connection, other callers'
 * uncommitted ones too, so before any write the connection has it `spill` the rest to a temporary file.
 */
export class SqliteStream implements RowStream {
  readonly #host: StreamHost;
  readonly #batchSize: number;
  #started = false;
  #statement: Sqlite.Statement<[], unknown[]> | undefined;
  #columns: readonly ResultColumn[] | undefined;
  #rows: Rows | undefined;
  #scratch: Sqlite.Database | undefined;
  #failure: TypebatisError | undefined;

  constructor(host: StreamHost, batchSize: number) {
    this.#host = host;
    this.#batchSize = batchSize;
  }

  async next(): Promise<ResultSet | undefined> {
    const rows: unknown[][] = [];
    try {
      if (!this.#started) this.#start();
      while (this.#rows && rows.length < this.#batchSize) {
        const step = this.#rows.next();
        if (step.done) this.#finish();
        else rows.push(step.value);
      }
    } catch (error) {
      this.fail(error);
    }
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure;
    return rows.length > 0 ? { columns: this.#readColumns(), rows: narrowIntegers(rows) } : undefined;
  }

  async close(): Promise<void> {
    this.#started = true;
    this.#finish();
  }

  /** Ends the stream; the next read rejects. */
  fail(error: unknown): void {
    this.#finish();
    this.#failure = this.#host.translate(error);
  }

  spill(): void {
    try {
      const scratch = this.#host.openScratch();
      this.#scratch = scratch;
      let insert: Sqlite.Statement | undefined;
      scratch.exec('PRAGMA journal_mode = off; BEGIN');
      for (const row of this.#rows as Rows) {
        // Columns without a type keep each value exactly as it is.
        insert ??= scratch
          .exec(`CREATE TABLE rest (${row.map((_, i) => `c${i}`).join()})`)
          .prepare(`INSERT INTO rest VALUES (${row.map(() => '?').join()})`);
        insert.run(row);
      }
      this.#readColumns();
      if (insert)
        this.#rows = scratch.prepare('SELECT * FROM rest ORDER BY rowid').raw().safeIntegers().iterate() as Rows;
      else this.#finish();
      this.#host.leave();
    } catch (error) {
      this.fail(error);
    }
  }

  #start(): void {
    this.#started = true;
    this.#statement = this.#host.start();
    this.#rows = this.#statement?.iterate();
    // A write with RETURNING commits only once its last row is read.
    if (this.#statement && !this.#statement.readonly) this.spill();
  }

  // Asked after the first step, which prepares the statement again if another process has changed the schema.
  #readColumns(): readonly ResultColumn[] {
    this.#columns ??= RowLayout.EMPTY.updated(this.#statement?.columns() ?? [], typeOf).columns;
    return this.#columns;
  }

  #finish(): void {
    this.#rows?.return?.();
    if (this.#rows) this.#readColumns();
    this.#rows = undefined;
    this.#scratch?.close();
    this.#host.leave();
  }
}
