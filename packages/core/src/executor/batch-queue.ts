import { BindingError } from '../errors/call-errors.js';
import type { EarlyRead } from './awaited-keys.js';
import { Convoy } from './convoy.js';
import type { BatchResult, DependentWrite, ExclusiveExecutor, QueuedWrite } from './executor.js';
import { type Counted, FlatGroup } from './flat-group.js';

/** What a write resolves to under the batch executor, where it is only queued. */
export const BATCHED = -2147482646;

/** Writes that wait for a flush, in order. */
export class BatchQueue {
  readonly #strict: boolean;
  #groups: FlatGroup[] = [];
  /** What was sent early for the sake of its keys. The next flush reports it. */
  #sent: BatchResult[] = [];
  /** The groups that wait, after those that were sent early. */
  #counted: Counted[] = [];
  /** What the application got when it read a key too early, with the key's name. */
  #standIns: Map<unknown, string> | undefined;

  constructor(strict: boolean) {
    this.#strict = strict;
  }

  get isEmpty(): boolean {
    return this.#groups.length === 0 && this.#sent.length === 0;
  }

  add(write: QueuedWrite): void {
    if (this.#standIns) assertHoldsNone(write, this.#standIns);
    if (write.awaitedKeys) write.awaitedKeys.onEarlyRead = this.#noteEarlyRead;
    const group = this.#groups.at(-1);
    if (group?.takes(write)) {
      group.add(write);
      return;
    }
    if (this.isEmpty) this.#counted = [];
    const next = new FlatGroup(write, this.#counted);
    this.#groups.push(next);
    this.#counted.push({ statement: write.statement, collector: write.collector, parameters: next.parameters });
  }

  async addDependent(dependent: DependentWrite, flush: () => Promise<BatchResult[]>): Promise<void> {
    if (!dependent.needs.every(({ arrived }) => arrived)) this.#sent = await flush();
    const write = dependent.render();
    this.add(Object.assign(write, { collector: dependent.collector, signal: dependent.signal }));
    if (write.awaitedKeys?.unwatched) this.#sent = await flush();
  }

  discard(): void {
    for (const group of this.#groups) for (const keys of group.awaitedKeys) keys.end();
    this.#groups = [];
    this.#sent = [];
    this.#counted = [];
    this.#standIns = undefined;
  }

  async flush(executor: ExclusiveExecutor): Promise<BatchResult[]> {
    const [groups, results] = [this.#groups, this.#sent];
    this.#groups = [];
    this.#sent = [];
    const convoy = new Convoy(executor);
    const outcomes: (() => BatchResult)[] = [];
    try {
      // Sending looks at the keys that the objects have so far.
      for (const group of groups) for (const keys of group.awaitedKeys) keys.onEarlyRead = undefined;
      try {
        for (const group of groups) outcomes.push(await group.first.send(group, convoy));
      } finally {
        // Writes that are held come before one that could not be handed over, and so does a failure of theirs.
        await convoy.finish();
      }
    } finally {
      for (const group of groups) for (const keys of group.awaitedKeys) keys.end();
    }
    for (const [i, outcome] of outcomes.entries()) {
      const result = outcome();
      groups[i]?.first.collector?.push(result);
      results.push(result);
    }
    return results;
  }

  readonly #noteEarlyRead: EarlyRead = (property, value) => {
    if (this.#strict) throw new BindingError(`${property} is read while the write that sets it is queued. ${ADVICE}`);
    this.#standIns ??= new Map();
    this.#standIns.set(value, property);
  };
}

const ADVICE = 'Pass the object itself and bind its property, or end the batch before reading it.';

/** A copy of a key cannot be traced, but it is likely where the same empty value turns up again. */
function assertHoldsNone({ sql, parameter }: QueuedWrite, standIns: ReadonlyMap<unknown, string>): void {
  const inside = (value: unknown): unknown[] =>
    typeof value === 'object' && value !== null && !ArrayBuffer.isView(value) ? Object.values(value) : [];
  const properties = inside(parameter);
  const held = [parameter, ...sql.values, ...properties, ...properties.flatMap(inside)];
  for (const [value, property] of standIns) {
    if (!held.includes(value)) continue;
    throw new BindingError(
      `${property} was read while the write that sets it was queued, and this write holds the same empty value. ${ADVICE}`,
    );
  }
}
