import type { Dialect, Token } from 'typebatis';
import { giveUp } from './unreadable.js';

export type DialectName = Dialect['name'];

/** A significant token, or a whole bracketed group. */
export interface Node {
  readonly token: Token;
  /** The keyword in lower case, or the symbol; `''` for what can be neither, such as the second word of `t.from`. */
  readonly key: string;
  /** The positions of its first and last token. */
  readonly first: number;
  readonly last: number;
  readonly inner?: Nodes;
}

export type Nodes = readonly Node[];

const MAX_DEPTH = 200;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']' };

export function treeOf(tokens: readonly Token[], dialect: DialectName): Nodes {
  const open: { outer: Node[]; bracket: Node }[] = [];
  let nodes: Node[] = [];
  for (const [at, token] of tokens.entries()) {
    if (token.kind === 'space' || token.kind === 'comment') continue;
    const node = { token, key: keyOf(token, tokens[at - 1], dialect), first: at, last: at };
    if (node.key === '(' || node.key === '[') {
      if (open.push({ outer: nodes, bracket: node }) > MAX_DEPTH) giveUp('its brackets nest too deeply');
      nodes = [];
    } else if (node.key === ')' || node.key === ']') {
      const group = open.pop();
      if (!group || CLOSERS[group.bracket.key] !== node.key) giveUp('its brackets do not match');
      group.outer.push({ ...group.bracket, last: at, inner: nodes });
      nodes = group.outer;
    } else nodes.push(node);
  }
  return open.length === 0 ? nodes : giveUp('its brackets do not match');
}

function keyOf(token: Token, touching: Token | undefined, dialect: DialectName): string {
  if (token.kind === 'symbol') return token.text;
  const isName = touching?.text === '.' || (dialect === 'mysql' && touching?.text === '@');
  return token.kind === 'word' && !isName ? lowerCase(token.text) : '';
}

/** As databases do it: ASCII letters only. */
export function lowerCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function isName(node: Node | undefined): node is Node {
  return node?.token.kind === 'word' || node?.token.kind === 'quoted';
}

/** The name that a bare or quoted token spells. */
export function spelling({ kind, text }: Token): string {
  const quote = text.slice(-1);
  return kind === 'quoted' ? text.slice(1, -1).replaceAll(quote + quote, quote) : text;
}

/** A name in the form in which equal names are the same text. */
export function foldName(token: Token, dialect: DialectName): string {
  return dialect === 'postgres' && token.kind === 'quoted' ? spelling(token) : lowerCase(spelling(token));
}

/** A name from a plugin's options, in the same form. */
export function foldOption(name: string, dialect: DialectName): string {
  return dialect === 'postgres' ? name : lowerCase(name);
}

export function splitAt(nodes: Nodes, separator: string): Nodes[] {
  const parts: Node[][] = [[]];
  for (const node of nodes) {
    if (node.key === separator) parts.push([]);
    else parts.at(-1)?.push(node);
  }
  return nodes.length > 0 ? parts : [];
}

/** The parts of `a.b.c`, when the nodes are nothing else. */
export function dottedName(nodes: Nodes): Nodes | undefined {
  const fits = nodes.length % 2 === 1 && nodes.every((node, i) => (i % 2 === 0 ? isName(node) : node.key === '.'));
  return fits ? nodes.filter((_, i) => i % 2 === 0) : undefined;
}
