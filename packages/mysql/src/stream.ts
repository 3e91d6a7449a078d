import type { EventEmitter } from 'node:events';
import { Pending, type ResultSet, RowLayout, type RowStream, succeedsWithin } from '@typebatis/core';
import { typeOf } from './columns.js';
import type { Field, NativeConnection } from './native.js';

/** What a stream needs from its connection. */
export interface StreamHost {
  readonly native: NativeConnection;
  /** Whether stopping the statement early would undo a write. */
  readonly writes: boolean;
  /** Runs the statement, handing its command to `listen`. Settles as `execute` does, but without rows. */
  run(listen: (command: EventEmitter) => void): Promise<unknown>;
  cancel(): Promise<void>;
}

/** How long an early close discards rows, in the hope that few are left, before it has the statement cancelled. */
const DRAIN_READ = 25;
const DRAIN_WRITE = 30_000;

/** Streams the first result set of a statement, pausing the socket while a full batch waits. */
export class MysqlStream implements RowStream {
  readonly #host: StreamHost;
  readonly #batchSize: number;
  readonly #progress = new Pending<void>();
  #running: Promise<void> | undefined;
  #closing: Promise<void> | undefined;
  #layout: RowLayout | undefined;
  #rows: unknown[][] = [];
  #ended = false;
  #failure: unknown;

  constructor(host: StreamHost, batchSize: number) {
    this.#host = host;
    this.#batchSize = batchSize;
  }

  async next(): Promise<ResultSet | undefined> {
    if (this.#closing) return undefined;
    this.#running ??= this.#run();
    if (!this.#ended && this.#rows.length < this.#batchSize) {
      const progress = this.#progress.start();
      this.#host.native.resume();
      await progress;
    }
    const failure = this.#failure;
    const rows = this.#rows;
    this.#failure = undefined;
    this.#rows = [];
    if (failure) throw failure;
    if (!this.#layout || rows.length === 0) return undefined;
    return { columns: this.#layout.columns, rows: this.#layout.convert(rows) };
  }

  close(): Promise<void> {
    this.#closing ??= this.#stop();
    return this.#closing;
  }

  async #run(): Promise<void> {
    try {
      await this.#host.run((command) => this.#listen(command));
    } catch (error) {
      this.#failure = error;
    }
    this.#ended = true;
    this.#progress.resolve();
  }

  #listen(command: EventEmitter): void {
    let resultSets = 0;
    command.on('fields', (fields: Field[] | undefined) => {
      if (fields && ++resultSets === 1) this.#layout = RowLayout.EMPTY.updated(fields, typeOf);
    });
    command.on('result', (row: unknown) => {
      if (resultSets !== 1 || this.#closing || !Array.isArray(row) || this.#rows.push(row) < this.#batchSize) return;
      this.#host.native.pause();
      this.#progress.resolve();
    });
  }

  async #stop(): Promise<void> {
    this.#rows = [];
    if (!this.#running || this.#ended) return;
    // Rows are discarded only once `#closing` is set, which is when this function first waits.
    await undefined;
    this.#host.native.resume();
    if (await succeedsWithin(this.#running, this.#host.writes ? DRAIN_WRITE : DRAIN_READ)) return;
    await this.#host.cancel();
    await this.#running;
  }
}
