import { analyseSql, type InsertShape, type SqlFacts, type Syntax, syntaxOf } from '@typebatis/sql';
import { BoundedMap } from '../collections/bounded-map.js';
import type { Dialect } from '../driver/dialect.js';
import { writePlaceholders } from '../sql/sql.js';
import { SqlText } from './sql-text.js';

type Repeatable = NonNullable<InsertShape['repeatable']>;

const TEXTS_PER_STATEMENT = 128;
/** A longer text is a bulk statement, which is kept only for as long as its segments are. */
const LONGEST_KEPT = 64 * 1024;
/** Merged inserts are kept apart, however long, since every large batch has the same full chunks. */
const MERGED_KEPT = 8;

/** Remembers the texts that one statement has rendered, so that each is written and analysed once. */
export class SqlTexts {
  readonly syntax: Syntax;
  /** How many integers the statement has bound for want of the catalog, since that was last read for it. */
  typedIntegers = 0;
  readonly #dialect: Dialect;
  readonly #writes: boolean;
  readonly #known = new BoundedMap<string, SqlText>(TEXTS_PER_STATEMENT);
  #merged: BoundedMap<string, SqlText> | undefined;
  readonly #bySegments = new WeakMap<readonly string[], SqlText>();

  /** `writes` is what the statement is declared to do, which its SQL may not show. */
  constructor(dialect: Dialect, writes: boolean) {
    this.syntax = syntaxOf(dialect);
    this.#dialect = dialect;
    this.#writes = writes;
  }

  of(segments: readonly string[]): SqlText {
    const same = this.#bySegments.get(segments);
    if (same) return same;
    const text = writePlaceholders(segments, this.#dialect);
    const entry = this.#known.get(text) ?? new SqlText(text, this.#analyse(segments), segments, this.#dialect);
    if (text.length <= LONGEST_KEPT) this.#known.set(text, entry);
    this.#bySegments.set(segments, entry);
    return entry;
  }

  /** The segments of an insert that has the rows of several calls. `tail` follows the rows, and binds nothing. */
  merged(repeatable: Repeatable, calls: number, tail = ''): readonly string[] {
    const oneCall = this.of(repeat(repeatable, 1, tail));
    const key = `${calls} ${oneCall.text}`;
    this.#merged ??= new BoundedMap(MERGED_KEPT);
    const known = this.#merged.get(key);
    if (known) return known.segments;
    const segments = repeat(repeatable, calls, tail);
    const text = writePlaceholders(segments, this.#dialect);
    const entry = new SqlText(text, oneCall.facts, segments, this.#dialect, { oneCall, calls });
    this.#bySegments.set(segments, this.#merged.set(key, entry));
    return segments;
  }

  #analyse(segments: readonly string[]): SqlFacts {
    const facts = analyseSql(segments, this.#dialect);
    if (facts.writes || !this.#writes) return facts;
    return { ...facts, writes: true, needsPrimary: true, cacheable: false, writtenTables: 'all', shownWrites: [] };
  }
}

function repeat({ head, rows: [opening, ...rest] }: Repeatable, calls: number, tail: string): string[] {
  const segments = [head];
  for (let i = 0; i < calls; i++) segments.push(`${segments.pop()}${i > 0 ? ', ' : ''}${opening}`, ...rest);
  segments.push(segments.pop() + tail);
  return segments;
}
