import type { Loaded } from '../cache/level-two.js';
import type { ExecutorType } from '../config/settings.js';
import type { Lease } from '../datasource/data-source.js';
import type { Isolation, QueryResult, RowStream } from '../driver/driver.js';
import type { ResultColumn } from '../driver/raw-values.js';
import { CommitUnknownError, RolledBackError, UsageError } from '../errors/call-errors.js';
import { ConnectionLostError, DeadlockError, SerializationError, TimeoutError } from '../errors/database-errors.js';
import { processWarnings } from '../logging/logger.js';
import { localTransactions } from '../transaction/local-transactions.js';
import type { Transaction, TransactionFactory } from '../transaction/transaction-factory.js';
import { BatchQueue, type BatchResult, type QueuedWrite } from './batch-queue.js';
import type { Environment, HeldChannel, Job, Waiting } from './channel.js';
import { OpenStreams } from './open-streams.js';
import { openStream, send, withinLimit } from './send.js';
import { UnitCaches } from './unit-caches.js';

export interface UnitOptions {
  readonly autoCommit: boolean;
  readonly levelOne: boolean;
  readonly isolation?: Isolation | undefined;
  readonly readOnly?: boolean | undefined;
  /** Bounds COMMIT and the savepoint commands; the default statement timeout otherwise. */
  readonly timeout?: number | undefined;
  readonly connection?: Lease | undefined;
}

export interface Savepoint {
  release(): Promise<void>;
  /** Never rejects: when it fails, the whole transaction is dead. */
  rollback(): Promise<void>;
}

/** Dropping the link rolls back as well, so a stalled ROLLBACK is not waited for. */
const ROLLBACK_LIMIT = 5000;

/** The factory for transactions that typebatis itself ends. To a managed factory, `transaction()` is the owner. */
export function ownTransactions({ transactionFactory }: Environment): TransactionFactory {
  return transactionFactory.managed ? localTransactions() : transactionFactory;
}

/** One transaction's connection, caches, queued writes and cursors. Its owner calls it one operation at a time. */
export class UnitOfWork implements HeldChannel {
  readonly executorType: ExecutorType;
  readonly environment: Environment;
  readonly #options: UnitOptions;
  readonly #transaction: Transaction;
  /** Whether a transaction is open on the server that this unit has to end. */
  readonly #owned: boolean;
  readonly #limit: number | undefined;
  readonly #caches: UnitCaches;
  readonly #queue = new BatchQueue();
  readonly #streams = new OpenStreams();
  #lease: Lease | undefined;
  #savepoints = 0;
  #begun = false;
  /** Why the transaction can only be rolled back. */
  failure: { readonly error: unknown } | undefined;
  /** The statement at which the server committed by itself, as MySQL does for DDL. */
  committedEarlyBy: string | undefined;

