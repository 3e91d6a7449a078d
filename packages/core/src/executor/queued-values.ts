// The caller may reuse a Date or a Buffer for its next row before this one is sent, so a queued write keeps copies.
import type { BoundValue } from '../driver/raw-values.js';
import { copyDate, finerDigits } from '../time/fine-dates.js';
import type { Chunk, DependentWrite, QueuedWrite } from './executor.js';

/** For a write that has to wait before it joins the queue. A dependent one has no values yet. */
export function copyValues(write: QueuedWrite | DependentWrite): void {
  if ('needs' in write) return;
  const { segments, values, outputs } = write.sql;
  write.sql = { segments, values: values.map(copyOf), outputs };
  write.copied = true;
}

function copyOf(value: BoundValue): BoundValue {
  if (value instanceof Date) return copyDate(value);
  if (ArrayBuffer.isView(value)) return Buffer.from(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  return Array.isArray(value) ? value.map(copyOf) : value;
}

/** Stands for a Date among the queued values. */
const DATE = new Date(Number.NaN);

/**
 * The values of a chunk while it waits. The garbage collector copies every object that stays this long, and thousands
 * of Dates would cost more than binding them did. So a Date waits as a number.
 */
export class WaitingChunk {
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

  add({ sql: { values }, copied }: QueuedWrite, size: number): void {
    for (let i = 0; i < values.length; i++) {
      const value = values[i] as BoundValue;
      this.values[this.length++] = typeof value === 'object' ? this.#keep(value, copied) : value;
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

  #keep(value: BoundValue, copied: boolean): BoundValue {
    if (!(value instanceof Date) || finerDigits(value) !== '') return copied ? value : copyOf(value);
    this.#times.push(value.getTime());
    return DATE;
  }
}
