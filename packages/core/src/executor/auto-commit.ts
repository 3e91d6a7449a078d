import type { Loaded } from '../cache/level-two.js';
import type { ExecutorType } from '../config/settings.js';
import type { AcquireRequest, Lease } from '../datasource/data-source.js';
import type { QueryResult, RowStream } from '../driver/driver.js';
import { localTransactions } from '../transaction/local-transactions.js';
import type { Channel, Environment, HeldChannel, Job, Waiting } from './channel.js';
import { openStream, send } from './send.js';
import { ownTransactions, UnitOfWork } from './unit-of-work.js';

const READ: AcquireRequest = { readOnly: true };
const WRITE: AcquireRequest = { readOnly: false };

/** Runs each statement on a connection of its own, where it commits by itself. */
export class AutoCommit implements Channel {
  readonly executorType: ExecutorType;
  readonly #environment: Environment;
  /** A user's own transaction factory sees every connection; without one, nothing stands before the pool. */
  readonly #direct: boolean;

  constructor(environment: Environment) {
    this.#environment = environment;
    this.#direct = ownTransactions(environment) === localTransactions();
    this.executorType = environment.settings.defaultExecutorType === 'simple' ? 'simple' : 'reuse';
  }

  fetch(job: Job): QueryResult | Promise<QueryResult> {
    const { levelTwo } = this.#environment;
    const { caching, facts } = job;
    if (!this.#direct || (levelTwo.active && (facts.writes || caching.flushes))) {
      return this.together(job, false, async (channel) => channel.fetch(job));
    }
    if (caching.cached && facts.cacheable) {
      job.source = 'level2';
      return levelTwo.read(job, () => this.#load(job), job);
    }
    const lease = this.#acquire(job);
    return 'then' in lease ? lease.then((ready) => sendAndRelease(ready, job)) : sendAndRelease(lease, job);
  }

  async stream(job: Job): Promise<RowStream> {
    if (!this.#direct || job.facts.writes || job.caching.flushes) return this.#streamInUnit(job);
    let lease = await this.#acquire(job);
    const detached = lease.features.streams === 'detached';
    const pause = (): void => {
      if (detached) lease.release();
      else lease.paused = true;
    };
    const stream = await openStream(lease, job).catch((error: unknown) => {
      lease.release();
      throw error;
    });
    pause();
    return {
      next: async () => {
        // Borrowing again keeps a detached stream from reading inside someone else's transaction.
        if (detached) lease = await this.#acquire(job);
        lease.paused = false;
        return stream.next().finally(pause);
      },
      close: () => {
        lease.paused = false;
        return stream.close().finally(() => lease.release());
      },
    };
  }

  async together<T>(_waiting: Waiting, atomic: boolean, work: (channel: HeldChannel) => Promise<T>): Promise<T> {
    const unit = this.#open(atomic);
    try {
      const result = await work(unit);
      if (atomic) await unit.commit();
      return result;
    } finally {
      await unit.close();
    }
  }

  async #streamInUnit(job: Job): Promise<RowStream> {
    const unit = this.#open(false);
    try {
      const stream = await unit.stream(job);
      return { next: () => stream.next(), close: () => unit.close() };
    } catch (error) {
      await unit.close();
      throw error;
    }
  }

  #open(atomic: boolean): UnitOfWork {
    const environment = this.#environment;
    return new UnitOfWork(environment, ownTransactions(environment), { autoCommit: !atomic, levelOne: false });
  }

  #acquire({ facts, signal, holding }: Job): Lease | Promise<Lease> {
    const request = facts.needsPrimary ? WRITE : READ;
    return this.#environment.dataSource.acquire(signal || holding ? { ...request, signal, holding } : request);
  }

  async #load(job: Job): Promise<Loaded> {
    job.source = 'database';
    const lease = await this.#acquire(job);
    const storable = !lease.replica;
    return { result: await sendAndRelease(lease, job), storable };
  }
}

function sendAndRelease(lease: Lease, job: Job): Promise<QueryResult> {
  return send(lease, job).then(
    (result) => {
      lease.release();
      return result;
    },
    (error: unknown) => {
      lease.release();
      throw error;
    },
  );
}
