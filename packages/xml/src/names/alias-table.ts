import { ConfigurationError } from '@typebatis/core';
import type { Alias } from './type-aliases.js';

type Accept = (value: unknown) => boolean;

/** `com.acme.Outer$Inner` and `com.acme.Outer.Inner` are both `Inner`. */
export function simpleName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
}

const dotted = (name: string): string => name.replaceAll('$', '.');

/** Finds aliases by full or simple name, ignoring case unless only case tells two apart. */
export class AliasTable {
  readonly #bySimpleName = new Map<string, Alias[]>();

  constructor(aliases: readonly Alias[]) {
    for (const alias of aliases) {
      const key = simpleName(alias.name).toLowerCase();
      this.#bySimpleName.set(key, [...(this.#bySimpleName.get(key) ?? []), alias]);
    }
  }

  names(accept: Accept): string[] {
    return [...this.#bySimpleName.values()].flat().flatMap((alias) => (accept(alias.value) ? alias.name : []));
  }

  /** The alias that shares the longest ending with the name. Two different packages never match. */
  find(name: string, accept: Accept): Alias | undefined {
    const wanted = `.${dotted(name).toLowerCase()}`;
    const scored = (this.#bySimpleName.get(simpleName(name).toLowerCase()) ?? []).flatMap((alias) => {
      const own = `.${dotted(alias.name).toLowerCase()}`;
      if (!accept(alias.value) || !(wanted.endsWith(own) || own.endsWith(wanted))) return [];
      const sameCase = simpleName(alias.name) === simpleName(name);
      const score = [wanted.endsWith(own) ? own.length : 0, -alias.rank, Number(sameCase)];
      return { alias, score };
    });
    const compare = (a: number[], b: number[]): number => b.map((n, i) => n - (a[i] ?? 0)).find(Boolean) ?? 0;
    const [best, ...others] = scored.sort((a, b) => compare(a.score, b.score));
    if (!best) return undefined;
    const rival = others.find(
      ({ alias, score }) => compare(best.score, score) === 0 && alias.value !== best.alias.value,
    );
    if (!rival) return best.alias;
    const which =
      rival.alias.name === best.alias.name ? 'two things have that name' : `${best.alias.name} or ${rival.alias.name}`;
    throw new ConfigurationError(
      `The name ${name} is ambiguous: ${which}. Use full names, in the XML and in typeAliases: { 'com.acme.${simpleName(name)}': … }.`,
    );
  }
}
