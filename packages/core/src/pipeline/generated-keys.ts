import { type InsertShape, insertShape, syntaxOf } from '@typebatis/sql';
import { schemaVersion } from '../catalog/schema-changes.js';
import type { QueryResult } from '../driver/driver.js';
import type { ResultSet } from '../driver/raw-values.js';
import { BindingError, MappingError } from '../errors/call-errors.js';
import type { ExclusiveExecutor, Executor, Waiting } from '../executor/executor.js';
import type { Sql } from '../sql/sql.js';
import { hasKey, type KeyProperties } from '../statement/key-properties.js';
import { mergedPositions, type SqlText } from '../statement/sql-text.js';
import type { Call } from './call.js';
import { fetchResult } from './fetch.js';
import { countKeys, generatesAll, type InsertIdPlan, keysFrom, planInsertId, readKeys, rowByRow } from './insert-id.js';
import { assignKeys, findKeyColumns, type Keys, keyColumnName } from './key-columns.js';

/** How one SQL text gives its keys: in the rows of these segments, which end in `added`, or by way of the insert id. */
type Way = { readonly segments: readonly string[]; readonly added?: string } | InsertIdPlan;

interface Plan {
  readonly shape: InsertShape;
  /** The key columns that it was made for, which `@Column` may name differently for another class. */
  readonly names: readonly string[];
  readonly schemaVersion: number;
  readonly way: Way;
}

export interface KeyedResult {
  readonly result: QueryResult;
  readonly keys: readonly Keys[];
}

/** A write, and the objects that take its keys: one for each row. */
interface KeyedWrite {
  readonly call: Call;
  readonly sql: Sql;
  readonly keys: KeyProperties;
  readonly owners: readonly object[];
}

/** What a write gave, and the rows that hold its keys. */
type Written = readonly [QueryResult, ResultSet];

const plans = new WeakMap<SqlText, Plan>();

/** Runs a write and gives its generated keys to `owners`, one for each row. */
export async function fetchWithKeys(
  call: Call,
  sql: Sql,
  keys: KeyProperties,
  owners: readonly object[],
  executor: Executor,
): Promise<KeyedResult> {
  const [result, returned] = await write({ call, sql, keys, owners }, executor);
  const { types } = call.callContext.pipeline;
  return { result, keys: returned.rows.length === 0 ? [] : assignKeys(executor, keys, returned, owners, types) };
}

async function write(keyed: KeyedWrite, executor: Executor): Promise<Written> {
  const { call, sql, keys, owners } = keyed;
  const text = call.statement.texts.of(sql.segments);
  call.text = text.text;
  // A merged insert follows the plan for one of its calls.
  const { oneCall = text, calls = 1 } = text.merger ?? {};
  const segments = text.merger ? oneCall.segments : sql.segments;
  const last = plans.get(oneCall);
  const shape = last?.shape ?? insertShape(segments, call.statement.info.dialect);
  if (shape.valueRows === undefined ? owners.length > 1 : shape.valueRows * calls !== owners.length) {
    throw new BindingError(
      `The keys of ${owners.length} ${owners.length === 1 ? 'object' : 'objects'} would be a guess: only an INSERT ` +
        'with one row of VALUES for each says whose key is whose. Write it so, or write one row per call.',
    );
  }
  if (
    last?.schemaVersion === schemaVersion() &&
    last.names.every((name, i) => name === keyColumnName(keys, i, owners[0]))
  ) {
    return follow(last.shape, wayFor(last, text, call), keyed, executor);
  }
  return executor.together(waitingOf(call), false, async (held) => {
    const names = keys.properties.map((_, index) => keyColumnName(keys, index, owners[0]));
    const single = { ...keyed, sql: { ...sql, segments } };
    const plan = { shape, names, schemaVersion: schemaVersion(), way: await chooseWay(shape, single, held) };
    plans.set(oneCall, plan);
    return follow(shape, wayFor(plan, text, call), keyed, held);
  });
}

function wayFor({ shape: { repeatable }, way }: Plan, { merger }: SqlText, { statement }: Call): Way {
  if (!merger || !repeatable) return way;
  if ('segments' in way) return { segments: statement.texts.merged(repeatable, merger.calls, way.added) };
  return { ...way, givenIds: way.givenIds && mergedPositions(merger, way.givenIds) };
}

function waitingOf({ signal }: Call): Waiting {
  return { signal, holding: undefined, writes: true };
}

