import {
  type ColumnValues,
  type ConnectionEffects,
  columnOrigins,
  columnValues,
  connectionEffects,
  type Expression,
  type Repetition,
  repetitionsIn,
  type SqlFacts,
  type SqlTree,
  treeOf,
  type ValuePlace,
  valuePlaces,
} from '@typebatis/sql';
import { spellValues } from '../cache/entry-key.js';
import { tableNameOf } from '../catalog/catalog.js';
import { BoundedMap } from '../collections/bounded-map.js';
import type { TableName } from '../driver/catalog-reader.js';
import type { Dialect } from '../driver/dialect.js';
import type { BoundValue } from '../driver/raw-values.js';
import { unmarked } from '../types/marked-value.js';

/** A column that a value is compared with: the first of these that exists. */
export type ComparedColumn = readonly { readonly table: TableName; readonly column: string }[];

/** A `ValuePlace` that does not keep the tree alive. */
export interface Place extends Omit<ValuePlace, 'group' | 'columns'> {
  readonly columns: readonly ComparedColumn[];
}

/** Whether a value goes straight into a column, and meets nothing else. */
export const isOnlyStored = (place: Place | undefined): boolean =>
  place?.role === 'stored' && !place.chosen && place.columns.length === 0;

/** `ColumnValues` that do not keep the tree alive. */
export interface ColumnUse extends Omit<ColumnValues, 'table'> {
  readonly table: TableName;
}

/** Which of a text's values meet an integer column, by position. See `pipeline/plain-integers.ts`. */
interface IntegerColumns {
  /** `undefined` if none does. */
  readonly plain: readonly boolean[] | undefined;
  /** The largest integer that may go without its type, or 0. */
  readonly largest: readonly number[];
  readonly schemaVersion: number;
}

/** The SQL with repeated expressions written once, and the positions of the values that it still takes. */
export interface Shortened {
  readonly text: string;
  readonly kept: readonly number[];
}

/** A batch merges calls of one insert into a text with the rows of all. This says what that text was made of. */
export interface Merger {
  readonly oneCall: SqlText;
  readonly calls: number;
}

const NONE: readonly never[] = Object.freeze([]);
const SHORTENED_PER_TEXT = 8;

/** One of a statement's SQL texts, with what it tells. */
export class SqlText {
  readonly text: string;
  readonly segments: readonly string[];
  /** Set for a merged insert. Parsing it would cost far more than sending it, so all is derived from one call. */
  readonly merger: Merger | undefined;
  readonly facts: SqlFacts;
  readonly effects: ConnectionEffects;
  /** The `typeof` of each value with which `strict` last found no fault, and the schema that it went by. */
  accepted: { readonly types: readonly string[]; readonly schemaVersion: number } | undefined;
  integerColumns: IntegerColumns | undefined;
  readonly #dialect: Dialect;
  readonly #repetitions: readonly Repetition[];
  #shortened: BoundedMap<string, Shortened> | undefined;
  #places: readonly (Place | undefined)[] | undefined;
  #onlyStores: boolean | undefined;
  #columnUses: readonly ColumnUse[] | undefined;

  constructor(text: string, facts: SqlFacts, segments: readonly string[], dialect: Dialect, merger?: Merger) {
    this.text = text;
    this.facts = facts;
    this.merger = merger;
    this.effects = merger?.oneCall.effects ?? connectionEffects(segments, dialect);
    this.segments = segments;
    this.#dialect = dialect;
    this.#repetitions = segments.length > 2 && !merger ? repetitionsIn(treeOf(segments, dialect)) : NONE;
  }

  get places(): readonly (Place | undefined)[] {
    const { merger } = this;
    this.#places ??= merger ? mergedPlaces(merger) : placesIn(treeOf(this.segments, this.#dialect));
    return this.#places;
  }

  /** Whether all its values are only stored, as in a plain insert. */
  get onlyStores(): boolean {
    this.#onlyStores ??= this.merger?.oneCall.onlyStores ?? this.places.every(isOnlyStored);
    return this.#onlyStores;
  }

