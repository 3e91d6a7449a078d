import { eitherSignal } from '../cancellation/abort-signals.js';
import type { ExecutorType } from '../config/settings.js';
import type { QueryResult, RowStream } from '../driver/driver.js';
import { TransactionError } from '../errors/call-errors.js';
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
import { copyValues } from '../executor/queued-values.js';
import type { UndoLog } from '../executor/undo-log.js';
import type { UnitOfWork } from '../executor/unit-of-work.js';
import type { Scope } from './scope.js';
import { currentContext, leasesOf, type TransactionContext } from './transaction-context.js';

/** Runs statements in the caller's ambient transaction, or in auto-commit where the context has none. */
export class AmbientExecutor implements Executor {
  readonly executorType: ExecutorType;
  readonly #context: TransactionContext;
  readonly #environment: Environment;
  readonly #autoCommit: Executor;

  constructor(context: TransactionContext, environment: Environment, autoCommit: Executor) {
    this.#context = context;
    this.#environment = environment;
    this.#autoCommit = autoCommit;
    if (!context.scope) this.executorType = autoCommit.executorType;
    else this.executorType = context.batch ? 'batch' : environment.settings.defaultExecutorType;
  }

  get undoLog(): UndoLog | undefined {
    return this.#scope()?.undoLog;
  }

  fetch(execution: Execution): QueryResult | Promise<QueryResult> {
    const rival = this.#rival();
    return rival ? rival.then(() => this.#fetch(execution)) : this.#fetch(execution);
  }

  #fetch(execution: Execution): QueryResult | Promise<QueryResult> {
    this.#admit(execution, surelyWrites(execution));
    return this.#context.scope
      ? this.#run(execution, (unit) => unit.fetch(execution))
      : this.#autoCommit.fetch(execution);
  }

  async stream(execution: Execution): Promise<RowStream> {
    const rival = this.#rival();
    if (rival) await rival;
    this.#admit(execution, surelyWrites(execution));
    if (!this.#context.scope) return this.#autoCommit.stream(execution);
    const stream = await this.#run(execution, (unit) => unit.stream(execution));
    return {
      next: async () => this.#run(execution, () => stream.next()),
      close: async () => this.#scope()?.cleanUp(() => stream.close()),
    };
  }

  async together<T>(waiting: Waiting, atomic: boolean, work: (executor: ExclusiveExecutor) => Promise<T>): Promise<T> {
    const rival = this.#rival();
    if (rival) await rival;
    this.#admit(waiting, waiting.writes === true);
    if (!this.#context.scope) return this.#autoCommit.together(waiting, atomic, work);
    return this.#run(waiting, (unit) => unit.together(waiting, atomic, work));
  }

  enqueue(write: QueuedWrite | DependentWrite): Promise<void> | undefined {
    this.#admit(write, true);
    write.collector = this.#context.batch;
    if ('needs' in write) return this.#enqueueInTurn(write);
    const idle = this.#scope()?.idleUnit(this.#environment);
    if (!idle) return this.#enqueueInTurn(write);
    idle.add(write);
    return undefined;
  }

  #enqueueInTurn(write: QueuedWrite | DependentWrite): Promise<void> {
    copyValues(write);
    return this.#run(write, (unit) => ('needs' in write ? unit.addDependent(write) : unit.add(write)));
  }

  async flush(): Promise<BatchResult[]> {
    if (!this.#context.scope) return [];
    return this.#run({ signal: undefined, holding: undefined }, (unit) => unit.flush());
  }

  clearCache(): void {
    this.#context.scope?.unit?.clearCache();
  }

  #admit(waiting: Waiting, writes: boolean): void {
    const { scope, participant, signal, suspended, readOnly } = this.#context;
    if (readOnly && writes) throw new TransactionError('This statement writes, and its scope is read-only.');
    if (writes && !scope?.ended) participant?.wrote();
    waiting.signal = eitherSignal(waiting.signal, signal);
    if (suspended.length > 0) waiting.holding = leasesOf(suspended);
  }

  /**
   * A suspended transaction may be about to take the pool's only connection. Waiting until it has done so lets us show
   * the pool that lease, so that the pool fails this call at once instead of letting it wait in vain.
   */
  #rival(): Promise<void> | undefined {
    const { scope, suspended } = this.#context;
    // A scope that has started is ahead in the queue, and its caller waits for it.
    if (suspended.length === 0 || scope?.unit) return undefined;
    const { dataSource } = this.#environment;
    const caller = suspended.findLast(({ unit }) => unit?.environment.dataSource === dataSource);
    if (!caller || caller.lease || caller.ended || dataSource.stats().max > 1) return undefined;
    return caller.cleanUp(async () => {});
  }

  /** A cursor may be read inside a nested scope. That scope then holds the connection lock, which the read needs. */
  #scope(): Scope | undefined {
    const own = this.#context.scope;
    const current = currentContext()?.scope;
    if (current === own || !own || current?.root !== own.root) return own;
    return own.ended || (current.isInside(own) && !current.ended) ? current : own;
  }

  #run<T>(waiting: Waiting, work: (unit: UnitOfWork) => T | Promise<T>): Promise<T> {
    const scope = this.#scope();
    if (!scope) throw new TransactionError('There is no transaction.');
    return scope.run(this.#environment, waiting, work);
  }
}

/** A select that calls an unknown function might not write, so refusing it is left to the database. */
function surelyWrites({ facts, statement }: Execution): boolean {
  const { kind, options } = statement.definition;
  const shown = facts.writtenTables === 'all' ? (facts.shownWrites ?? []) : facts.writtenTables;
  return kind !== 'select' || options.affectData === true || shown.length > 0;
}
