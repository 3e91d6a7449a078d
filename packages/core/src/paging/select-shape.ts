import type { DialectName } from '../driver/dialect.js';
import { anywhere, type TokenNode } from '../sql/token-tree.js';
import type { Fragment } from './fragment.js';
import { type OrderTerm, readOrderTerms } from './order-terms.js';
import { type Outline, outlineOf } from './outline.js';
import { type OwnLimit, readOwnLimit } from './own-limit.js';

/** A select, cut where paging must add to it or leave something out. */
export interface SelectShape {
  /** Leading comments. */
  readonly lead: Fragment;
  /** The whole WITH clause; empty when there is none. */
  readonly with: Fragment;
  /** From SELECT up to ORDER BY. */
  readonly body: Fragment;
  /** The body as a subquery may hold it, before and from its first FROM. */
  readonly list: Fragment;
  readonly source: Fragment;
  readonly order: readonly OrderTerm[];
  readonly limit: OwnLimit | undefined;
  /** `FOR UPDATE` and its kin, with a leading space. */
  readonly lock: Fragment;
  /** A UNION or the like, whose select list cannot be added to. */
  readonly compound: boolean;
  /** `DISTINCT ON`, whose ORDER BY chooses rows. */
  readonly distinctOn: boolean;
  /** Each row of the source gives one row, whatever the select list is. */
  readonly rowForRow: boolean;
  /** The columns depend on the schema as well as on the text. */
  readonly hasStar: boolean;
}

const SET_OPERATORS = new Set(['union', 'intersect', 'except']);
const WRITES = new Set(['insert', 'update', 'delete', 'merge']);
const GROUPING = new Set(['distinct', 'distinctrow', 'group', 'having', 'window']);
const LOCKS = new Set(['update', 'share', 'no', 'key', 'read']);
/** MySQL takes these on the outermost select only. */
const OUTERMOST = new Set(['sql_calc_found_rows', 'sql_no_cache', 'sql_cache', 'sql_buffer_result', 'high_priority']);

/** The shape of a select, or the reason why no LIMIT can be put on this SQL. */
export function readSelectShape(segments: readonly string[], dialect: DialectName): SelectShape | string {
  const outline = outlineOf(segments, dialect);
  if (!outline) return 'it leaves a bracket or a quote open';
  let items = outline.items.slice(0, outline.items.findLastIndex(({ key }) => key !== ';') + 1);
  while (items.length === 1 && items[0]?.inner) items = [...items[0].inner];
  if (items.some(({ key }) => key === ';')) return 'it holds several statements';

  const start = items[0]?.key === 'with' ? endOfWith(items) : 0;
  const ctes = items.slice(0, start);
  if (ctes.some(({ inner }) => inner && writes(inner))) return 'its WITH clause writes';
  const main = items.slice(start).map(unlessLabel);
  if (!['select', '(', 'table', 'values'].includes(main[0]?.key ?? '')) return 'it is not a select';
  if (main.some(({ key }) => key === 'into')) return 'it selects INTO something';

  const starts = [startsOrder, startsLimit, startsLock].map((test) => main.findIndex((_, i) => test(main, i, dialect)));
  const endAfter = (from: number): number => Math.min(main.length, ...starts.filter((at) => at > from));
  const [order = [], limit = [], lock = []] = starts.map((at) => (at < 0 ? [] : main.slice(at, endAfter(at))));
  const body = main.slice(0, endAfter(0));
  if (body.length === 1 && body[0]?.inner) return 'it is one select in brackets, with clauses outside them';
  if (dialect === 'sqlite' && body.findLast(({ key }) => key === 'select' || key === 'values')?.key === 'values') {
    return 'it ends in VALUES';
  }
  return {
    lead: outline.lead,
    with: outline.text(ctes),
    order: readOrderTerms(order.slice(2), outline, dialect),
    limit: limit.length > 0 ? readOwnLimit(limit) : undefined,
    lock: lock.length > 0 ? [' ', ...outline.text(lock)] : [],
    ...readBody(body, outline, dialect),
  };
}

/** After AS, or a dot and a space, PostgreSQL takes any keyword as a name. */
function unlessLabel(item: TokenNode, i: number, items: readonly TokenNode[]): TokenNode {
  const before = items[i - 1]?.key;
  return item.token.kind === 'word' && (before === 'as' || before === '.') ? { ...item, key: '' } : item;
}

type Body = Omit<SelectShape, 'lead' | 'with' | 'order' | 'limit' | 'lock'>;

function readBody(body: readonly TokenNode[], outline: Outline, dialect: DialectName): Body {
  const compound = body[0]?.key !== 'select' || body.some(({ key }) => SET_OPERATORS.has(key));
  const from = body.findIndex(({ key }, i) => key === 'from' && body[i - 1]?.key !== 'distinct');
  const list = from < 0 ? body : body.slice(0, from);
  // Any function may be an aggregate.
  const calls = list.some(({ inner }) => inner && inner[0]?.key !== 'select');
  const isOutermost = (part: string | number): boolean =>
    dialect === 'mysql' && OUTERMOST.has(String(part).toLowerCase());
  return {
    body: outline.text(body),
    list: outline.text(list).filter((part) => !isOutermost(part)),
    source: from < 0 ? [] : [' ', ...outline.text(body.slice(from))],
    compound,
    distinctOn: !compound && body[1]?.key === 'distinct' && body[2]?.key === 'on',
    rowForRow: !compound && !calls && from >= 0 && !body.some(({ key }) => GROUPING.has(key)),
    hasStar: anywhere(compound ? body : list, isStar),
  };
}

function isStar({ key }: TokenNode, previous: TokenNode | undefined): boolean {
  return key === 'table' || (key === '*' && previous !== undefined);
}

/** The main statement begins at the first verb, or at a group that directly follows a definition. */
function endOfWith(items: readonly TokenNode[]): number {
  const at = items.findIndex(
    ({ key }, i) =>
      ['select', 'values', 'table', 'replace'].includes(key) ||
      WRITES.has(key) ||
      (key === '(' && items[i - 1]?.key === '('),
  );
  return at < 0 ? items.length : at;
}

function writes(items: readonly TokenNode[]): boolean {
  return WRITES.has(items[items[0]?.key === 'with' ? endOfWith(items) : 0]?.key ?? '');
}

function startsOrder(items: readonly TokenNode[], i: number): boolean {
  // MySQL has `USE INDEX FOR ORDER BY (…)`.
  return items[i]?.key === 'order' && items[i + 1]?.key === 'by' && items[i - 1]?.key !== 'for';
}

function startsLimit(items: readonly TokenNode[], i: number, dialect: DialectName): boolean {
  const key = items[i]?.key;
  if (key === 'fetch') return items[i + 1]?.key === 'first' || items[i + 1]?.key === 'next';
  // Elsewhere a column may be called offset.
  if (key === 'offset') return dialect === 'postgres' || /^rows?$/.test(items[i + 2]?.key ?? '');
  return key === 'limit';
}

function startsLock(items: readonly TokenNode[], i: number): boolean {
  const next = items[i + 1]?.key ?? '';
  if (items[i]?.key === 'lock') return next === 'in' && items[i + 2]?.key === 'share';
  return items[i]?.key === 'for' && LOCKS.has(next);
}
