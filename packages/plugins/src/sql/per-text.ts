import type { Dialect } from 'typebatis';

const MAX_TEXTS = 1000;
/** Long texts, such as inserts of many rows, must not fill the memory. */
const MAX_CHARACTERS = 2_000_000;

type Analyse<T> = (segments: readonly string[], dialect: Dialect) => T;

/** Runs an analysis once for each SQL text, and forgets the texts that were used least recently. */
export function perText<T extends object | boolean>(analyse: Analyse<T>): Analyse<T> {
  const byIdentity = new WeakMap<readonly string[], { dialect: string; result: T }>();
  const byText = new Map<string, T>();
  let characters = 0;
  return (segments, dialect) => {
    const known = byIdentity.get(segments);
    if (known?.dialect === dialect.name) return known.result;
    const key = dialect.name + JSON.stringify(segments);
    const result = byText.get(key) ?? analyse(segments, dialect);
    if (!byText.delete(key)) characters += key.length;
    byText.set(key, result);
    for (const oldest of byText.keys()) {
      if (oldest === key || (byText.size <= MAX_TEXTS && characters <= MAX_CHARACTERS)) break;
      byText.delete(oldest);
      characters -= oldest.length;
    }
    byIdentity.set(segments, { dialect: dialect.name, result });
    return result;
  };
}
