import { wholeNumber } from './page-request.js';

/** An argument that makes a select skip `offset` objects and return at most `limit`. */
export class RowBounds {
  readonly offset: number;
  /** `Infinity` for no limit. */
  readonly limit: number;

  constructor(offset = 0, limit = Number.POSITIVE_INFINITY) {
    this.offset = wholeNumber(offset, 0, 'The offset of a RowBounds');
    this.limit = limit === Number.POSITIVE_INFINITY ? limit : wholeNumber(limit, 0, 'The limit of a RowBounds');
    Object.freeze(this);
  }
}
