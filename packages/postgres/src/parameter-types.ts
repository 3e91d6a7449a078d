import { BoundedMap, type BoundValue, type Query } from '@typebatis/core';
import { treeOf, valuePlaces } from '@typebatis/sql';
import {
  DECIMAL,
  FLOAT,
  INFERRED,
  INSTANT,
  INT4,
  INT8,
  isTextType,
  isWide,
  ownType,
  TEXT,
  typeBeside,
} from './own-types.js';

/** The parameter types of a Parse message. */
export type Types = readonly number[];

/** Whether the server takes the statement with these types. */
export type Trial = (types: Types) => Promise<boolean>;

/** A value that may need a type from us. */
interface Slot {
  readonly index: number;
  /**
   * - `always`: its place takes any type, and gives none
   * - `preferred`: inference would make it text, or round it, or fail. Its own type is right unless the server refuses it.
   * - `fallback`: it takes the type of what it meets, unless that is an integer too narrow for it
   */
  readonly need: 'always' | 'preferred' | 'fallback';
  /** A result column: integers are `bigint` as on the other databases, and a fraction comes back as a number. */
  readonly returned: boolean;
  readonly calculates: boolean;
  /** Slots of one group get their types together or not at all. */
  readonly group: number;
}

const NONE: readonly never[] = Object.freeze([]);
/** Further groups share the fate of earlier ones, which bounds the number of trials. */
const MOST_GROUPS = 8;
const FALLBACKS = 1 << MOST_GROUPS;
const REMEMBERED = 32;

/**
 * Chooses the parameter types of one SQL text. A value without a type takes the one that its place demands, so 5 can
 * be compared with a text column. Where the place demands none, the value gets the type that it would have as a
 * literal. Only the server knows whether that fits the rest of the statement, so it is asked, once.
 */
export class ParameterTypes {
  readonly #slots: readonly Slot[];
  readonly #proven = new BoundedMap<string, Types>(REMEMBERED);

  constructor(text: string) {
    this.#slots = slotsIn(text);
  }

  /** Whether every value takes its type from its place, as in a plain insert. */
  get areAllInferred(): boolean {
    return this.#slots.length === 0;
  }

  /** `undefined` if the server must be asked first, through `negotiate`. */
  known(query: Query): Types | undefined {
    const { values, forms } = query;
    let plain = true;
    for (const { index, need } of this.#slots) {
      const type = ownType(values[index] ?? null, forms?.[index]);
      if (need === 'always' || (need === 'preferred' ? !isTextType(type) : isWide(type))) plain = false;
    }
    if (plain) return NONE;
    const own = this.#ownTypes(query);
    const certain = this.#slots.every(({ index, need }) => need === 'always' || own[index] === INFERRED);
    return certain ? own : this.#proven.get(own.join());
  }

  /** Finds the types nearest to the values' own that the server takes. If it takes none, the statement will say why. */
  async negotiate(query: Query, trial: Trial): Promise<Types> {
    const own = this.#ownTypes(query);
    // A Date that is subtracted from a `date` counts as a day, so there too its own type comes second.
    const bitOf = ({ need, group, calculates, index }: Slot): number =>
      need === 'fallback' || (calculates && own[index] === INSTANT) ? FALLBACKS : 1 << (group % MOST_GROUPS);
    const open = this.#slots.filter(({ need, index }) => need !== 'always' && own[index] !== INFERRED);
    const all = open.reduce((mask, slot) => mask | bitOf(slot), 0);
    const preferred = [...new Set(open.map(bitOf))].filter((bit) => bit !== FALLBACKS);
    const typesOf = (mask: number): Types => {
      const types = [...own];
      for (const slot of open) if (!(mask & bitOf(slot))) types[slot.index] = INFERRED;
      return types;
    };
    const answers = new Map<number, boolean>();
    const takes = async (mask: number): Promise<boolean> => {
      answers.set(mask, answers.get(mask) ?? (await trial(typesOf(mask))));
      return answers.get(mask) === true;
    };
    for (let mask of [all, 0, ...preferred.map((bit) => all & ~bit)].flatMap((each) => [
      each & ~FALLBACKS,
      each | (all & FALLBACKS),
    ])) {
      if (!(await takes(mask))) continue;
      for (const bit of preferred) if (await takes(mask | bit)) mask |= bit;
      return this.#proven.set(own.join(), typesOf(mask));
    }
    return typesOf(all & ~FALLBACKS);
  }

  /** For a statement that is only described, and so has no values. */
  async guess(trial: Trial): Promise<Types> {
    const preferred = this.#slots.filter(({ need }) => need === 'preferred');
    const inferred = this.#ownTypes({ values: NONE });
    if (preferred.length === 0) return inferred;
    for (const type of [INFERRED, INT4, INSTANT]) {
      const types = [...inferred];
      for (const { index } of preferred) types[index] = type;
      if (await trial(types)) return types;
    }
    return inferred;
  }

  /** The server has refused types that it once took, so a table may have changed. */
  forget(): void {
    this.#proven.clear();
  }

  #ownTypes({ values, forms }: Pick<Query, 'values' | 'forms'>): number[] {
    const types: number[] = new Array((this.#slots.at(-1)?.index ?? -1) + 1).fill(INFERRED);
    const typed = new Map<number, number>();
    const texts: Slot[] = [];
    for (const slot of this.#slots) {
      const { index, need, returned, group } = slot;
      const value = values[index] ?? null;
      const type = returned ? returnedType(value, ownType(value, forms?.[index])) : ownType(value, forms?.[index]);
      if (need === 'always' || (need === 'fallback' && isWide(type))) types[index] = type;
      else if (need === 'preferred' && !isTextType(type)) {
        types[index] = type;
        typed.set(group, type);
      } else if (need === 'preferred' && value !== null) texts.push(slot);
    }
    const textual = new Set<number>();
    for (const { index, group } of texts) {
      const type = typeBeside(values[index] ?? null, typed.get(group) ?? TEXT);
      if (type === undefined) textual.add(group);
      else types[index] = type;
    }
    // Beside text of another form, as in `coalesce(10, 'none')`, all are text.
    for (const { index, need, group } of this.#slots)
      if (need === 'preferred' && textual.has(group)) types[index] = INFERRED;
    return types;
  }
}

function returnedType(value: BoundValue, own: number): number {
  return own === INT4 ? INT8 : own === DECIMAL && typeof value === 'number' ? FLOAT : own;
}

function slotsIn(text: string): Slot[] {
  const tree = treeOf([text], 'postgres');
  const groups = new Map<object, number>();
  const [first] = tree.statements;
  const isPlainSelect =
    tree.queries.length === 1 && first?.kind === 'query' && first.arms.length === 1 && first.arms[0]?.kind === 'select';
  return valuePlaces(tree).flatMap((place, index): Slot[] => {
    if (!place) return [];
    const { role, chosen, anchored } = place;
    if (!chosen && (role === 'stored' || role === 'fixed')) return [];
    const returned = role === 'returned';
    const always = !chosen && (role === 'typeless' || (returned && isPlainSelect));
    const need = always ? 'always' : anchored ? 'fallback' : 'preferred';
    if (need === 'preferred' && !groups.has(place.group)) groups.set(place.group, groups.size);
    return [
      { index, need, returned, calculates: role === 'arithmetic' && !chosen, group: groups.get(place.group) ?? 0 },
    ];
  });
}
