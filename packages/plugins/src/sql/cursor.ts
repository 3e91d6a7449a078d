import { isName, type Node, type Nodes } from './tree.js';
import { giveUp } from './unreadable.js';

/** Whether a clause begins at this position. */
export type Boundary = (nodes: Nodes, at: number) => boolean;

/** A position within one level of a statement. */
export class Cursor {
  readonly #nodes: Nodes;
  #at = 0;

  constructor(nodes: Nodes) {
    this.#nodes = nodes;
  }

  get done(): boolean {
    return this.#at >= this.#nodes.length;
  }

  /** The last token that was taken. */
  get last(): number {
    return this.#nodes[this.#at - 1]?.last ?? this.fail();
  }

  peek(ahead = 0): Node | undefined {
    return this.#nodes[this.#at + ahead];
  }

  key(ahead = 0): string {
    return this.peek(ahead)?.key ?? '';
  }

  sees(boundary: Boundary): boolean {
    return boundary(this.#nodes, this.#at);
  }

  take(): Node {
    const node = this.peek() ?? this.fail();
    this.#at++;
    return node;
  }

  /** Takes these words, if all of them come next. */
  accept(...keys: string[]): boolean {
    const found = keys.every((key, i) => this.key(i) === key);
    if (found) this.#at += keys.length;
    return found;
  }

  expect(...keys: string[]): void {
    if (!this.accept(...keys)) this.fail();
  }

  /** Passes over any of these words. */
  skip(...keys: string[]): void {
    while (keys.includes(this.key())) this.#at++;
  }

  name(): Node {
    return isName(this.peek()) ? this.take() : this.fail();
  }

  dottedName(): Node[] {
    const parts = [this.name()];
    while (this.accept('.')) parts.push(this.name());
    return parts;
  }

  /** The inside of the round brackets that come next. */
  group(): Nodes {
    return (this.key() === '(' && this.take().inner) || this.fail();
  }

  until(boundary: Boundary): Nodes {
    const start = this.#at;
    while (!this.done && !this.sees(boundary)) this.#at++;
    return this.#nodes.slice(start, this.#at);
  }

  rest(): Nodes {
    return this.until(() => false);
  }

  finish(): void {
    if (!this.done) this.fail();
  }

  fail(): never {
    const node = this.peek();
    if (!node) return giveUp('it ends, or a clause ends, too early');
    // A string may be a secret.
    const shown =
      node.token.kind === 'string' || node.token.kind === 'value' ? `a ${node.token.kind}` : node.token.text;
    return giveUp(`${shown} is not understood where it stands`);
  }
}
