import { UsageError } from '../errors/call-errors.js';
import { PageRequest } from '../paging/page-request.js';
import { RowBounds } from '../paging/row-bounds.js';
import { ScrollRequest } from '../paging/scroll-request.js';
import type { ResultHandler } from '../pipeline/cursor.js';

/** Arguments such as a signal, row bounds or a page request, which control the call and are not bound to its SQL. */
export interface CallExtras {
  signal?: AbortSignal;
  bounds?: RowBounds;
  page?: PageRequest;
  scroll?: ScrollRequest;
  handler?: ResultHandler;
}

const NAMES = {
  signal: 'AbortSignal',
  bounds: 'RowBounds',
  page: 'PageRequest',
  scroll: 'ScrollRequest',
  handler: 'ResultHandler',
};

export function extraKind(value: unknown): keyof CallExtras | undefined {
  if (typeof value === 'function') return 'handler';
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof RowBounds) return 'bounds';
  if (value instanceof PageRequest) return 'page';
  if (value instanceof ScrollRequest) return 'scroll';
  return value instanceof AbortSignal ? 'signal' : undefined;
}

/** Sorts those arguments by kind, and refuses one that this call would ignore. */
export function readExtras(values: readonly unknown[], allowed: readonly (keyof CallExtras)[]): CallExtras {
  const extras: CallExtras = {};
  for (const value of values) {
    if (value === undefined) continue;
    const kind = extraKind(value);
    if (kind === undefined || !allowed.includes(kind)) {
      const given = kind ? `a ${NAMES[kind]}` : 'a second parameter';
      throw new UsageError(
        `This call cannot take ${given}. It takes: ${allowed.map((name) => NAMES[name]).join(', ')}.`,
      );
    }
    if (extras[kind]) throw new UsageError(`This call was given more than one ${NAMES[kind]}.`);
    Object.assign(extras, { [kind]: value });
  }
  return extras;
}
