import type { ExecutorType } from '../config/settings.js';
import type { Lease } from '../datasource/data-source.js';
import type { Query, QueryResult, RowStream } from '../driver/driver.js';
import type { BoundValue } from '../driver/raw-values.js';
import { TransactionError, UsageError } from '../errors/call-errors.js';
import type { MappedStatement } from '../statement/mapped-statement.js';
import type { ConvoyPlace, ExclusiveExecutor, Execution, Executor, Waiting, WriteSender } from './executor.js';
import { cancellable } from './send.js';
import type { UndoLog } from './undo-log.js';

/** These bound what is held in buffers at once. The size is in characters and bytes. */
const [MOST_WRITES, MOST_SIZE] = [1000, 1 << 23];

export function sizeOf(value: BoundValue | undefined): number {
  return typeof value === 'string' ? value.length : ArrayBuffer.isView(value) ? value.byteLength : 8;
}

/** Whether writes can go without waiting. Outside a transaction, nothing would stop those behind a failed one. */
export function sendsTogether(lease: Lease): boolean {
  return lease.features.batches === true && lease.executeAll !== undefined && lease.transactionStatus === 'open';
}

/** What a write gets that was not run. It says nothing about the state of the transaction. */
export class NotRunError extends TransactionError {
  constructor() {
    super('This write was not run, because an earlier one in its batch failed.');
  }
}

/**
 * Whether plugins have so far sent only one statement for each of its calls. If they send a second, as for an audit
 * row, no later write may go before it.
 */
const sendsOne = new WeakMap<MappedStatement, boolean>();

/** What a step waits for: to have a statement sent, or else to have the connection to itself. */
interface Request {
  readonly statement?: { lease: Lease; query: Query; timeout: number | undefined; signal: AbortSignal | undefined };
  resolve(result: QueryResult): void;
  reject(error: unknown): void;
}

/** The executor of one write. It lets the write go as far as the connection, and holds it there. */
class Step implements Executor, ConvoyPlace {
  request: Request | undefined;
  /** Its statement, from the moment that it enters the plugins. */
  inPlugins: MappedStatement | undefined;
  /** How many of its statements have succeeded. */
  ran = 0;
  took = 0;
  ended = false;
  failure: { readonly error: unknown } | undefined;
  /** Gives it the server's answer. That waits until the writes before it have ended, so that keys are set in order. */
  deliver: (() => void) | undefined;
  readonly executorType: ExecutorType;
  readonly undoLog: UndoLog | undefined;
  readonly #unit: ExclusiveExecutor;
  readonly #changed: () => void;

  constructor(unit: ExclusiveExecutor, changed: () => void) {
    this.executorType = unit.executorType;
    this.undoLog = unit.undoLog;
    this.#unit = unit;
    this.#changed = changed;
  }

  async run(work: (executor: Executor) => Promise<void>): Promise<void> {
    try {
      await work(this);
    } catch (error) {
      this.failure = { error };
    }
    if (this.inPlugins && this.ran > 0)
      sendsOne.set(this.inPlugins, this.ran === 1 && sendsOne.get(this.inPlugins) !== false);
    this.ended = true;
    this.#changed();
  }

  fetch(execution: Execution): QueryResult | Promise<QueryResult> {
    if (execution.query.effects?.session === 'changed') return this.#ask().then(() => this.#unit.fetch(execution));
    execution.convoy = this;
    return this.#unit.fetch(execution);
  }

  stream(execution: Execution): Promise<RowStream> {
    return this.#ask().then(() => this.#unit.stream(execution));
  }

  together<T>(waiting: Waiting, atomic: boolean, work: (executor: ExclusiveExecutor) => Promise<T>): Promise<T> {
    return this.#ask().then(() => this.#unit.together(waiting, atomic, work));
  }

  entersPlugins(statement: MappedStatement): void {
    this.inPlugins = statement;
    this.#changed();
  }

  send(lease: Lease, query: Query, timeout: number | undefined, signal: AbortSignal | undefined): Promise<QueryResult> {
    return this.#ask({ lease, query, timeout, signal });
  }

  take(): Request | undefined {
    const { request } = this;
    this.request = undefined;
    return request;
  }

  answered(result: QueryResult): void {
    const request = this.take();
    this.ran++;
    this.deliver = () => {
      this.deliver = undefined;
      request?.resolve(result);
    };
  }

  /** Refuses a further statement of a write that later ones have already followed. */
  refuseAsLate(): void {
    if (this.inPlugins) sendsOne.set(this.inPlugins, false);
    const message =
      'A plugin sent a second statement for this write after later writes of the batch had run. ' +
      'Run the batch again: from now on, the writes behind this statement wait for it.';
    this.take()?.reject(new UsageError(message));
  }

