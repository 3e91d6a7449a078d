import type { BoundValue } from '../driver/raw-values.js';
import type { RenderedSql } from '../template/sql-template.js';
import { finerDigits } from '../time/fine-dates.js';
import type { AwaitedKeys } from './awaited-keys.js';
import { sizeOf } from './convoy.js';
import type { Chunk, QueuedGroup, QueuedWrite } from './executor.js';

const CHUNK_CALLS = 1000;
/** In characters, so that even at three bytes each a chunk fits MySQL's smallest usual packet limit, 4 MB. */
const CHUNK_SIZE = 1 << 20;

/** Stands for a Date among the queued values. */
const DATE = new Date(Number.NaN);

/**
 * The values of a chunk while it waits. The garbage collector copies every object that stays this long, and thousands
 * of Dates would cost more than binding them did. So a Date waits as a number.
 */
class WaitingChunk {
  readonly start: number;
  calls = 0;
  size = 0;
  length = 0;
  readonly values: BoundValue[];
  readonly #times: number[] = [];

  constructor(start: number, expectedLength: number) {
    this.start = start;
    this.values = new Array(expectedLength);
  }

  add(values: readonly BoundValue[], size: number): void {
    for (let i = 0; i < values.length; i++) {
      const value = values[i] as BoundValue;
      const isTime = typeof value === 'object' && value instanceof Date && finerDigits(value) === '';
      if (isTime) this.#times.push(value.getTime());
      this.values[this.length++] = isTime ? DATE : value;
    }
    this.size += size;
    this.calls++;
  }

  finish(): Chunk {
    const { start, values } = this;
    values.length = this.length;
    let at = -1;
    for (const time of this.#times) {
      at = values.indexOf(DATE, at + 1);
      values[at] = new Date(time);
    }
    return { start, end: start + this.calls, values };
  }
}

/** What is kept of a group in order to number the calls of a batch. */
export type Counted = Pick<QueuedWrite, 'statement' | 'collector'> & Pick<QueuedGroup, 'parameters'>;

/**
 * Only what differs between the calls is kept, in flat lists:
 * thousands of small objects that outlive the young generation would cost more than sending them.
 */
export class FlatGroup implements QueuedGroup {
  readonly first: QueuedWrite;
  readonly parameters: unknown[] = [];
  readonly keyOwners: (readonly object[])[] = [];
  readonly awaitedKeys: AwaitedKeys[] = [];
  readonly #outputs: RenderedSql['outputs'][] = [];
  readonly #chunks: WaitingChunk[] = [];
  readonly #mostCalls: number;
  /** The groups of the same batch, this one among them. */
  readonly #peers: readonly Counted[];

  constructor(first: QueuedWrite, peers: readonly Counted[]) {
    this.first = first;
    this.#peers = peers;
    this.#mostCalls = Math.min(
      CHUNK_CALLS,
      Math.floor(first.statement.info.dialect.maxValues / first.sql.values.length),
    );
    this.add(first);
  }

  takes({ statement, text, collector, signal }: QueuedWrite): boolean {
    const { first } = this;
    return (
      first.statement === statement && first.text === text && first.collector === collector && first.signal === signal
    );
  }

  add({ parameter, sql, keyOwners, awaitedKeys }: QueuedWrite): void {
    if (awaitedKeys) this.awaitedKeys.push(awaitedKeys);
    if (sql.outputs) this.#outputs[this.parameters.length] = sql.outputs;
    if (keyOwners) this.keyOwners.push(keyOwners);
    const { values } = sql;
    let size = this.first.text.length;
    for (let i = 0; i < values.length; i++) size += sizeOf(values[i]);
    this.#chunkFor(size).add(values, size);
    this.parameters.push(parameter);
  }

  bindsNull(): boolean {
    return this.#chunks.some(({ values }) => values.includes(null));
  }

  nextChunk(): Chunk | undefined {
    return this.#chunks.shift()?.finish();
  }

  position(): { before: number; total: number } {
    const { statement, collector } = this.first;
    let [before, total] = [0, 0];
    for (const peer of this.#peers) {
      if (peer.parameters === this.parameters) before = total;
      if (peer.statement === statement && peer.collector === collector) total += peer.parameters.length;
    }
    return { before, total };
  }

  sqlOf(call: number, { start, values }: Chunk): RenderedSql {
    const {
      segments,
      values: { length },
    } = this.first.sql;
    const at = (call - start) * length;
    return { segments, values: values.slice(at, at + length), outputs: this.#outputs[call] };
  }

  #chunkFor(size: number): WaitingChunk {
    const last = this.#chunks.at(-1);
    if (last && last.calls < this.#mostCalls && last.size + size <= CHUNK_SIZE) return last;
    const chunk = new WaitingChunk(this.parameters.length, last?.length ?? 0);
    this.#chunks.push(chunk);
    return chunk;
  }
}