  get columnUses(): readonly ColumnUse[] {
    const { merger } = this;
    this.#columnUses ??= merger
      ? merger.oneCall.columnUses.map((use) => ({ ...use, positions: mergedPositions(merger, use.positions) }))
      : columnUsesIn(treeOf(this.segments, this.#dialect));
    return this.#columnUses;
  }

  /** `undefined` unless an expression is repeated with the same values. Without values, each counts as repeated. */
  shortened(values: readonly BoundValue[] | undefined): Shortened | undefined {
    if (this.#repetitions.length === 0) return undefined;
    const spell = (positions: readonly number[]): string | undefined =>
      spellValues(positions.map((at) => unmarked(values?.[at] ?? null)));
    const holds = this.#repetitions.map((each) => spell(each.values) === (spell(each.originals) ?? null));
    if (!holds.includes(true)) return undefined;
    this.#shortened ??= new BoundedMap(SHORTENED_PER_TEXT);
    const key = holds.join();
    const repetitions = this.#repetitions.filter((_, at) => holds[at]);
    return (
      this.#shortened.get(key) ??
      this.#shortened.set(key, shorten(treeOf(this.segments, this.#dialect), repetitions, this.#dialect))
    );
  }
}

/** Where a merged insert has the values that one call has at these positions. */
export function mergedPositions({ oneCall, calls }: Merger, positions: readonly number[]): number[] {
  const width = oneCall.segments.length - 1;
  const merged: number[] = [];
  for (let call = 0; call < calls; call++) for (const at of positions) merged.push(call * width + at);
  return merged;
}

function mergedPlaces({ oneCall: { places, segments }, calls }: Merger): (Place | undefined)[] {
  const width = segments.length - 1;
  const merged: (Place | undefined)[] = [];
  for (let at = 0; at < calls * width; at++) merged.push(places[at % width]);
  return merged;
}

function columnUsesIn(tree: SqlTree): ColumnUse[] {
  return columnValues(tree).map((use) => ({ ...use, table: tableNameOf(use.table, tree.syntax) }));
}

function placesIn(tree: SqlTree): (Place | undefined)[] {
  const known = new Map<Expression, ComparedColumn>();
  const resolve = (reference: Expression): ComparedColumn => {
    const origins =
      known.get(reference) ??
      columnOrigins(reference, tree).map(({ table, column }) => ({ table: tableNameOf(table, tree.syntax), column }));
    known.set(reference, origins);
    return origins;
  };
  return valuePlaces(tree).map((place) => {
    if (!place) return undefined;
    const { role, chosen, anchored, meetsNumber, columns } = place;
    return { role, chosen, anchored, meetsNumber, columns: columns.map(resolve) };
  });
}

function shorten({ tokens }: SqlTree, repetitions: readonly Repetition[], dialect: Dialect): Shortened {
  const replaced = new Map<number, Repetition>();
  const twins = new Map<number, number>();
  const firstTwin = (at: number): number => {
    const twin = twins.get(at);
    return twin === undefined ? at : firstTwin(twin);
  };
  for (const repetition of repetitions) {
    if (repetition.item !== undefined) replaced.set(repetition.first, repetition);
    else {
      for (const [i, at] of repetition.values.entries()) {
        const [a, b] = [firstTwin(at), firstTwin(repetition.originals[i] ?? at)];
        if (a !== b) twins.set(Math.max(a, b), Math.min(a, b));
      }
    }
  }
  const numbers = new Map<number, number>();
  let text = '';
  let skipTo = -1;
  for (const [at, token] of tokens.entries()) {
    if (at <= skipTo) continue;
    const repetition = replaced.get(at);
    if (repetition) {
      text += ` ${repetition.item} `;
      skipTo = repetition.last;
    } else if (token.kind === 'value') {
      const position = firstTwin(token.segment);
      const number = numbers.get(position) ?? numbers.size;
      numbers.set(position, number);
      text += dialect.placeholder(number);
    } else text += token.text;
  }
  return { text, kept: [...numbers.keys()] };
}
