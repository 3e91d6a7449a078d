import type { ColumnKind, ColumnType, RawRow } from '@typebatis/core';

const type = (kind: ColumnKind, jdbcType: string): ColumnType => ({ kind, jdbcType });
const UNKNOWN = type('unknown', 'OTHER');

/** The first match decides. The loose patterns at the end follow SQLite's own rules of affinity. */
const RULES: readonly (readonly [RegExp, ColumnType])[] = [
  [/^(?:bool|boolean|bit|(?:tinyint|bit) ?\(1\))$/, type('boolean', 'BOOLEAN')],
  [/^(?:datetime|timestamp)/, type('datetime', 'TIMESTAMP')],
  [/^date\b/, type('date', 'DATE')],
  [/^time\b/, type('time', 'TIME')],
  [/^json/, type('json', 'OTHER')],
  [/^uuid\b/, type('uuid', 'OTHER')],
  [/^(?:decimal|numeric)/, type('decimal', 'DECIMAL')],
  [/big ?int|\bint8\b/, type('bigint', 'BIGINT')],
  [/^tinyint/, type('integer', 'TINYINT')],
  [/^smallint/, type('integer', 'SMALLINT')],
  [/\b(?:medium)?int(?:eger|\d)?\b/, type('integer', 'INTEGER')],
  [/char|clob|text/, type('text', 'VARCHAR')],
  [/blob|binary|bytea/, type('binary', 'BLOB')],
  [/real|floa|doub/, type('float', 'DOUBLE')],
];

const byDeclaration = new Map<string, ColumnType>();

/** The type of a column, from how its table declares it. An expression has no declaration. */
export function typeOf({ type: declared }: { readonly type: string | null }): ColumnType {
  if (declared === null) return UNKNOWN;
  let found = byDeclaration.get(declared);
  if (!found) {
    found = RULES.find(([pattern]) => pattern.test(declared.toLowerCase()))?.[1] ?? UNKNOWN;
    byDeclaration.set(declared, found);
  }
  return found;
}

/** Integers are read as bigints so that none is rounded. Any column may hold one, so every cell is looked at. */
export function narrowIntegers(rows: unknown[][]): RawRow[] {
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      if (typeof row[i] !== 'bigint') continue;
      const number = Number(row[i]);
      if (Number.isSafeInteger(number)) row[i] = number;
    }
  }
  return rows as unknown as RawRow[];
}
