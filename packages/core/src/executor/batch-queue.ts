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
  send(first: QueuedWrite, writes: readonly QueuedWrite[], channel: HeldChannel): Promise<BatchResult>;
}

/** Writes that wait for a flush, in order. */
export class BatchQueue {
  #groups: QueuedWrite[][] = [];

  get isEmpty(): boolean {
    return this.#groups.length === 0;
  }

  add(write: QueuedWrite): void {
    const group = this.#groups.at(-1);
    const like = group?.[0];
    const joins =
      like?.statement === write.statement &&
      like.text === write.text &&
      like.collector === write.collector &&
      like.signal === write.signal;
    if (joins) group?.push(write);
    else this.#groups.push([write]);
  }

  discard(): void {
    this.#groups = [];
  }

  async flush(channel: HeldChannel): Promise<BatchResult[]> {
    const groups = this.#groups;
    this.discard();
    const results: BatchResult[] = [];
    for (const group of groups) {
      const [first] = group;
      if (!first) continue;
      const result = await first.send(first, group, channel);
      first.collector?.push(result);
      results.push(result);
    }
    return results;
  }
}
