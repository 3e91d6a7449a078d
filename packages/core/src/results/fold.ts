import type { RawRow } from '../driver/raw-values.js';
import { hasValue } from './labels.js';
import type { Join, Node } from './tree.js';

/** One future object: its first row, and its children for each join of its node. */
export interface Entry {
  readonly node: Node;
  readonly row: RawRow;
  readonly children: (Group | undefined)[];
}

/** Siblings in the order of their first rows. */
export class Group {
  readonly entries: Entry[] = [];
  #byKey: Map<unknown, Entry> | undefined;
  #firstKey: unknown;

  add(node: Node, row: RawRow, key: unknown): void {
    let entry = key === undefined ? undefined : key === this.#firstKey ? this.entries[0] : this.#byKey?.get(key);
    if (!entry) {
      entry = { node, row, children: [] };
      // Most associations never see a second key, and so need no map.
      if (this.entries.push(entry) === 1) this.#firstKey = key;
      else if (key !== undefined) {
        this.#byKey ??= new Map();
        this.#byKey.set(key, entry);
      }
    }
    addChildren(entry, row);
  }
}

/** The key of an association that has none: it wraps what the parent's rows bring. */
const SOLE = Symbol('sole');

function addChildren({ node: { joins }, children }: Entry, row: RawRow): void {
  for (let i = 0; i < joins.length; i++) {
    const { child, notNull, relation } = joins[i] as Join;
    if (!child) continue;
    const node = child.choose?.(row) ?? child;
    if (!hasValue(row, notNull ?? child.presence)) continue;
    const group = children[i] ?? new Group();
    children[i] = group;
    group.add(node, row, node.keyOf(row) ?? (relation.container === 'one' ? SOLE : undefined));
  }
}

/** Groups rows into objects, to any depth, in one pass. */
export function fold(root: Node, rows: readonly RawRow[]): readonly Entry[] {
  const group = new Group();
  for (const row of rows) {
    const node = root.choose?.(row) ?? root;
    group.add(node, row, node.keyOf(row));
  }
  return group.entries;
}
