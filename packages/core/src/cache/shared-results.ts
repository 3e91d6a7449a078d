import { types } from 'node:util';
import type { QueryResult } from '../driver/driver.js';
import type { ResultReader } from '../results/result-reader.js';

const shared = new WeakMap<QueryResult, Map<ResultReader, unknown[]>>();

/** `Object.freeze` does not stop these methods, so each frozen value gets ones of its own that refuse. */
const DATE_GUARDS = refusing(Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith('set')));
const SET_GUARDS = refusing(['add', 'delete', 'clear']);
const MAP_GUARDS = refusing(['set', 'delete', 'clear']);

/** For a readOnly cache: maps cached rows once, and gives everyone the same frozen objects in a list of their own. */
export function sharedObjects(result: QueryResult, reader: ResultReader, map: () => unknown[]): unknown[] {
  const known = shared.get(result)?.get(reader);
  if (known) return known.slice();
  const objects = map();
  if (!freezeAll(objects)) return objects;
  shared.set(result, (shared.get(result) ?? new Map<ResultReader, unknown[]>()).set(reader, objects));
  return objects.slice();
}

/** False when they hold bytes, which cannot be frozen. */
function freezeAll(objects: readonly unknown[]): boolean {
  let complete = true;
  const values = new Set(objects);
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue;
    if (ArrayBuffer.isView(value)) {
      complete = false;
      continue;
    }
    const guards = types.isDate(value)
      ? DATE_GUARDS
      : types.isSet(value)
        ? SET_GUARDS
        : types.isMap(value) && MAP_GUARDS;
    if (guards && Object.isExtensible(value)) Object.defineProperties(value, guards);
    Object.freeze(value);
    for (const item of types.isSet(value) || types.isMap(value) ? value.values() : Object.values(value)) {
      if (typeof item === 'object') values.add(item);
    }
  }
  return complete;
}

function refusing(methods: readonly string[]): PropertyDescriptorMap {
  const value = (): never => {
    throw new TypeError('This value is shared by a readOnly cache. Change a copy of it.');
  };
  return Object.fromEntries(methods.map((name) => [name, { value }]));
}
