import type { DialectName } from '../driver/dialect.js';
import type { Token } from './lexer.js';
import { isSignificant, keywordOf } from './tokens.js';

/** A token that is no space or comment, or a whole group in round or square brackets. */
export interface TokenNode {
  /** For a group, its opening bracket. */
  readonly token: Token;
  /** The keyword in lower case, or the symbol; `''` for what can be neither, such as the second word of `t.from`. */
  readonly key: string;
  /** The positions of its first and last token. */
  readonly first: number;
  readonly last: number;
  readonly inner?: readonly TokenNode[];
}

const MAX_DEPTH = 200;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']' };

/** Nests tokens by their brackets. `undefined` when those do not match, or go more than 200 deep. */
export function nestTokens(tokens: readonly Token[], dialect: DialectName): readonly TokenNode[] | undefined {
  const open: { outer: TokenNode[]; bracket: TokenNode }[] = [];
  let nodes: TokenNode[] = [];
  for (const [at, token] of tokens.entries()) {
    if (!isSignificant(token)) continue;
    const node = { token, key: keyOf(token, tokens[at - 1], dialect), first: at, last: at };
    if (node.key === '(' || node.key === '[') {
      if (open.push({ outer: nodes, bracket: node }) > MAX_DEPTH) return undefined;
      nodes = [];
    } else if (node.key === ')' || node.key === ']') {
      const group = open.pop();
      if (!group || CLOSERS[group.bracket.key] !== node.key) return undefined;
      group.outer.push({ ...group.bracket, last: at, inner: nodes });
      nodes = group.outer;
    } else nodes.push(node);
  }
  return open.length === 0 ? nodes : undefined;
}

function keyOf(token: Token, touching: Token | undefined, dialect: DialectName): string {
  if (token.kind === 'symbol') return token.text;
  const isName = touching?.text === '.' || (dialect === 'mysql' && touching?.text === '@');
  // Databases fold ASCII letters only, whereas toLowerCase() would make a k of the Kelvin sign.
  return token.kind === 'word' && !isName ? token.text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : '';
}

export function splitAt(nodes: readonly TokenNode[], separator: string): TokenNode[][] {
  const parts: TokenNode[][] = [[]];
  for (const node of nodes) {
    if (node.key === separator) parts.push([]);
    else parts.at(-1)?.push(node);
  }
  return nodes.length > 0 ? parts : [];
}

/** Whether the test holds for a node at any depth. */
export function anywhere(
  nodes: readonly TokenNode[],
  test: (node: TokenNode, previous: TokenNode | undefined) => boolean,
): boolean {
  return nodes.some((node, i) => test(node, nodes[i - 1]) || (node.inner !== undefined && anywhere(node.inner, test)));
}

/** The token at this index, unless a group stands there. */
export function tokenAt(nodes: readonly TokenNode[], index: number): Token | undefined {
  const node = nodes[index];
  return node?.inner ? undefined : node?.token;
}

/** The inside of the round brackets at this index. */
export function groupAt(nodes: readonly TokenNode[], index: number): readonly TokenNode[] | undefined {
  const node = nodes[index];
  return node?.key === '(' ? node.inner : undefined;
}

/** The bare word in lower case, after a dot too, or the symbol at this index; `''` for anything else. */
export function wordAt(nodes: readonly TokenNode[], index: number): string {
  return keywordOf(tokenAt(nodes, index));
}
