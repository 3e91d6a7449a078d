import { afterEach, beforeEach, jest } from '@jest/globals';
import {
  type Connection,
  ConnectionError,
  ConnectionLostError,
  createDataSource,
  type Driver,
  type PoolOptions,
  type Query,
} from '@typebatis/core';

export const QUERY: Query = { text: 'select 1', values: [], reuse: true };

export const refused = () => new ConnectionError('connect ECONNREFUSED', { vendorCode: 'ECONNREFUSED' });
export const wrongPassword = () => new ConnectionError('Access denied', { sqlState: '28000' });

/** A connection that records what it is asked, and fails or stalls on demand. */
export class StubConnection implements Connection {
  features: Connection['features'] = { returning: true, autoIncrementStep: 1, streams: 'exclusive' };
  alive = true;
  transactionStatus: Connection['transactionStatus'] = 'none';
  keepsAlive = true;
  ended: 'closed' | 'destroyed' | undefined;
  log: string[] = [];
  stalled = false;
  failing: Error | undefined;
  #held: { resume(): void; reject(error: Error): void }[] = [];

  async #run(entry: string) {
    this.log.push(entry);
    if (!this.alive) throw new ConnectionLostError('lost');
    if (this.stalled) await new Promise<void>((resume, reject) => this.#held.push({ resume, reject }));
    if (this.failing) throw this.failing;
  }

  resume() {
    this.stalled = false;
    for (const { resume } of this.#held.splice(0)) resume();
  }

  async execute({ text }: Query) {
    await this.#run(text);
    return { columns: [], rows: [], affected: 0 };
  }

  stream() {
    return { next: () => this.#run('next').then(() => ({ columns: [], rows: [[1]] })), close: async () => {} };
  }

  async describe() {
    await this.#run('describe');
    return [];
  }

  async begin() {
    await this.#run('begin');
    this.transactionStatus = 'open';
  }

  async commit() {
    await this.#run('commit');
    this.transactionStatus = 'none';
  }

  async rollback() {
    await this.#run('rollback');
    this.transactionStatus = 'none';
  }

  cancel() {
    return this.#run('cancel').catch(() => {});
  }

  ping(query = 'ping') {
    return this.#run(query);
  }

  keepProcessAlive(keep: boolean) {
    this.keepsAlive = keep;
  }

  destroy() {
    this.alive = false;
    this.ended ??= 'destroyed';
    for (const { reject } of this.#held.splice(0)) reject(new ConnectionLostError('destroyed'));
  }

  async close() {
    this.alive = false;
    this.ended ??= 'closed';
  }
}

export class StubDriver implements Driver {
  dialect: Driver['dialect'] = { name: 'mysql', maxValues: 100, placeholder: () => '?', quoteName: (name) => name };
  timezone = 'UTC';
  singleConnection = false;
  connections: StubConnection[] = [];
  /** When each attempt to connect was made. */
  attempts: number[] = [];
  failWith: (() => Error) | undefined;
  connectTime = 0;
  onConnect: ((connection: StubConnection) => void) | undefined;

  constructor(readonly identity = 'stub://db') {}

  async connect() {
    this.attempts.push(performance.now());
    if (this.connectTime > 0) await new Promise((resolve) => setTimeout(resolve, this.connectTime));
    if (this.failWith) throw this.failWith();
    const connection = new StubConnection();
    this.connections.push(connection);
    this.onConnect?.(connection);
    return connection;
  }

  get open() {
    return this.connections.filter((connection) => !connection.ended);
  }

  /** The connection at this position, in order of opening. */
  at(position: number) {
    const connection = this.connections.at(position);
    if (!connection) throw new Error(`Only ${this.connections.length} connection(s) were opened.`);
    return connection;
  }

  crash() {
    this.failWith = refused;
    for (const connection of this.open) connection.alive = false;
  }
}

export function stubPool(options?: PoolOptions | false, driver = new StubDriver()) {
  const pool = createDataSource(driver, options);
  return {
    driver,
    pool,
    /** Borrows this many connections at once. */
    borrow: (count: number) => Promise.all(Array.from({ length: count }, () => pool.acquire())),
  };
}

export function useFakeClock() {
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());
}

/** Moves the fake clock on, and runs all that follows from it. */
export const advance = (milliseconds = 0) => jest.advanceTimersByTimeAsync(milliseconds);

/** Shows how a promise stands, without awaiting it. */
export function observe<T>(work: T | Promise<T>) {
  const seen: { value?: T; error?: Error; pending: boolean } = { pending: true };
  Promise.resolve(work).then(
    (value) => Object.assign(seen, { value, pending: false }),
    (error) => Object.assign(seen, { error, pending: false }),
  );
  return seen;
}
