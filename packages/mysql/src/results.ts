import { type QueryResult, type ResultSet, RowLayout } from '@typebatis/core';
import { typeOf } from './columns.js';
import type { Field, Header } from './native.js';

const NONE: readonly never[] = Object.freeze([]);

/** Builds a result from the arguments of mysql2's callback. `memo` keeps the columns of a reused statement. */
export function readResult(results: unknown, fields: unknown, memo: { layout: RowLayout }): QueryResult {
  if (fields === undefined) return fromHeader(results as Header);
  const first = (fields as unknown[])[0];
  if (first !== undefined && !Array.isArray(first)) return fromRows(results as unknown[][], fields as Field[], memo);

  // A procedure: its result sets, the OUT values as one more, and a closing header.
  const parts = results as unknown[];
  const [head, ...more] = (fields as (Field[] | undefined)[]).flatMap((list, i): ResultSet[] =>
    list ? [fromRows(parts[i] as unknown[][], list, i === 0 ? memo : { layout: RowLayout.EMPTY })] : [],
  );
  if (!head) return fromHeader(parts.at(-1) as Header);
  return { ...head, affected: head.rows.length, more: more.map(({ columns, rows }) => ({ columns, rows })) };
}

function fromRows(rows: unknown[][], fields: readonly Field[], memo: { layout: RowLayout }): QueryResult {
  const layout = memo.layout.updated(fields, typeOf);
  memo.layout = layout;
  return { columns: layout.columns, rows: layout.convert(rows), affected: rows.length };
}

function fromHeader({ affectedRows, insertId }: Header): QueryResult {
  // mysql2 reads the id as signed, but generated ones are never negative.
  const id = typeof insertId === 'string' ? BigInt.asUintN(64, BigInt(insertId)) : insertId || undefined;
  return { columns: NONE, rows: NONE, affected: Number(affectedRows), insertId: id };
}
