import { UsageError } from '../errors/call-errors.js';

/** SQL text that `${}` takes unchecked. No parsed JSON can be one. */
export class RawSql {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

/**
 * Marks text as SQL that `${}` may insert as it is. Never pass it anything that a user typed.
 *
 * @example books.findAll(raw('length(title) desc'))
 */
export function raw(text: string): RawSql {
  if (typeof text !== 'string') throw new UsageError('raw() takes a string.');
  return new RawSql(text);
}
