import type { Token } from './lexer.js';
import { isSignificant, keywordOf } from './tokens.js';

/** A token, or what stands between a pair of parentheses. */
export type Item = Token | Item[];

const MAX_DEPTH = 200;

/** The statements in the tokens, nested by parentheses. Undefined for SQL that cannot be read for certain. */
export function nestTokens(tokens: readonly Token[]): Item[][] | undefined {
  const statements: Item[][] = [];
  const outer: Item[][] = [];
  let items: Item[] = [];
  for (const token of tokens) {
    if (token.kind === 'directive' || (token.unterminated && token.kind !== 'comment')) return undefined;
    if (!isSignificant(token)) continue;
    const symbol = keywordOf(token);
    if (symbol === '(') {
      if (outer.push(items) > MAX_DEPTH) return undefined;
      items = [];
    } else if (symbol === ')') {
      const parent = outer.pop();
      if (!parent) return undefined;
      parent.push(items);
      items = parent;
    } else if (symbol === ';' && outer.length === 0) {
      statements.push(items);
      items = [];
    } else items.push(token);
  }
  return outer.length > 0 ? undefined : [...statements, items].filter((statement) => statement.length > 0);
}

export function tokenAt(items: readonly Item[], index: number): Token | undefined {
  const item = items[index];
  return Array.isArray(item) ? undefined : item;
}

export function groupAt(items: readonly Item[], index: number): Item[] | undefined {
  const item = items[index];
  return Array.isArray(item) ? item : undefined;
}

/** The bare word in lower case, or the symbol, at this index; `''` for anything else. */
export function wordAt(items: readonly Item[], index: number): string {
  return keywordOf(tokenAt(items, index));
}
