import type { RawRow } from '../driver/raw-values.js';
import { MappingError } from '../errors/call-errors.js';
import { assignData } from '../types/properties.js';
import type { RelationPlan } from './plan.js';
import { holderAt } from './property-paths.js';
import type { Node } from './tree.js';

/** Stands for an object whose schema or constructor needs relations that may not be loaded yet. */
export class Draft {
  readonly node: Node;
  readonly row: RawRow;
  readonly checked: boolean;
  state: 'waiting' | 'making' | 'made' = 'waiting';
  value: unknown;

  constructor(node: Node, row: RawRow, checked: boolean) {
    this.node = node;
    this.row = row;
    this.checked = checked;
  }
}

interface Link {
  readonly relation: RelationPlan;
  readonly children: readonly unknown[];
}

/** What a relation's property holds. Each owner gets a list of its own. */
export function valueOfRelation({ container, absent }: RelationPlan, children: readonly unknown[]): unknown {
  if (container === 'one') return children.at(-1) ?? absent;
  return container === 'set' ? new Set(children) : children.slice();
}

function assign(owner: unknown, relation: RelationPlan, children: readonly unknown[]): void {
  const { ownerType, path } = relation;
  assignData(holderAt(owner as object, ownerType, path), path.at(-1) as string, valueOfRelation(relation, children));
}

const isDraft = (value: unknown): value is Draft => value instanceof Draft;

/** Gives owners their children: at once, or where a draft is involved, children first at the end. */
export class Assembly {
  readonly #links = new Map<unknown, Link[]>();

  attach(owner: unknown, relation: RelationPlan, children: readonly unknown[]): void {
    if (isDraft(owner) || children.some(isDraft)) this.#postpone(owner, { relation, children });
    else assign(owner, relation, children);
  }

  /** Makes every draft, and replaces those in the lists by their objects. */
  finish(lists: Iterable<unknown[]>): void {
    for (const owner of [...this.#links.keys()].reverse()) if (!isDraft(owner)) this.#settle(owner);
    for (const list of lists) for (let i = 0; i < list.length; i++) list[i] = this.#settle(list[i]);
    for (const owner of this.#links.keys()) this.#settle(owner);
  }

  #postpone(owner: unknown, link: Link): void {
    const links = this.#links.get(owner);
    if (links) links.push(link);
    else this.#links.set(owner, [link]);
  }

  #take(owner: unknown): readonly Link[] {
    const links = this.#links.get(owner) ?? [];
    this.#links.delete(owner);
    return links;
  }

  #settle(value: unknown): unknown {
    if (isDraft(value)) return value.state === 'waiting' ? this.#make(value) : value.value;
    if (this.#links.size > 0) for (const link of this.#take(value)) this.#link(value, link);
    return value;
  }

  /** A back reference to an object that is still being made waits for it. */
  #link(owner: unknown, link: Link): void {
    if (isBlocked(link)) this.#postpone(owner, link);
    else assign(owner, link.relation, this.#childrenOf(link));
  }

  #childrenOf(link: Link): unknown[] {
    if (!isBlocked(link)) return link.children.map((child) => this.#settle(child));
    throw new MappingError(
      `${link.relation.label} closes a cycle, which neither a schema nor a constructor can take. Map it to a property of a class.`,
    );
  }

  #make(draft: Draft): unknown {
    const { node, row } = draft;
    const links = this.#take(draft);
    const given: unknown[] = [];
    draft.state = 'making';
    for (const link of links) {
      const { relation } = link;
      if (relation.argument !== undefined) given[relation.argument] = valueOfRelation(relation, this.#childrenOf(link));
    }
    const object = node.create(row, given);
    if (node.schema) for (const link of links) assign(object, link.relation, this.#childrenOf(link));
    draft.value = draft.checked ? node.check(object) : object;
    draft.state = 'made';
    if (!node.schema) for (const link of links) if (link.relation.argument === undefined) this.#link(object, link);
    return draft.value;
  }
}

function isBlocked({ children }: Link): boolean {
  return children.some((child) => isDraft(child) && child.state === 'making');
}
