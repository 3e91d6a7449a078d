import type { EventEmitter } from 'node:events';
import { BindingError, type Query, type QueryResult, RowLayout, type TimeZone } from '@typebatis/core';
import { typeOf } from './columns.js';
import { isFatal } from './errors.js';
import { emitRows, readPastOutValues } from './internals.js';
import type { Field, Header, Mysql2, NativeConnection, NativeError, ResultCallback } from './native.js';
import { readResult } from './results.js';
import type { Session } from './session.js';
import {
  asText,
  CANNOT_BE_PREPARED,
  hadOtherTypes,
  type Prepared,
  Statements,
  TOO_MANY_STATEMENTS,
} from './statements.js';
import { ALL_BUT_TIMESTAMP, MANY_ROWS, timestampsIn } from './timestamps.js';
import { encodeValues } from './values.js';
import { collectAheadOf } from './young-generation.js';

/** How to run a statement other than by collecting its rows. */
export type Mode = 'text' | 'describe' | ((command: EventEmitter) => void);

/** Hears how each statement ended. */
export interface Outcomes {
  /** False once nothing more may be sent or believed. */
  usable(): boolean;
  succeeded(result: QueryResult): void;
  /** `sent` holds the values that reached the server, and so may be quoted in its message. */
  failed(error: NativeError, sent: Query['values']): void;
}

export const NONE: readonly never[] = Object.freeze([]);
const IDLE: Query = { text: '', values: NONE, reuse: false };
export const NO_ROWS: QueryResult = { columns: NONE, rows: NONE, affected: 0 };
const INTERRUPTED = 1317;
const NEEDS_PREPARING_AGAIN = 1615;

/** Takes statements through mysql2's `execute` or `query`, where tracers see it. */
export class Runner {
  readonly statements: Statements;
  readonly #types: Mysql2['TypedParameter'];
  readonly #native: NativeConnection;
  readonly #session: Session;
  readonly #zone: TimeZone;
  readonly #outcomes: Outcomes;
  // The statement in flight lives in fields, so that a call needs no closure.
  #query = IDLE;
  #mode: Mode | undefined;
  #prepared = asText('');
  #endCall: (() => void) | undefined;
  #stream: EventEmitter | undefined;
  #abandoned = false;

  constructor(mysql2: Mysql2, native: NativeConnection, session: Session, zone: TimeZone, outcomes: Outcomes) {
    this.statements = new Statements(native, session.statementCacheSize);
    this.#types = mysql2.TypedParameter;
    this.#native = native;
    this.#session = session;
    this.#zone = zone;
    this.#outcomes = outcomes;
  }

  run(query: Query, mode: Mode | undefined): void {
    this.#query = query;
    this.#mode = mode;
    this.#abandoned = false;
    if (mode === 'describe') return void this.#describe(query.text);
    const prepared = mode === 'text' ? asText(query.text) : this.statements.get(query.text);
    if (prepared && (mode === 'text' || prepared.valueCount === query.values.length)) this.#send(prepared);
    else void this.#admitAndSend(query);
  }

  /** The statement, if it can run as it is prepared, with the settings of mysql2 that all shared selects use. */
  readyFor(query: Query): Prepared | undefined {
    const prepared = this.statements.get(query.text);
    if (!prepared?.compilable || prepared.mayCall || prepared.valueCount !== query.values.length) return undefined;
    return this.#session.family === 'mysql' && hadOtherTypes(prepared, query) ? undefined : prepared;
  }

