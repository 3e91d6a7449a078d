import type { Dialect } from '../driver/dialect.js';
import type { BoundValue } from '../driver/raw-values.js';

/** SQL on its way to the driver: value `i` stands between text segments `i` and `i + 1`. */
export interface Sql {
  readonly segments: readonly string[];
  readonly values: readonly BoundValue[];
}

/** Writes the dialect's placeholders between the segments. */
export function writePlaceholders(segments: readonly string[], dialect: Dialect): string {
  let text = segments[0] ?? '';
  for (let i = 1; i < segments.length; i++) text += dialect.placeholder(i - 1) + segments[i];
  return text;
}

/** Assembles SQL from text, values and other SQL. */
export class SqlWriter {
  readonly #segments: string[] = [];
  readonly #values: BoundValue[] = [];
  #open = '';

  text(text: string): this {
    this.#open += text;
    return this;
  }

  value(value: BoundValue): this {
    this.#segments.push(this.#open);
    this.#values.push(value);
    this.#open = '';
    return this;
  }

  sql({ segments, values }: Sql): this {
    segments.forEach((segment, i) => {
      this.text(segment);
      if (i < values.length) this.value(values[i] ?? null);
    });
    return this;
  }

  finish(): Sql {
    return { segments: [...this.#segments, this.#open], values: this.#values };
  }
}
