import type { Query, QueryResult } from '../driver/driver.js';
import { spellValues } from './entry-key.js';

/** A session's raw rows by query. It forgets the oldest when it holds too many. */
export class LevelOne {
  readonly #results = new Map<string, QueryResult>();
  readonly #maxRows: number;
  #rows = 0;

  constructor(maxRows: number) {
    this.#maxRows = maxRows;
  }

  keyOf(query: Query): string {
    return `${spellValues(query.values)}|${query.text}`;
  }

  get(key: string): QueryResult | undefined {
    return this.#results.get(key);
  }

  set(key: string, result: QueryResult): void {
    if (weigh(result) > this.#maxRows || this.#results.has(key)) return;
    this.#results.set(key, result);
    this.#rows += weigh(result);
    if (this.#rows <= this.#maxRows) return;
    for (const [oldest, evicted] of this.#results) {
      this.#results.delete(oldest);
      this.#rows -= weigh(evicted);
      if (this.#rows <= this.#maxRows) break;
    }
  }

  clear(): void {
    if (this.#rows > 0) this.#results.clear();
    this.#rows = 0;
  }
}

/** An empty result takes memory too. */
function weigh(result: QueryResult): number {
  return Math.max(1, result.rows.length);
}
