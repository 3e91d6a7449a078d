import { type Dialect, nestTokens, type Token, type TokenNode } from 'typebatis';
import { giveUp } from './unreadable.js';

export type DialectName = Dialect['name'];

export type Node = TokenNode;
export type Nodes = readonly Node[];

export function treeOf(tokens: readonly Token[], dialect: DialectName): Nodes {
  return nestTokens(tokens, dialect) ?? giveUp('its brackets do not match, or nest too deeply');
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
