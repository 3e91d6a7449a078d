import type { AcquireRequest, Lease } from '../datasource/data-source.js';
import type { Transaction, TransactionFactory, TransactionRequest } from './transaction-factory.js';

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
    if (!this.#lease?.alive) {
      this.#lease?.release();
      this.#lease = undefined;
      this.#lease = await this.#request.dataSource.acquire(request);
    }
    // The isolation level is set for this transaction alone, so there is nothing to restore.
    if (!this.#request.autoCommit) await this.#lease.begin(this.#request);
    return this.#lease;
  }
}

const LOCAL: TransactionFactory = Object.freeze({
  open: (request: TransactionRequest): Transaction => new LocalTransaction(request),
});

/** The default, MyBatis's `JDBC`: a session borrows a connection at first use, and commits on it. */
export function localTransactions(): TransactionFactory {
  return LOCAL;
}
