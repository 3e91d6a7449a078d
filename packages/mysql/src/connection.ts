import type { EventEmitter } from 'node:events';
import {
  type BeginOptions,
  BindingError,
  CLOSE_TIMEOUT,
  type Connection,
  type ConnectionFeatures,
  cancelUntilEnded,
  type DatabaseError,
  Pending,
  type Query,
  type QueryResult,
  type ResultColumn,
  RolledBackError,
  RowLayout,
  type RowStream,
  succeedsWithin,
  TimeoutError,
  type TimeZone,
  TypebatisError,
  UsageError,
} from '@typebatis/core';
import { requestCancel } from './cancel.js';
import { typeOf } from './columns.js';
import { connectionLost, isFatal, translateError } from './errors.js';
import { Executions } from './executions.js';
import {
  ask,
  dropNative,
  type Header,
  type Mysql2,
  type NativeConnection,
  type NativeError,
  type ResultCallback,
} from './native.js';
import { readResult } from './results.js';
import { IN_TRANSACTION, type Session } from './session.js';
import { asText, type Prepared, Statements, verbOf } from './statements.js';
import { MysqlStream } from './stream.js';

/** How to run a statement other than by collecting its rows. */
type Mode = 'text' | 'describe' | ((command: EventEmitter) => void);

const NONE: readonly never[] = Object.freeze([]);
const IDLE: Query = { text: '', values: NONE, reuse: false };
const NO_ROWS: QueryResult = { columns: NONE, rows: NONE, affected: 0 };
const WRITES = new Set(['insert', 'update', 'delete', 'replace', 'call']);
/** Deadlock, lock wait timeout and write conflict: the errors with which the server may roll back everything. */
const ROLLING_BACK = new Set([1213, 1205, 1020]);
const INTERRUPTED = 1317;
const NEEDS_PREPARING_AGAIN = 1615;

export class MysqlConnection implements Connection {
  readonly features: ConnectionFeatures;
  readonly #mysql2: Mysql2;
  readonly #native: NativeConnection;
  readonly #serverName: string;
  readonly #executions: Executions;
  readonly #giveUp: () => Promise<void>;
  readonly #mayCompile: boolean;
  readonly #statements: Statements;
  readonly #pending = new Pending<QueryResult>();
  // The statement in flight lives in fields, so that a call needs no closure.
  #query = IDLE;
  #prepared = asText();
  #alive = true;
  #lostTo: NativeError | undefined;
  #cancelling: Promise<void> | undefined;
  #abandonRows: (() => void) | undefined;
  #rolledBackBy: TypebatisError | undefined;

