import { types } from 'node:util';
import { defineData } from '../types/properties.js';

type Read = () => Promise<unknown>;

const lazyProperties = new WeakMap<object, Map<string, Read>>();

export interface LazySource {
  load(): Promise<unknown>;
  cancel(): void;
}

/**
 * Makes a property a promise that loads on first read. It is not enumerable, so JSON.stringify, spreading and
 * loggers pass it by, and its state lives outside the object, which may therefore be frozen.
 */
export function defineLazy(owner: object, name: string, source: LazySource, aggressive: boolean): void {
  const siblings = lazyProperties.get(owner) ?? new Map<string, Read>();
  let promise: Promise<unknown> | undefined;
  const read: Read = () => {
    if (!promise) {
      promise = source.load();
      // The next read tries again. This also keeps a read that nobody awaits from ending the process.
      promise.catch(() => {
        promise = undefined;
      });
    }
    return promise;
  };
  lazyProperties.set(owner, siblings.set(name, read));
  Object.defineProperty(owner, name, {
    enumerable: false,
    configurable: true,
    get() {
      if (aggressive) for (const readSibling of siblings.values()) readSibling();
      return read();
    },
    set(value: unknown) {
      defineData(owner, name, value);
      siblings.delete(name);
      source.cancel();
    },
  });
}

/**
 * Loads every lazy property that can be reached from a result, and resolves to that result. The properties stay
 * promises, but JSON.stringify shows their values from then on.
 */
export async function loadAll<T>(result: T): Promise<T> {
  const objects = new Set<object>();
  const visit = (value: unknown): void => {
    if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) objects.add(value);
  };
  visit(result);
  for (const object of objects) {
    if (types.isMap(object) || types.isSet(object)) object.forEach(visit);
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object))) visit(value);
    const properties = lazyProperties.get(object);
    for (const [name, read] of properties ?? []) {
      const promise = read();
      const value = await promise;
      visit(value);
      Object.defineProperty(promise, 'toJSON', { value: () => value, configurable: true });
      if (properties?.has(name)) Reflect.defineProperty(object, name, { enumerable: true });
    }
  }
  return result;
}