  #ask(statement?: Request['statement']): Promise<QueryResult> {
    if (this.request) return Promise.reject(new UsageError('The connection is busy with a statement.'));
    return new Promise((resolve, reject) => {
      this.request = { statement, resolve, reject };
      this.#changed();
    });
  }
}

/**
 * Sends a batch's writes in few round trips. Each passes the caches, the log and the plugins as a call by itself would,
 * but stops before the connection until the writes behind it have arrived there too.
 */
export class Convoy implements WriteSender {
  readonly executor: ExclusiveExecutor;
  #steps: Step[] = [];
  #size = 0;
  #wake: (() => void) | undefined;

  constructor(executor: ExclusiveExecutor) {
    this.executor = executor;
  }

  add(lease: Lease, plain: boolean, work: (executor: Executor) => Promise<void>): Promise<void> | undefined {
    if (!(plain && sendsTogether(lease))) {
      return this.#steps.length === 0 ? work(this.executor) : this.finish().then(() => work(this.executor));
    }
    const step = new Step(this.executor, this.#changed);
    this.#steps.push(step);
    void step.run(work);
    return step.request ? this.#arrived(step) : this.#awaitArrival(step);
  }

  /** Sends what is held, and waits for each write to end. Rejects with the first failure. */
  async finish(): Promise<void> {
    const steps = this.#steps;
    this.#steps = [];
    this.#size = 0;
    let failure: Step['failure'];
    for (const [at, step] of steps.entries()) {
      // A plugin may retry a failed statement, which then still goes ahead of the later ones.
      while (!step.ended || step.deliver) {
        if (step.deliver) step.deliver();
        else if (!step.request) await this.#change();
        else if (failure) step.take()?.reject(new NotRunError());
        else if (steps[at + 1]?.ran) step.refuseAsLate();
        else if (step.request.statement) await sendTogether(steps, at, step.request.statement);
        else step.take()?.resolve(NOTHING);
      }
      failure ??= step.failure;
    }
    if (failure) throw failure.error;
  }

  #arrived({ request, inPlugins }: Step): Promise<void> | undefined {
    if (inPlugins && !sendsOne.get(inPlugins)) return this.finish();
    const query = request?.statement?.query;
    for (const value of query?.values ?? []) this.#size += sizeOf(value);
    return query && this.#steps.length < MOST_WRITES && this.#size < MOST_SIZE ? undefined : this.finish();
  }

  async #awaitArrival(step: Step): Promise<void> {
    // A plugin that takes its time may be waiting for an earlier write to end.
    let late = false;
    let timer: NodeJS.Immediate | undefined;
    while (!step.request && !step.ended && !late) {
      if (step.inPlugins) {
        timer ??= setImmediate(() => {
          late = true;
          this.#changed();
        });
      }
      await this.#change();
    }
    clearImmediate(timer);
    await this.#arrived(step);
  }

  #change(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  readonly #changed = (): void => {
    this.#wake?.();
    this.#wake = undefined;
  };
}

const NOTHING: QueryResult = { columns: [], rows: [], affected: 0 };

/** Sends the statements that are ready, from `start` on. Those behind a failed one keep waiting. */
async function sendTogether(steps: Step[], start: number, first: NonNullable<Request['statement']>): Promise<void> {
  const { lease, signal } = first;
  const statements: (typeof first)[] = [];
  for (let next: typeof first | undefined = first; next && next.signal === signal; ) {
    statements.push(next);
    next = steps[start + statements.length]?.request?.statement;
  }
  const results: QueryResult[] = [];
  let failure: Step['failure'];
  let [running, since] = [0, performance.now()];
  const chargeTime = (): void => {
    const [step, now] = [steps[start + running], performance.now()];
    if (step && running < statements.length) step.took += now - since;
    since = now;
  };
  try {
    // A plugin's own SQL may have ended the transaction.
    if (lease.alive && lease.transactionStatus !== 'open') throw new NotRunError();
    await cancellable(lease, first.timeout, signal, true, async (restartClock) => {
      if (statements.length === 1) return void results.push(await lease.execute(first.query));
      const queries = statements.map(({ query }) => query);
      const advanced = (): void => {
        chargeTime();
        restartClock(statements[++running]?.timeout);
      };
      await lease.executeAll?.(queries, { results, advanced });
    });
  } catch (error) {
    failure = { error };
    // If every statement has answered, the last takes the blame for what went wrong afterwards.
    results.splice(statements.length - 1);
  }
  chargeTime();
  for (const [i, result] of results.entries()) {
    (steps[start + i] as Step).answered(result);
  }
  if (failure) steps[start + results.length]?.take()?.reject(failure.error);
}