async function chooseWay(
  shape: InsertShape,
  { call, sql, keys, owners }: KeyedWrite,
  held: ExclusiveExecutor,
): Promise<Way> {
  if (shape.returning) return { segments: sql.segments };
  const [owner] = owners;
  const connection = await held.connection(waitingOf(call));
  const { dialect, kind } = call.statement.info;
  const { reportsInsertId } = syntaxOf(dialect);
  if (!connection.features.returning || (reportsInsertId && kind === 'update'))
    return planInsertId(call, sql, keys, owner, connection);
  if (reportsInsertId && shape.overwrites) {
    // The server counts an overwritten row twice, but with RETURNING it sends no count.
    const plan = await planInsertId(call, sql, keys, owner, connection);
    if (plan.uniqueKeys.length > 0 || plan.rewritten || owners.length > 1 || (!plan.isUpsert && plan.autoIncrement))
      return plan;
  }

  let list = '*';
  if (shape.table !== undefined) {
    const columns = await held.describe(waitingOf(call), `select * from ${shape.table}`);
    const found = findKeyColumns(keys, columns, owner).map((position) => columns[position]);
    const missing = found.indexOf(undefined);
    if (missing >= 0 && reportsInsertId && found.length === 1) return planInsertId(call, sql, keys, owner, connection);
    if (missing >= 0) {
      throw new BindingError(
        `${shape.table} has no column ${keyColumnName(keys, missing, owner)} to read the key from. Name it with keyColumn.`,
      );
    }
    list = found.map((column) => dialect.quoteName(column?.name ?? '')).join(', ');
  }
  const added = ` returning ${list}`;
  return { segments: shape.trimmed.with(-1, shape.trimmed.at(-1) + added), added };
}

/** Where keys and objects may turn out not to pair up, a transaction lets that error undo the write. */
async function follow(shape: InsertShape, way: Way, keyed: KeyedWrite, executor: Executor): Promise<Written> {
  const { call, sql, owners } = keyed;
  const waiting = waitingOf(call);
  if ('segments' in way) {
    const run = async (on: Executor): Promise<Written> => {
      const result = await fetchResult(call, { segments: way.segments, values: sql.values }, on);
      return paired(result, result, owners);
    };
    return shape.valueRows === 1 || shape.plainRows !== undefined
      ? run(executor)
      : executor.together(waiting, true, run);
  }
  if (owners.length > 1) {
    const counts = shape.plainRows !== undefined && generatesAll(way, sql.values);
    return executor.together(waiting, !counts, async (held) =>
      counts
        ? countKeys(owners.length, await held.connection(waiting), () => fetchResult(call, sql, held))
        : writeEach(keyed, held),
    );
  }
  if (!way.isUpsert && (!way.columns || bringsItsKeys(way, keyed))) {
    const result = await fetchResult(call, sql, executor);
    return [result, keysFrom(result, way.columns ? 0 : 1)];
  }
  // If the insert id is the key, it is missing only where nothing was changed, which leaves nothing to undo.
  return executor.together(waiting, way.columns !== undefined, async (held) => {
    const result = await fetchResult(call, { segments: way.rewritten ?? sql.segments, values: sql.values }, held);
    return [result, await readKeys(way, sql, result, await held.connection(waiting), call.statement.info.dialect)];
  });
}

/** Whether the row is written with the very keys that its object has already. */
function bringsItsKeys({ columns = [], uniqueKeys }: InsertIdPlan, { sql, keys, owners }: KeyedWrite): boolean {
  return columns.every((column, i) => {
    const own: unknown = Reflect.get(owners[0] ?? {}, keys.properties[i] ?? '');
    return Boolean(own) && uniqueKeys.some((key) => sql.values[key.get(column) ?? -1] === own);
  });
}

/** The insert id tells of one row only, so where keys cannot be counted from it, each row is sent by itself. */
async function writeEach(keyed: KeyedWrite, held: Executor): Promise<Written> {
  const { call, sql, owners } = keyed;
  const each: Written[] = [];
  for (const [i, row] of rowByRow(sql, call.statement.info.dialect, owners.length).entries()) {
    each.push(await write({ ...keyed, sql: row, owners: owners.slice(i, i + 1) }, held));
  }
  const affected = each.reduce((sum, [result]) => sum + result.affected, 0);
  const columns = each.find(([, returned]) => returned.rows.length > 0)?.[1].columns ?? [];
  const rows = each.flatMap(([, returned]) => returned.rows);
  return paired({ columns: [], rows: [], affected, insertId: each[0]?.[0].insertId }, { columns, rows }, owners);
}

function paired(result: QueryResult, returned: ResultSet, owners: readonly object[]): Written {
  if (returned.rows.length === 0 || returned.rows.length === owners.length) return [result, returned];
  throw new MappingError(
    `The statement wrote ${returned.rows.length} rows for ${owners.length} objects, so its keys cannot be paired ` +
      'with them. Write one row per call, or read the keys with RETURNING and a row shape.',
  );
}

/** Whether there is one key property, in which no object has a value yet. */
export function awaitOneKey({ properties }: KeyProperties, owners: readonly object[]): boolean {
  return properties.length === 1 && !owners.some((owner) => hasKey(owner, properties[0] ?? ''));
}
