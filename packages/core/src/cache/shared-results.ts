import type { QueryResult } from '../driver/driver.js';
import type { ResultReader } from '../results/result-reader.js';

const shared = new WeakMap<QueryResult, Map<ResultReader, unknown[]>>();

/** For a readOnly cache: maps cached rows once, and gives everyone the same frozen objects in a list of their own. */
export function sharedObjects(result: QueryResult, reader: ResultReader, map: () => unknown[]): unknown[] {
  const known = shared.get(result)?.get(reader);
  if (known) return known.slice();
  const objects = map();
  freezeAll(objects);
  shared.set(result, (shared.get(result) ?? new Map<ResultReader, unknown[]>()).set(reader, objects));
  return objects.slice();
}

function freezeAll(objects: readonly unknown[]): void {
  const pending = [...objects];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || Object.isFrozen(value)) continue;
    Object.freeze(value);
    const inner = value instanceof Set ? value : Object.values(value);
    for (const item of inner) pending.push(item);
  }
}
