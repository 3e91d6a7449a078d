import type { Lease } from '../datasource/data-source.js';
import type { Route } from '../pipeline/call.js';
import type { SessionChannel } from './session-channel.js';
import { type MapperMaker, SqlOperations } from './sql-operations.js';

/** One connection and one transaction that you end yourself. It does not join the ambient transaction. */
export class SqlSession extends SqlOperations implements AsyncDisposable {
  readonly #channel: SessionChannel;

  /** @internal Use `factory.openSession()`. */
  constructor(channel: SessionChannel, ambient: Route, makeMapper: MapperMaker) {
    const route: Route = {
      pipeline: ambient.pipeline,
      channel: () => channel,
      later: () => (channel.closed ? ambient.later() : route),
    };
    super(route, makeMapper);
    this.#channel = channel;
  }

  /** Flushes queued writes and commits. When it rejects, the work was rolled back, CommitUnknownError aside. */
  commit(): Promise<void> {
    return this.#channel.commit();
  }

  /** Rejects when the server has committed part of the work by itself, as MySQL does at DDL. */
  rollback(): Promise<void> {
    return this.#channel.rollback();
  }

  /** Rolls back what is uncommitted, and gives the connection back. */
  close(): Promise<void> {
    return this.#channel.close();
  }

  /** The session's connection, for the owner of a managed transaction. */
  getConnection(): Promise<Lease> {
    return this.#channel.connection();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
