import type { ExecutorType } from '../config/settings.js';
import { eitherSignal } from '../driver/abort-signals.js';
import type { QueryResult, RowStream } from '../driver/driver.js';
import { TransactionError } from '../errors/call-errors.js';
import type { BatchResult, QueuedWrite } from '../executor/batch-queue.js';
import type { Channel, Environment, HeldChannel, Job, Waiting } from '../executor/channel.js';
import type { UnitOfWork } from '../executor/unit-of-work.js';
import { currentFrame, type Frame, leasesOf } from './frame.js';
import type { Scope } from './scope.js';

/** Runs statements under a frame: in its transaction, or where it has none, each on its own. */
export class AmbientChannel implements Channel {
  readonly executorType: ExecutorType;
  readonly #frame: Frame;
  readonly #environment: Environment;
  readonly #autoCommit: Channel;

  constructor(frame: Frame, environment: Environment, autoCommit: Channel) {
    this.#frame = frame;
    this.#environment = environment;
    this.#autoCommit = autoCommit;
    if (!frame.scope) this.executorType = autoCommit.executorType;
    else this.executorType = frame.batch ? 'batch' : environment.settings.defaultExecutorType;
  }

  fetch(job: Job): QueryResult | Promise<QueryResult> {
    const rival = this.#rival();
    return rival ? rival.then(() => this.#fetch(job)) : this.#fetch(job);
  }

  #fetch(job: Job): QueryResult | Promise<QueryResult> {
    this.#admit(job, surelyWrites(job));
    return this.#frame.scope ? this.#run(job, (unit) => unit.fetch(job)) : this.#autoCommit.fetch(job);
  }

  async stream(job: Job): Promise<RowStream> {
    const rival = this.#rival();
    if (rival) await rival;
    this.#admit(job, surelyWrites(job));
    if (!this.#frame.scope) return this.#autoCommit.stream(job);
    const stream = await this.#run(job, (unit) => unit.stream(job));
    return {
      next: async () => this.#run(job, () => stream.next()),
      close: async () => this.#scope()?.cleanUp(() => stream.close()),
    };
  }

  async together<T>(waiting: Waiting, atomic: boolean, work: (channel: HeldChannel) => Promise<T>): Promise<T> {
    const rival = this.#rival();
    if (rival) await rival;
    this.#admit(waiting, waiting.writes === true);
    if (!this.#frame.scope) return this.#autoCommit.together(waiting, atomic, work);
    return this.#run(waiting, (unit) => unit.together(waiting, atomic, work));
  }

  enqueue(write: QueuedWrite): Promise<void> | undefined {
    this.#admit(write, true);
    write.collector = this.#frame.batch;
    const idle = this.#scope()?.idleUnit(this.#environment);
    if (!idle) return this.#run(write, (unit) => unit.add(write));
    idle.add(write);
    return undefined;
  }

  async flush(): Promise<BatchResult[]> {
    if (!this.#frame.scope) return [];
    return this.#run({ signal: undefined, holding: undefined }, (unit) => unit.flush());
  }

  clearCache(): void {
    this.#frame.scope?.unit?.clearCache();
  }

  #admit(waiting: Waiting, writes: boolean): void {
    const { scope, participant, signal, suspended, readOnly } = this.#frame;
    if (readOnly && writes) throw new TransactionError('This statement writes, and its scope is read-only.');
    if (writes && !scope?.ended) participant?.wrote();
    waiting.signal = eitherSignal(waiting.signal, signal);
    if (suspended.length > 0) waiting.holding = leasesOf(suspended);
  }

  /**
   * Waits for a caller further out that is about to take the only connection. The pool can tell that a wait would
   * never end only when it is shown the lease.
   */
  #rival(): Promise<void> | undefined {
    const { scope, suspended } = this.#frame;
    // A scope that has started is ahead in the queue, and its caller waits for it.
    if (suspended.length === 0 || scope?.unit) return undefined;
    const { dataSource } = this.#environment;
    const caller = suspended.findLast(({ unit }) => unit?.environment.dataSource === dataSource);
    if (!caller || caller.lease || caller.ended || dataSource.stats().max > 1) return undefined;
    return caller.cleanUp(async () => {});
  }

  /** A cursor may be read from inside a nested scope, which then holds the turn that the cursor's own scope needs. */
  #scope(): Scope | undefined {
    const own = this.#frame.scope;
    const current = currentFrame()?.scope;
    return current?.root === own?.root ? current : own;
  }

  #run<T>(waiting: Waiting, work: (unit: UnitOfWork) => T | Promise<T>): Promise<T> {
    const scope = this.#scope();
    if (!scope) throw new TransactionError('There is no transaction.');
    return scope.run(this.#environment, waiting, work);
  }
}

/** A select that calls an unknown function only may write, which is left to the database to refuse. */
function surelyWrites({ facts, statement }: Job): boolean {
  const { kind, options } = statement.definition;
  const shown = facts.writtenTables === 'all' ? (facts.shownWrites ?? []) : facts.writtenTables;
  return kind !== 'select' || options.affectData === true || shown.length > 0;
}
