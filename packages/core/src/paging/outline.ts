import type { DialectName } from '../driver/dialect.js';
import { tokenize } from '../sql/lexer.js';
import { nestTokens, type TokenNode } from '../sql/token-tree.js';
import type { Fragment } from './fragment.js';

/** SQL by nesting level. */
export interface Outline {
  readonly items: readonly TokenNode[];
  /** The comments before the first item, which may be hints. */
  readonly lead: Fragment;
  /** The SQL from the first of these items to the last, as written. */
  text(items: readonly TokenNode[]): Fragment;
}

/** `undefined` when brackets or quotes are left open. */
export function outlineOf(segments: readonly string[], dialect: DialectName): Outline | undefined {
  const tokens = tokenize(segments, dialect);
  const items = nestTokens(tokens, dialect);
  if (!items || tokens.some(({ kind, unterminated }) => unterminated && kind !== 'comment')) return undefined;
  const between = (start = 0, end = 0): Fragment =>
    tokens.slice(start, end).map((token) => (token.kind === 'value' ? token.segment : token.text));
  return {
    items,
    lead: between(0, items[0]?.first),
    text: (some) => between(some[0]?.first, (some.at(-1)?.last ?? -1) + 1),
  };
}
