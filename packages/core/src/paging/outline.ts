import type { DialectName } from '../driver/dialect.js';
import { type Token, tokenize } from '../sql/lexer.js';
import { isSignificant, keywordOf } from '../sql/tokens.js';
import type { Fragment } from './fragment.js';

/** A significant token, or a whole bracketed group. */
export interface Item {
  readonly token: Token;
  /** The keyword or symbol; `''` for a word that can only be a name, such as the second in `t.limit`. */
  readonly key: string;
  /** Positions among all tokens; `end` is exclusive. */
  readonly start: number;
  readonly end: number;
  readonly inner?: readonly Item[];
}

/** SQL by nesting level. */
export interface Outline {
  readonly items: readonly Item[];
  /** The comments before the first item, which may be hints. */
  readonly lead: Fragment;
  /** The SQL from the first of these items to the last, as written. */
  text(items: readonly Item[]): Fragment;
}

/** `undefined` when brackets or quotes are left open. */
export function outlineOf(segments: readonly string[], dialect: DialectName): Outline | undefined {
  const tokens = tokenize(segments, dialect);
  const open: { outer: Item[]; bracket: Item }[] = [];
  let items: Item[] = [];
  for (const [start, token] of tokens.entries()) {
    if (!isSignificant(token)) continue;
    if (token.unterminated) return undefined;
    const previous = items.at(-1)?.key;
    const isName = token.kind === 'word' && (previous === '.' || previous === 'as' || tokens[start - 1]?.text === '@');
    const item = { token, key: isName ? '' : keywordOf(token), start, end: start + 1 };
    if (item.key === '(' || item.key === '[') {
      open.push({ outer: items, bracket: item });
      items = [];
    } else if (item.key === ')' || item.key === ']') {
      const group = open.pop();
      if (!group) return undefined;
      group.outer.push({ ...group.bracket, end: item.end, inner: items });
      items = group.outer;
    } else items.push(item);
  }
  if (open.length > 0) return undefined;
  const between = (start = 0, end = 0): Fragment =>
    tokens.slice(start, end).map((token) => (token.kind === 'value' ? token.segment : token.text));
  return { items, lead: between(0, items[0]?.start), text: (some) => between(some[0]?.start, some.at(-1)?.end) };
}

export function splitAtCommas(items: readonly Item[]): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (item.key === ',') parts.push([]);
    else parts.at(-1)?.push(item);
  }
  return items.length > 0 ? parts : [];
}

/** Whether the test holds for an item at any depth. */
export function anywhere(items: readonly Item[], test: (item: Item, previous: Item | undefined) => boolean): boolean {
  return items.some((item, i) => test(item, items[i - 1]) || (item.inner !== undefined && anywhere(item.inner, test)));
}
