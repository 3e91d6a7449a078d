import { randomBytes } from 'node:crypto';
import { type Query, RowLayout, StatementCache } from '@typebatis/core';
import type { ColumnTypes } from './columns.js';
import type { Link } from './link.js';
import type { ParameterTypes, Types } from './parameter-types.js';

export interface Prepared {
  /** Empty for the unnamed statement, which the next one replaces. */
  name: string;
  layout: RowLayout;
  /** The connection's epoch when the server last parsed this, or `UNPARSED`. */
  epoch: number;
  readonly parameters: ParameterTypes;
  /** The parameter types that it was last parsed with. */
  types: Types;
  /** How often it has been sent for parsing, and which of those times gave `layout`. */
  parses: number;
  described: number;
}

export const UNPARSED = -1;

// Behind a connection pooler, other processes' statements may live in the same session.
const PREFIX = `typebatis_${randomBytes(6).toString('hex')}_`;
let count = 0;

/** A name for a statement or portal that no other has. */
export const uniqueName = (): string => PREFIX + count++;

function unparsed(name: string, parameters: ParameterTypes): Prepared {
  return { name, layout: RowLayout.EMPTY, epoch: UNPARSED, parameters, types: [], parses: 0, described: 0 };
}

/** The named statements of one connection. */
export class Statements {
  readonly #link: Link;
  readonly #types: ColumnTypes;
  readonly #byText: StatementCache<Prepared>;
  readonly #names = new Set<string>();

  constructor(link: Link, types: ColumnTypes, limit: number) {
    this.#types = types;
    this.#link = link;
    this.#byText = new StatementCache(limit, (prepared) => {
      this.#close(prepared.name);
      // A call in flight may yet parse it again, and nobody would close that name a second time.
      prepared.name = '';
    });
  }

  entryFor({ text, oneCall, reuse }: Query): Prepared {
    const cached = reuse ? this.#byText.get(text) : undefined;
    if (cached) return cached;
    // Behind a pooler a name would be unknown to the next session, so only our side of the statement is kept.
    const prepared = unparsed(reuse && !this.#link.pooler ? uniqueName() : '', this.#types.parametersOf(text, oneCall));
    if (reuse) this.#byText.set(text, prepared);
    if (prepared.name) this.#names.add(prepared.name);
    return prepared;
  }

  clear(): void {
    for (const name of this.#names) this.#close(name);
    this.#byText.clear();
  }

  #close(name: string): void {
    if (this.#names.delete(name)) this.#link.closeLater('S', name);
  }
}