  constructor(environment: Environment, factory: TransactionFactory, options: UnitOptions) {
    const { dataSource, settings, levelTwo } = environment;
    const { connection, readOnly = false } = options;
    const managed = factory.managed === true;
    const autoCommit = options.autoCommit && !managed;
    const repeats =
      options.levelOne && settings.localCacheScope === 'session' && !options.isolation?.startsWith('read_');
    const isolation = options.isolation ?? (autoCommit || managed ? undefined : settings.defaultIsolation);
    this.environment = environment;
    this.executorType = settings.defaultExecutorType === 'simple' ? 'simple' : 'reuse';
    this.#options = isolation === options.isolation ? options : { ...options, isolation };
    this.#owned = !autoCommit && !managed;
    this.#limit = options.timeout ?? settings.defaultStatementTimeout;
    this.#transaction = factory.open({ dataSource, autoCommit, isolation, readOnly, timeout: this.#limit, connection });
    this.#caches = new UnitCaches(levelTwo, {
      levelOneSize: repeats ? settings.localCacheSize : 0,
      isolation,
      hasConnection: () => this.#lease !== undefined,
      autoCommit,
      managed,
    });
  }

  get lease(): Lease | undefined {
    return this.#lease;
  }

  get hasCursors(): boolean {
    return this.#streams.size > 0;
  }

  connection({ signal, holding }: Waiting): Lease | Promise<Lease> {
    this.#assertUsable();
    if (this.#streams.size > 0) this.#streams.assertConnectionFree();
    const lease = this.#transaction.connection({ signal, holding, readOnly: this.#options.readOnly });
    return 'then' in lease ? lease.then((ready) => this.#took(ready)) : this.#took(lease);
  }

  fetch(job: Job): QueryResult | Promise<QueryResult> {
    const fetch = (): QueryResult | Promise<QueryResult> => this.#caches.fetch(job, () => this.#load(job));
    return this.#ready()?.then(fetch) ?? fetch();
  }

  async stream(job: Job): Promise<RowStream> {
    await this.#ready();
    const lease = await this.connection(job);
    const watch = <T>(operation: Promise<T>): Promise<T> =>
      operation.catch((error: unknown) => this.#failed(error, job.statement.id));
    const stream = await this.#caches.aroundStream(job, () => watch(openStream(lease, job)));
    return this.#streams.add({
      statementId: job.statement.id,
      exclusive: lease.features.streams === 'exclusive',
      stream: { next: () => watch(stream.next()), close: () => stream.close() },
    });
  }

  async together<T>(waiting: Waiting, atomic: boolean, work: (channel: HeldChannel) => Promise<T>): Promise<T> {
    await this.#ready();
    const connection = atomic && !this.#owned ? await this.connection(waiting) : undefined;
    if (connection?.transactionStatus !== 'none') return work(this);
    // The inner unit only borrows the connection, so it is ended but not closed.
    const options = { autoCommit: false, levelOne: false, connection };
    const inner = new UnitOfWork(this.environment, localTransactions(), options);
    this.#caches.clear();
    try {
      const result = await work(inner);
      await inner.commit();
      return result;
    } catch (error) {
      await inner.rollback();
      throw error;
    }
  }

  async describe(waiting: Waiting, text: string): Promise<readonly ResultColumn[]> {
    const lease = await this.connection(waiting);
    return withinLimit(lease, this.#limit, lease.describe(text)).catch((error: unknown) => this.#failed(error, text));
  }

  add(write: QueuedWrite): void {
    this.#assertUsable();
    this.#queue.add(write);
  }

  async flush(): Promise<BatchResult[]> {
    this.#assertUsable();
    try {
      return await this.#queue.flush(this);
    } catch (error) {
      // The writes behind the failed one were promised to their callers, and are now lost.
      if (this.#owned) this.failure ??= { error };
      throw error;
    }
  }

  clearCache(): void {
    this.#caches.clear();
  }

  async savepoint(waiting: Waiting): Promise<Savepoint> {
    await this.#ready();
    const lease = await this.connection(waiting);
    const name = `typebatis_${++this.#savepoints}`;
    const command = (verb: string): Promise<unknown> =>
      withinLimit(lease, this.#limit, lease.execute({ text: `${verb} ${name}`, values: [], reuse: false })).catch(
        (error: unknown) => {
          this.failure ??= { error };
          throw error;
        },
      );
    await command('SAVEPOINT');
    const closeStreams = this.#streams.mark();
    const earlyBefore = this.committedEarlyBy;
    return {
      release: async () => {
        await closeStreams();
        await this.flush();
        if (this.committedEarlyBy === earlyBefore) await command('RELEASE SAVEPOINT');
      },
      rollback: async () => {
        this.#queue.discard();
        this.#caches.clear();
        await closeStreams();
        // A deadlock victim stays dead: only running the whole transaction again is safe.
        if (this.failure && isConflict(this.failure.error)) return;
        try {
          await command('ROLLBACK TO SAVEPOINT');
          await command('RELEASE SAVEPOINT');
          this.failure = undefined;
        } catch {
          // `command` has recorded the failure.
        }
      },
    };
  }

  /** When this rejects with anything but CommitUnknownError, nothing was committed and `rollback` is due. */
  async commit(): Promise<void> {
    if (this.#streams.size > 0) await this.#streams.closeAll();
    if (!this.#queue.isEmpty) await this.flush();
    const marking = this.#caches.beforeCommit();
    if (marking) await marking;
    const hook = this.environment.hooks.commit;
    let sent: Promise<void> | undefined;
    const commit = (): Promise<void> => (sent ??= this.#sendCommit());
    try {
      await (hook ? hook(undefined, commit) : commit());
    } catch (error) {
      // A hook that throws after proceed() must not make a commit look like a rollback.
      if (!sent) throw error;
      await sent;
      (this.environment.logger ?? processWarnings).warn(
        { err: error },
        'A plugin failed after the transaction had committed.',
      );
    }
    if (!sent) throw new UsageError("A plugin's commit hook must call proceed(). Nothing was committed.");
    if (hook) await sent;
  }

  /** Never rejects: a connection that cannot roll back is dropped, which has the same effect. */
  async rollback(): Promise<void> {
    this.#queue.discard();
    await this.#streams.closeAll();
    const lease = this.#lease;
    let sent: Promise<void> | undefined;
    const rollback = (): Promise<void> =>
      (sent ??= withinLimit(lease, ROLLBACK_LIMIT, this.#transaction.rollback()).catch(() => lease?.destroy()));
    try {
      await this.environment.hooks.rollback?.(undefined, rollback);
    } catch (error) {
      (this.environment.logger ?? processWarnings).warn({ err: error }, 'A plugin failed during a rollback.');
    }
    await rollback();
    await this.#end(this.committedEarlyBy === undefined ? 'rolled_back' : 'unknown');
  }

  /** Rolls back whatever is uncommitted, and gives the connection up. */
  async close(): Promise<void> {
    if (this.#streams.size > 0) await this.#streams.closeAll();
    if (this.#owned && this.#begun) await this.rollback();
    this.#queue.discard();
    const ending = this.#end('rolled_back');
    if (ending) await ending;
    this.#lease = undefined;
    await this.#transaction.close();
  }

  async #sendCommit(): Promise<void> {
    this.#assertUsable();
    const lease = this.#lease;
    try {
      await withinLimit(lease, this.#limit, this.#transaction.commit());
    } catch (cause) {
      if (!(cause instanceof ConnectionLostError) && lease?.alive !== false) throw cause;
      await this.#end('unknown');
      throw new CommitUnknownError(
        'The connection was lost during COMMIT, so the outcome is unknown. Check the data before repeating the work.',
        { cause },
      );
    }
    const ending = this.#end('committed');
    if (ending) await ending;
  }

  #end(outcome: 'committed' | 'rolled_back' | 'unknown'): Promise<void> | undefined {
    this.#begun = false;
    this.failure = undefined;
    this.committedEarlyBy = undefined;
    return this.#caches.end(outcome);
  }

  /** What must happen before a statement, if anything. */
  #ready(): Promise<unknown> | undefined {
    this.#assertUsable();
    return this.#queue.isEmpty ? this.#caches.begin(this.#begun) : this.flush();
  }

  #took(lease: Lease): Lease {
    this.#lease = lease;
    this.#begun = true;
    return lease;
  }

  async #load(job: Job): Promise<Loaded> {
    job.source = 'database';
    const borrowed = this.connection(job);
    const lease = 'then' in borrowed ? await borrowed : borrowed;
    let result: QueryResult;
    try {
      result = await send(lease, job);
    } catch (error) {
      this.#failed(error, job.statement.id);
    }
    if (this.#owned && lease.transactionStatus === 'none') this.committedEarlyBy = job.statement.id;
    return { result, storable: !lease.replica && this.#options.isolation !== 'read_uncommitted' };
  }

  #failed(error: unknown, statementId: string): never {
    const lease = this.#lease;
    if (!this.#owned || !lease) throw error;
    const ended = lease.alive && lease.transactionStatus === 'none';
    const undone = isConflict(error) || error instanceof TimeoutError;
    // MySQL commits before it tries DDL, even when the DDL then fails.
    if (ended && !undone && this.environment.dataSource.dialect.name === 'mysql') this.committedEarlyBy = statementId;
    else if (!lease.alive || lease.transactionStatus !== 'open' || isConflict(error)) this.failure ??= { error };
    throw error;
  }

  #assertUsable(): void {
    if (this.#owned && this.#begun && this.#lease?.alive === false) {
      this.failure ??= { error: new ConnectionLostError('The connection was lost in the middle of the transaction.') };
    }
    if (this.failure)
      throw rolledBack('The transaction cannot go on, and nothing in it is committed', this.failure.error);
  }
}

export function isConflict(error: unknown): boolean {
  return error instanceof DeadlockError || error instanceof SerializationError;
}

export function rolledBack(what: string, cause: unknown): RolledBackError {
  const reason = cause instanceof Error ? `${cause.name}: ${cause.message.split('\n', 1)[0]}` : 'see the cause';
  return new RolledBackError(`${what}, because of an earlier failure (${reason})`, { cause });
}
