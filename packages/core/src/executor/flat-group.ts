import type { RenderedSql } from '../template/sql-template.js';
import type { AwaitedKeys } from './awaited-keys.js';
import { sizeOf } from './convoy.js';
import type { Chunk, QueuedGroup, QueuedWrite } from './executor.js';
import { WaitingChunk } from './queued-values.js';

const CHUNK_CALLS = 1000;
/** In characters, so that even at three bytes each a chunk fits MySQL's smallest usual packet limit, 4 MB. */
const CHUNK_SIZE = 1 << 20;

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

  add(write: QueuedWrite): void {
    const { parameter, sql, keyOwners, awaitedKeys } = write;
    if (awaitedKeys) this.awaitedKeys.push(awaitedKeys);
    if (sql.outputs) this.#outputs[this.parameters.length] = sql.outputs;
    if (keyOwners) this.keyOwners.push(keyOwners);
    const { values } = sql;
    let size = this.first.text.length;
    for (let i = 0; i < values.length; i++) size += sizeOf(values[i]);
    this.#chunkFor(size).add(write, size);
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
