import type { BoundValue } from '../driver/raw-values.js';
import type { Route } from '../pipeline/call.js';
import type { MappedStatement } from '../statement/mapped-statement.js';
import type { RenderedSql } from '../template/sql-template.js';
import type { HeldChannel, Waiting } from './channel.js';

/** What a write resolves to under the batch executor, where it is only queued. */
export const BATCHED = -2147482646;

/** What became of consecutive calls of one statement with the same SQL. */
export interface BatchResult {
  readonly statementId: string;
  readonly sql: string;
  /** The parameter of each call. */
  readonly parameters: readonly unknown[];
  /** Rows matched by all the calls. */
  readonly affected: number;
  /** Rows matched by each call; `null` where calls were sent together and the total does not tell. */
  readonly counts: readonly (number | null)[];
  /** The generated keys, by property, of each inserted object. They are set on the objects as well. */
  readonly keys: readonly Readonly<Record<string, unknown>>[];
}

export interface QueuedWrite extends Waiting {
  readonly statement: MappedStatement;
  readonly parameter: unknown;
  readonly sql: RenderedSql;
  readonly text: string;
  /** The objects that take generated keys, as they were at the call. */
  readonly keyOwners: readonly object[] | undefined;
  readonly route: Route;
  /** Where a `batch()` block collects its results. */
  collector: BatchResult[] | undefined;
  /** Sends this write and its like. */
  send(group: QueuedGroup, channel: HeldChannel): Promise<BatchResult>;
}

/**
 * Consecutive calls of one statement with the same SQL. Only what differs between them is kept, in flat lists:
 * thousands of small objects that outlive the young generation would cost more than sending them.
 */
export class QueuedGroup {
  readonly first: QueuedWrite;
  readonly parameters: unknown[] = [];
  /** The values of every call, one after another. */
  readonly values: BoundValue[] = [];
  /** By call; empty for a statement without generated keys. */
  readonly keyOwners: (readonly object[])[] = [];
  readonly #outputs: RenderedSql['outputs'][] = [];

  constructor(first: QueuedWrite) {
    this.first = first;
    this.add(first);
  }

  takes({ statement, text, collector, signal }: QueuedWrite): boolean {
    const { first } = this;
    return (
      first.statement === statement && first.text === text && first.collector === collector && first.signal === signal
    );
  }

  add({ parameter, sql, keyOwners }: QueuedWrite): void {
    if (sql.outputs) this.#outputs[this.parameters.length] = sql.outputs;
    if (keyOwners) this.keyOwners.push(keyOwners);
    this.parameters.push(parameter);
    for (const value of sql.values) this.values.push(value);
  }

  /** The values of the calls from `start` up to `end`. */
  valuesOf(start: number, end: number): BoundValue[] {
    const width = this.first.sql.values.length;
    return this.values.slice(start * width, end * width);
  }

  sqlOf(call: number): RenderedSql {
    return { segments: this.first.sql.segments, values: this.valuesOf(call, call + 1), outputs: this.#outputs[call] };
  }
}

/** Writes that wait for a flush, in order. */
export class BatchQueue {
  #groups: QueuedGroup[] = [];

  get isEmpty(): boolean {
    return this.#groups.length === 0;
  }

  add(write: QueuedWrite): void {
    const group = this.#groups.at(-1);
    if (group?.takes(write)) group.add(write);
    else this.#groups.push(new QueuedGroup(write));
  }

  discard(): void {
    this.#groups = [];
  }

  async flush(channel: HeldChannel): Promise<BatchResult[]> {
    const groups = this.#groups;
    this.discard();
    const results: BatchResult[] = [];
    for (const group of groups) {
      const result = await group.first.send(group, channel);
      group.first.collector?.push(result);
      results.push(result);
    }
    return results;
  }
}
