import { type BoundValue, isSignificant, keywordOf, tokenize } from '@typebatis/core';

const TYPES = { boolean: 16, bytes: 17, integer: 20, text: 25, float: 701, instant: 1184, decimal: 1700 };
const NONE: readonly never[] = Object.freeze([]);
/** Spares most statements the lexer. */
const MAY_HAVE_SOME = /concat|\$\d+\s+is\s|^(?!\s*(?:insert|update|delete)\b).*?(?:select|,)\s*\$/is;
const BEFORE_OPERAND = new Set('( , select where and or not when on having'.split(' '));
const SET_OPERATORS = new Set(['union', 'intersect', 'except']);

/**
 * The positions of the values whose place gives PostgreSQL no type. It refuses those in `concat($1)` and `$1 is null`,
 * and takes a whole column of a select for text, so giving these a type spoils no statement that worked.
 */
export function findUntyped(text: string): readonly number[] {
  if (!MAY_HAVE_SOME.test(text)) return NONE;
  const tokens = tokenize(text, 'postgres').filter(isSignificant);
  const words = tokens.map(keywordOf);
  /** For each open bracket, the word before it. */
  const callers: string[] = [];
  const untyped: number[] = [];
  // The columns of an insert's select, or of a union, get their types from elsewhere.
  let inColumns = words[0] === 'select' && !words.some((word) => SET_OPERATORS.has(word));
  tokens.forEach(({ kind, text: placeholder }, at) => {
    const [before = '', word, after] = [words[at - 1], words[at], words[at + 1]];
    if (word === '(' || word === '[') callers.push(words[at - 2] === '.' ? '' : before);
    else if (word === ')' || word === ']') callers.pop();
    else if (callers.length === 0 && /^(?:from|where|group|order)$/.test(word ?? '')) inColumns = false;
    if (kind !== 'placeholder' || !BEFORE_OPERAND.has(before)) return;
    const isTested = after === 'is' && words[at + (words[at + 2] === 'not' ? 3 : 2)] === 'null';
    const isJoined = /^concat(?:_ws)?$/.test(callers.at(-1) ?? '') && /^[(,][,)]$/.test(before + after);
    const endsColumn = after === undefined || after === ',' || after === ';' || isName(at + 1);
    const isColumn = inColumns && callers.length === 0 && (before === 'select' || before === ',') && endsColumn;
    if (isTested || isJoined || isColumn) untyped.push(Number(placeholder.slice(1)) - 1);
  });
  return untyped;

  /** `as`, an alias or `from`, as opposed to an operator such as `in` or `like`, which has an operand after it. */
  function isName(at: number): boolean {
    if (words[at] === 'as' || words[at] === 'from' || tokens[at]?.kind === 'quoted') return true;
    return tokens[at]?.kind === 'word' && [undefined, ',', ';', 'from'].includes(words[at + 1]);
  }
}

/** The parameter types for a Parse message: the value's own at those positions, and 0, "infer it", at the others. */
export function typesOf(untyped: readonly number[], values: readonly BoundValue[]): readonly number[] {
  if (untyped.length === 0) return NONE;
  const types: number[] = new Array((untyped.at(-1) ?? 0) + 1).fill(0);
  for (const at of untyped) types[at] = typeOf(values[at] ?? null);
  return types;
}

function typeOf(value: BoundValue): number {
  if (typeof value === 'boolean') return TYPES.boolean;
  if (typeof value === 'number') return Number.isSafeInteger(value) ? TYPES.integer : TYPES.float;
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? TYPES.integer : TYPES.decimal;
  if (typeof value === 'string' || value === null || Array.isArray(value)) return TYPES.text;
  return ArrayBuffer.isView(value) ? TYPES.bytes : TYPES.instant;
}
