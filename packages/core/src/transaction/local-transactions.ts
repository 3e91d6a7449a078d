import type { AcquireRequest, Lease } from '../datasource/data-source.js';
import { ConnectionLostError } from '../errors/database-errors.js';
import { begin } from './begin.js';
import type { Transaction, TransactionFactory, TransactionRequest } from './transaction-factory.js';

const BEGIN_ATTEMPTS = 3;

class LocalTransaction implements Transaction {
  readonly #request: TransactionRequest;
  #lease: Lease | undefined;

  constructor(request: TransactionRequest) {
    this.#request = request;
    this.#lease = request.connection;
  }

  connection(request: AcquireRequest): Lease | Promise<Lease> {
    const lease = this.#lease;
    const ready = lease?.alive && (this.#request.autoCommit || lease.transactionStatus !== 'none');
    return ready ? lease : this.#prepare(request);
  }

  async commit(): Promise<void> {
    if (this.#lease && this.#lease.transactionStatus !== 'none') await this.#lease.commit();
  }

  async rollback(): Promise<void> {
    if (this.#lease?.alive && this.#lease.transactionStatus !== 'none') await this.#lease.rollback();
  }

  async close(): Promise<void> {
    this.#lease?.release();
    this.#lease = undefined;
  }

  async #prepare(request: AcquireRequest): Promise<Lease> {
    for (let attempt = 1; ; attempt++) {
      if (!this.#lease?.alive) {
        this.#lease?.release();
        this.#lease = undefined;
        this.#lease = await this.#request.dataSource.acquire(request);
      }
      try {
        // The isolation level is set for this transaction alone, so there is nothing to restore.
        if (!this.#request.autoCommit) await begin(this.#lease, this.#request, request.signal);
        return this.#lease;
      } catch (error) {
        // Nothing has run yet, so another connection does as well.
        if (!(error instanceof ConnectionLostError) || attempt === BEGIN_ATTEMPTS) throw error;
      }
    }
  }
}

const LOCAL: TransactionFactory = Object.freeze({
  open: (request: TransactionRequest): Transaction => new LocalTransaction(request),
});

/** The default, MyBatis's `JDBC`: a session borrows a connection at first use, and commits on it. */
export function localTransactions(): TransactionFactory {
  return LOCAL;
}
