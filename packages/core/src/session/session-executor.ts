import { setImmediate as nextTurn } from 'node:timers/promises';
import { currentContext, leasesOf } from '../ambient/transaction-context.js';
import type { ExecutorType } from '../config/settings.js';
import type { Lease } from '../datasource/data-source.js';
import type { Isolation, QueryResult, RowStream } from '../driver/driver.js';
import { CommitUnknownError, UsageError } from '../errors/call-errors.js';
import { ConnectionLock } from '../executor/connection-lock.js';
import type {
  BatchResult,
  DependentWrite,
  Environment,
  ExclusiveExecutor,
  Execution,
  Executor,
  QueuedWrite,
  Waiting,
} from '../executor/executor.js';
import { partlyRolledBack, rolledBack } from '../executor/outcome-errors.js';
import { copyValues } from '../executor/queued-values.js';
import type { UndoLog } from '../executor/undo-log.js';
import { UnitOfWork } from '../executor/unit-of-work.js';
import { processWarnings } from '../logging/logger.js';

/** The options of `openSession`. */
export interface SessionOptions {
  /** Each statement commits by itself. False by default. */
  readonly autoCommit?: boolean | undefined;
  readonly executorType?: ExecutorType | undefined;
  readonly isolation?: Isolation | undefined;
  /** A connection from `dataSource.acquire()` to use, as when its owner manages the transaction. */
  readonly connection?: Lease | undefined;
}

/** Runs a session's statements on its one connection, in the order in which they were asked for. */
export class SessionExecutor implements Executor {
  readonly executorType: ExecutorType;
  readonly #unit: UnitOfWork;
  readonly #lock = new ConnectionLock();
  readonly #autoCommit: boolean;
  /** An isolation level belongs to a transaction, so auto-commit under one means a transaction per statement. */
  readonly #commitsEach: boolean;
  #closing: Promise<void> | undefined;

  constructor(environment: Environment, { autoCommit = false, executorType, isolation, connection }: SessionOptions) {
    this.executorType = executorType ?? environment.settings.defaultExecutorType;
    this.#autoCommit = autoCommit;
    this.#commitsEach = autoCommit && isolation !== undefined;
    this.#unit = new UnitOfWork(environment, environment.transactionFactory, {
      autoCommit: autoCommit && !this.#commitsEach,
      levelOne: true,
      isolation,
      connection,
    });
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  get undoLog(): UndoLog | undefined {
    return this.#autoCommit ? undefined : this.#unit.undoLog;
  }

  fetch(execution: Execution): Promise<QueryResult> {
    return this.#statement(execution, () => this.#unit.fetch(execution));
  }

  async stream(execution: Execution): Promise<RowStream> {
    const stream = await this.#run(execution, () => this.#unit.stream(execution));
    return {
      next: () => this.#run(execution, () => stream.next()),
      close: () => this.#lock.always(() => stream.close().then(() => this.#commitIfDue())),
    };
  }

  together<T>(waiting: Waiting, atomic: boolean, work: (executor: ExclusiveExecutor) => Promise<T>): Promise<T> {
    return this.#statement(waiting, () => this.#unit.together(waiting, atomic, work));
  }

  enqueue(write: QueuedWrite | DependentWrite): Promise<void> {
    copyValues(write);
    return this.#run(write, () => ('needs' in write ? this.#unit.addDependent(write) : this.#unit.add(write)));
  }

  flush(): Promise<BatchResult[]> {
    return this.#statement(undefined, () => this.#unit.flush());
  }

  clearCache(): void {
    this.#unit.clearCache();
  }

  connection(): Promise<Lease> {
    const waiting: Waiting = { signal: undefined, holding: undefined };
    return this.#run(waiting, () => this.#unit.together(waiting, false, async (held) => held.connection(waiting)));
  }

  async commit(): Promise<void> {
    this.#assertOpen();
    const commit = this.#afterEarlierCalls(() => this.#commit());
    if (this.#autoCommit) return this.#lock.always(commit);
    return this.#lock.run(commit, (failure) => this.#fail(rolledBack('The transaction was rolled back', failure)));
  }

  async rollback(): Promise<void> {
    this.#assertOpen();
    await this.#lock.always(
      this.#afterEarlierCalls(async () => {
        const { earlyCommit } = this.#unit;
        await this.#unit.rollback();
        if (earlyCommit) throw partlyRolledBack('The transaction has ended', earlyCommit);
      }),
    );
  }

  close(): Promise<void> {
    this.#closing ??= this.#lock.always(
      this.#afterEarlierCalls(async () => {
        try {
          // Under auto-commit the caller will never call `commit`, so queued writes must be sent before closing.
          if (this.#autoCommit) await this.#commit();
        } finally {
          const { earlyCommit, environment } = this.#unit;
          await this.#unit.close();
          // A rejection would hide the error that made the caller close.
          const err = earlyCommit && partlyRolledBack('A session was closed without a commit', earlyCommit);
          if (err) (environment.logger ?? processWarnings).warn({ err }, err.message);
        }
      }),
    );
    return this.#closing;
  }

  /** A call that is still running sets its keys just after it gives up the lock, and they belong to this transaction. */
  #afterEarlierCalls(end: () => Promise<void>): () => Promise<void> {
    return this.#lock.free ? end : () => nextTurn().then(end);
  }

  async #commit(): Promise<void> {
    try {
      await this.#unit.commit();
    } catch (error) {
      if (error instanceof CommitUnknownError) throw error;
      await this.#fail(error);
    }
  }

  async #fail(cause: unknown): Promise<never> {
    const { earlyCommit } = this.#unit;
    await this.#unit.rollback();
    throw earlyCommit ? partlyRolledBack('The transaction failed', earlyCommit, { cause }) : cause;
  }

  async #commitIfDue(): Promise<void> {
    if (this.#commitsEach && !this.#unit.hasCursors) await this.#commit();
  }

  #statement<T>(waiting: Waiting | undefined, work: () => T | Promise<T>): Promise<T> {
    if (!this.#commitsEach) return this.#run(waiting, work);
    return this.#run(waiting, async () => {
      try {
        const result = await work();
        await this.#commitIfDue();
        return result;
      } catch (error) {
        await this.#unit.rollback();
        throw error;
      }
    });
  }

  async #run<T>(waiting: Waiting | undefined, work: () => T | Promise<T>): Promise<T> {
    this.#assertOpen();
    const context = currentContext();
    if (waiting && context) waiting.holding = leasesOf([...context.suspended, context.scope]);
    return this.#autoCommit ? this.#lock.always(work) : this.#lock.run(work);
  }

  #assertOpen(): void {
    if (this.closed) throw new UsageError('The session is closed.');
  }
}