  constructor(mysql2: Mysql2, native: NativeConnection, session: Session, zone: TimeZone, giveUp: () => Promise<void>) {
    this.features = session.features;
    this.#mysql2 = mysql2;
    this.#native = native;
    this.#serverName = session.serverName;
    this.#executions = new Executions(mysql2, native, zone);
    this.#giveUp = giveUp;
    this.#mayCompile = !native.config.disableEval;
    this.#statements = new Statements(native, session.statementCacheSize);
    native.on('error', this.#lose).on('end', this.#lose);
  }

  get alive(): boolean {
    return this.#alive;
  }

  get busy(): boolean {
    return this.#pending.busy || this.#cancelling !== undefined;
  }

  get transactionStatus(): 'none' | 'open' {
    return this.#alive && this.#native.serverStatus & IN_TRANSACTION ? 'open' : 'none';
  }

  execute(query: Query): Promise<QueryResult> {
    return this.#start(query, undefined);
  }

  stream(query: Query, batchSize: number): RowStream {
    const writes = WRITES.has(verbOf(query.text));
    const run = (listen: Mode): Promise<unknown> => this.#start(query, listen);
    return new MysqlStream({ native: this.#native, writes, run, cancel: () => this.cancel() }, batchSize);
  }

  async describe(text: string): Promise<readonly ResultColumn[]> {
    return (await this.#start({ text, values: NONE, reuse: false }, 'describe')).columns;
  }

  async begin({ isolation, readOnly }: BeginOptions): Promise<void> {
    this.#rolledBackBy = undefined;
    if (isolation) await this.#control(`SET TRANSACTION ISOLATION LEVEL ${isolation.replace('_', ' ')}`);
    try {
      await this.#control(readOnly ? 'START TRANSACTION READ ONLY' : 'START TRANSACTION');
    } catch (error) {
      // The level would otherwise wait for whichever transaction comes next.
      if (isolation) this.destroy();
      throw error;
    }
  }

  async commit(): Promise<void> {
    const cause = this.#rolledBackBy;
    if (cause) throw new RolledBackError('The server has rolled the transaction back.', { cause });
    await this.#control('COMMIT');
  }

  async rollback(): Promise<void> {
    this.#rolledBackBy = undefined;
    await this.#control('ROLLBACK');
  }

  async ping(query?: string): Promise<void> {
    await this.#control(query ?? 'DO 0');
  }

  cancel(): Promise<void> {
    if (this.#pending.busy) this.#cancelling ??= this.#cancel();
    return this.#cancelling ?? Promise.resolve();
  }

  destroy(): void {
    this.#lose();
  }

  keepProcessAlive(keep: boolean): void {
    if (this.#alive) this.#native.stream[keep ? 'ref' : 'unref']?.();
  }

  async close(): Promise<void> {
    if (!this.#alive) return;
    if (this.busy || this.transactionStatus === 'open') return this.destroy();
    this.keepProcessAlive(true);
    this.#statements.clear();
    this.#executions.detach();
    this.#alive = false;
    if (!(await succeedsWithin(this.#giveUp(), CLOSE_TIMEOUT))) dropNative(this.#native);
    this.#native.off('error', this.#lose).off('end', this.#lose);
  }

  #control(text: string): Promise<QueryResult> {
    return this.#start({ text, values: NONE, reuse: false }, 'text');
  }

  #start(query: Query, mode: Mode | undefined): Promise<QueryResult> {
    if (!this.#alive) return Promise.reject(connectionLost(this.#lostTo));
    if (this.#cancelling) return this.#cancelling.then(() => this.#start(query, mode));
    if (this.#pending.busy) return Promise.reject(new UsageError('The connection is busy with a statement or cursor.'));
    const result = this.#pending.start();
    this.#query = query;
    const prepared = mode === 'text' ? asText() : query.reuse ? this.#statements.get(query.text) : undefined;
    if (prepared) this.#send(prepared, mode);
    else void this.#prepareAndSend(query, mode);
    return result;
  }

  async #prepareAndSend({ text, reuse, values }: Query, mode: Mode | undefined): Promise<void> {
    try {
      const prepared = await this.#statements.prepare(text, reuse, values.length === 0);
      if (this.#alive) this.#send(prepared, mode);
    } catch (error) {
      // No value has been sent, so the message has none to hide.
      this.#query = IDLE;
      if (error instanceof TypebatisError) this.#pending.reject(error);
      else await this.#fail(error as NativeError);
    }
  }

  #send(prepared: Prepared, mode: Mode | undefined): void {
    this.#prepared = prepared;
    const { statement } = prepared;
    const { text, values } = this.#query;
    try {
      if (mode === 'describe') {
        this.#succeed({ ...NO_ROWS, columns: RowLayout.EMPTY.updated(statement?.columns ?? NONE, typeOf).columns });
        return;
      }
      if (this.#cancelling) throw new TimeoutError('The statement was cancelled before it ran.');
      if (statement && statement.parameterCount !== values.length) {
        throw new BindingError(`The SQL has ${statement.parameterCount} placeholders for ${values.length} values.`);
      }
      this.#native.config.disableEval = !(this.#mayCompile && prepared.compilable);
      const streamed = typeof mode === 'function';
      const callback = streamed ? undefined : this.#onResult;
      const command = statement
        ? this.#executions.start(statement, values, callback)
        : this.#native.query(text, callback);
      if (streamed) mode(this.#watch(command));
    } catch (error) {
      this.#statements.release(prepared);
      this.#pending.reject(error instanceof TypebatisError ? error : translateError(error as NativeError, values));
    }
  }

  /** Without a callback, mysql2 reports through events. */
  #watch(command: EventEmitter): EventEmitter {
    let failure: NativeError | undefined;
    command.on('error', (error: NativeError) => {
      failure = error;
    });
    // The end of a cancelled statement lies behind rows that nobody may be reading.
    this.#abandonRows = () => {
      failure ??= Object.assign(new Error('Query execution was interrupted'), { errno: INTERRUPTED });
      command.removeAllListeners('result');
      this.#native.resume();
    };
    return command.on('end', () => {
      this.#abandonRows = undefined;
      if (failure) this.#onResult(failure);
      else this.#succeed(NO_ROWS);
    });
  }

  readonly #onResult: ResultCallback = (error, results, fields) => {
    if (!this.#alive) return;
    if (error) {
      if (!isFatal(error)) this.#statements.release(this.#prepared);
      void this.#fail(error);
      return;
    }
    // A prepared statement stays bound to the database that was in use when it was prepared.
    if (fields === undefined && (results as Header).stateChanges?.schema) this.#statements.clear();
    this.#succeed(readResult(results, fields, this.#prepared));
  };

  #succeed(result: QueryResult): void {
    if (!this.#alive) return;
    this.#statements.release(this.#prepared);
    this.#query = IDLE;
    this.#pending.resolve(result);
  }

  async #fail(error: NativeError): Promise<void> {
    if (isFatal(error)) return this.#lose(error);
    const failure = translateError(error, this.#query.values);
    const wasOpen = this.transactionStatus === 'open';
    if (error.errno === NEEDS_PREPARING_AGAIN) this.#statements.clear();
    await this.#refreshStatus(failure);
    const ended = wasOpen && !(this.#native.serverStatus & IN_TRANSACTION);
    if (ended && ROLLING_BACK.has(error.errno ?? 0)) this.#rolledBackBy = failure;
    this.#query = IDLE;
    this.#pending.reject(failure);
  }

  /** An error packet carries no status, so it takes another statement to learn whether the transaction survived. */
  async #refreshStatus(failure?: DatabaseError): Promise<void> {
    // A cancel request may hit the first try.
    for (let tries = 0; tries < 2 && this.#alive; tries++) {
      if (await ask(this.#native, 'DO 0').catch(() => undefined)) return;
    }
    // The statement's own error says more than the loss that followed it.
    if (failure) this.#pending.reject(failure);
    this.#lose();
  }

  async #cancel(): Promise<void> {
    const request = (signal: AbortSignal): Promise<void> =>
      requestCancel(this.#mysql2, this.#native, this.#serverName, signal);
    const ended = this.#pending.ended();
    this.#abandonRows?.();
    const stopped = await cancelUntilEnded(ended, request);
    // A request that found the connection idle is spent on this statement instead of the caller's next.
    if (!stopped || !(await succeedsWithin(this.#refreshStatus(), CLOSE_TIMEOUT))) this.destroy();
    this.#cancelling = undefined;
  }

  readonly #lose = (error?: NativeError): void => {
    if (!this.#alive) return;
    this.#alive = false;
    this.#lostTo = error;
    dropNative(this.#native);
    if (this.#pending.busy) this.#pending.reject(connectionLost(error));
  };
}
