/** One page of a statement's objects. */
export interface Page<T> {
  readonly items: T[];
  /** The objects on all pages. `NaN` (`null` in JSON) when the count was skipped and the page does not prove it. */
  readonly total: number;
  /** From 1. */
  readonly page: number;
  readonly size: number;
  /** The number of pages; `NaN` when `total` is. */
  readonly pages: number;
  /** Whether a later page has objects. Known with or without a count. */
  readonly hasNext: boolean;
}