  /** Runs what `readyFor` gave. mysql2 sends it without waiting for the answers to earlier ones. */
  runBesideOthers(prepared: Prepared, query: Query, done: (error?: NativeError, result?: QueryResult) => void): void {
    try {
      const values = encodeValues(query, this.#zone, this.#types);
      if (this.#session.family === 'mysql') this.statements.forgetOtherTypes(prepared, query);
      this.#native.config.disableEval = !this.#session.mayCompile;
      execute(this.#native, prepared.text, values, (error, results, fields) => {
        if (error?.errno === NEEDS_PREPARING_AGAIN) this.statements.clear();
        if (error) done(error);
        else if (this.#outcomes.usable()) done(undefined, readResult(results, fields, prepared));
      });
    } catch (error) {
      done(error as NativeError);
    }
  }

  /** For a cancelled statement. Reading stops, since a flood of rows would starve the request that ends it. */
  abandon(): void {
    this.#abandoned = true;
    if (!this.#stream) return;
    this.#stream.removeAllListeners('result');
    this.#native.pause();
  }

  /** Reads on after `abandon`: the statement's end lies behind the rows that are already on their way. */
  drain(): void {
    this.#native.resume();
  }

  async #describe(text: string): Promise<void> {
    try {
      const { columns } = await this.statements.inspect(text);
      this.#outcomes.succeeded({ ...NO_ROWS, columns: RowLayout.EMPTY.updated(columns, typeOf).columns });
    } catch (error) {
      this.#fail(error as NativeError, false);
    }
  }

  async #admitAndSend({ text, values }: Query): Promise<void> {
    try {
      this.#send(await this.statements.admit(text, values.length));
    } catch (error) {
      this.#fail(error as NativeError, false);
    }
  }

  #send(prepared: Prepared): void {
    if (!this.#outcomes.usable()) return;
    if (this.#abandoned) {
      this.#fail(interrupted(), false);
      return;
    }
    this.#prepared = prepared;
    const listen = typeof this.#mode === 'function' ? this.#mode : undefined;
    const callback = listen ? once(this.#onResult) : this.#onResult;
    try {
      collectAheadOf(this.#query.values.length);
      const values = encodeValues(this.#query, this.#zone, this.#types);
      if (this.#session.family === 'mysql') this.statements.forgetOtherTypes(prepared, this.#query);
      this.#native.config.disableEval = !(this.#session.mayCompile && prepared.compilable);
      if (prepared.mayCall) this.#endCall = readPastOutValues(this.#native);
      const command = prepared.binary
        ? execute(this.#native, prepared.text, values, callback, this.#asksForDates())
        : this.#native.query(prepared.text, callback);
      if (!listen) return;
      this.#stream = command;
      emitRows(command);
      command.once('fields', (fields: Field[] | undefined) => {
        if (fields) prepared.layout = prepared.layout.updated(fields, typeOf);
      });
      listen(command);
    } catch (error) {
      this.#stopWatching();
      this.#fail(error as NativeError, true);
    }
  }

  #asksForDates(): boolean {
    return this.#prepared.suitsDates && this.#query.takesDates === true && this.#zone.fixedOffset === 0;
  }

  #stopWatching(): void {
    this.#endCall?.();
    this.#endCall = this.#stream = undefined;
  }

  readonly #onResult: ResultCallback = (error, results, fields) => {
    const streamed = this.#stream !== undefined;
    const prepared = this.#prepared;
    this.#stopWatching();
    if (error && isFatal(error, this.#session.family)) return this.#fail(error, true);
    if (!this.#outcomes.usable()) return;
    if (error) return this.#recover(error, prepared);
    // A prepared statement stays bound to the database that was in use when it was prepared.
    if (!streamed && fields === undefined && (results as Header).stateChanges?.schema) this.statements.clear();
    const result = streamed ? NO_ROWS : readResult(results, fields, prepared);
    // A column has gained digits since the last run, and its Dates have lost them.
    const lossy = this.#asksForDates() && timestampsIn(fields) === 'finer';
    prepared.suitsDates = result.rows.length >= MANY_ROWS && timestampsIn(fields) === 'exact';
    if (lossy) return this.#send(prepared);
    this.statements.release(prepared, this.#query.reuse);
    if (streamed && this.#abandoned) return this.#fail(interrupted(), false);
    this.#query = IDLE;
    this.#outcomes.succeeded(result);
  };

  /** Only a statement that failed in preparing is tried again: any other may have done part of its work. */
  #recover(error: NativeError, prepared: Prepared): void {
    const ran = prepared.kept || !prepared.binary || this.statements.discard(prepared);
    if (!ran && error.errno === CANNOT_BE_PREPARED && prepared.valueCount === 0) {
      queueMicrotask(() => this.#send(asText(prepared.text)));
    } else if (!ran && error.errno === TOO_MANY_STATEMENTS && this.statements.size > 0) {
      this.statements.clear();
      queueMicrotask(() => this.#send(prepared));
    } else {
      if (error.errno === NEEDS_PREPARING_AGAIN) this.statements.clear();
      const tooMany = error.name === 'RangeError';
      this.#fail(
        tooMany ? new BindingError(`The SQL has fewer placeholders than its ${prepared.valueCount} values.`) : error,
        ran,
      );
    }
  }

  #fail(error: NativeError, ran: boolean): void {
    const { values } = this.#query;
    this.#query = IDLE;
    this.#outcomes.failed(error, ran ? values : NONE);
  }
}

/**
 * OpenTelemetry, which marks what it wraps, writes the second argument into the span's SQL. Values that are passed
 * among the options stay out of it, but mysql2 is slower at reading options.
 */
function execute(
  native: NativeConnection,
  sql: string,
  values: unknown[],
  callback: ResultCallback,
  dates = false,
): EventEmitter {
  if (dates) return native.execute({ sql, values, dateStrings: ALL_BUT_TIMESTAMP }, NONE, callback);
  return '__wrapped' in native.execute
    ? native.execute({ sql, values }, NONE, callback)
    : native.execute(sql, values, callback);
}

export const interrupted = (): NativeError =>
  Object.assign(new Error('Query execution was interrupted'), { errno: INTERRUPTED });

/** A stream that fails in preparing is told so, and then that it has ended. */
function once(callback: ResultCallback): ResultCallback {
  let called = false;
  return (error) => {
    if (called) return;
    called = true;
    callback(error);
  };
}
