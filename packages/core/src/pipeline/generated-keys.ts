import { BoundedMap } from '../cache/bounded-map.js';
import type { QueryResult } from '../driver/driver.js';
import type { ResultColumn, ResultSet } from '../driver/raw-values.js';
import { BindingError, MappingError } from '../errors/call-errors.js';
import type { Channel, HeldChannel } from '../executor/channel.js';
import { type InsertShape, insertShape } from '../sql/insert-shape.js';
import type { Sql } from '../sql/sql.js';
import { withoutTrailer } from '../sql/tokens.js';
import type { KeyProperties } from '../statement/key-properties.js';
import type { Call } from './call.js';
import { fetchResult } from './fetch.js';
import { assignKeys, findKeyColumns, type Keys, keyColumnName } from './key-columns.js';

/** How one SQL text gives its keys: in rows, or by counting from MySQL's insert id. */
type Plan =
  | { readonly kind: 'rows'; readonly shape: InsertShape; readonly segments: readonly string[] }
  | { readonly kind: 'insertId'; readonly shape: InsertShape; readonly step: number };

export interface KeyedResult {
  readonly result: QueryResult;
  readonly keys: readonly Keys[];
}

const INSERT_ID: readonly ResultColumn[] = [{ name: 'insertId', kind: 'bigint', jdbcType: 'BIGINT' }];
const plans = new WeakMap<KeyProperties, BoundedMap<string, Plan>>();

/** Runs a write and gives its generated keys to `owners`, one for each row. */
export function fetchWithKeys(
  call: Call,
  sql: Sql,
  keys: KeyProperties,
  owners: readonly object[],
  channel: Channel,
): Promise<KeyedResult> {
  const { text } = call.statement.texts.of(sql.segments);
  call.text = text;
  const known = plans.get(keys) ?? new BoundedMap<string, Plan>(32);
  plans.set(keys, known);
  const plan = known.get(text);
  if (plan && owners.length === 1 && plan.shape.plainRows === 1) return run(call, sql, plan, keys, owners, channel);
  // Where rows and objects may not pair up, a transaction lets the error undo the write.
  const shape = plan?.shape ?? insertShape(sql.segments, call.statement.info.dialect.name);
  const waiting = { signal: call.signal, holding: undefined, writes: true };
  return channel.together(waiting, shape.plainRows !== owners.length, async (held: HeldChannel) => {
    await held.connection(waiting);
    const chosen = plan ?? known.set(text, await choosePlan(call, sql, shape, keys, owners[0], held));
    return run(call, sql, chosen, keys, owners, held);
  });
}

async function choosePlan(
  call: Call,
  sql: Sql,
  shape: InsertShape,
  keys: KeyProperties,
  owner: object | undefined,
  held: HeldChannel,
): Promise<Plan> {
  const waiting = { signal: call.signal, holding: undefined };
  const { features } = await held.connection(waiting);
  const { dialect } = call.statement.info;
  if (shape.returning) return { kind: 'rows', shape, segments: sql.segments };
  const mysql = dialect.name === 'mysql';
  const counting: Plan = { kind: 'insertId', shape, step: features.autoIncrementStep };
  if (!features.returning || (mysql && call.statement.kind === 'update')) return counting;

  let list = '*';
  if (shape.table !== undefined) {
    const columns = await held.describe(waiting, `select * from ${shape.table}`);
    const found = findKeyColumns(keys, columns, owner).map((position) => columns[position]);
    const missing = found.indexOf(undefined);
    // JDBC gives MySQL's auto-increment value to a property of any name, and mappers rely on it.
    if (missing >= 0 && mysql && found.length === 1) return counting;
    if (missing >= 0) {
      const name = keyColumnName(keys, missing, owner);
      throw new BindingError(`${shape.table} has no column ${name} to read the key from. Name it with keyColumn.`);
    }
    list = found.map((column) => dialect.quoteName(column?.name ?? '')).join(', ');
  }
  const segments = withoutTrailer(sql.segments, dialect.name);
  return { kind: 'rows', shape, segments: segments.with(-1, `${segments.at(-1)} returning ${list}`) };
}

async function run(
  call: Call,
  sql: Sql,
  plan: Plan,
  keys: KeyProperties,
  owners: readonly object[],
  channel: Channel,
): Promise<KeyedResult> {
  if (plan.kind === 'insertId') assertCountable(plan.shape, keys, owners);
  const result = await fetchResult(
    call,
    plan.kind === 'rows' ? { segments: plan.segments, values: sql.values } : sql,
    channel,
  );
  const returned = plan.kind === 'rows' ? result : countFrom(result, plan.step, owners.length);
  if (returned.rows.length === 0) return { result, keys: [] };
  if (returned.rows.length !== owners.length) {
    throw new MappingError(
      `The statement wrote ${returned.rows.length} rows for ${owners.length} objects, so its keys cannot be paired ` +
        'with them. Write one row per call, or read the keys with RETURNING and a row shape.',
    );
  }
  return { result, keys: assignKeys(keys, returned, owners, call.route.pipeline.types) };
}

function assertCountable(shape: InsertShape, keys: KeyProperties, owners: readonly object[]): void {
  if (keys.properties.length === 1 && (owners.length === 1 || canCountKeys(shape, keys, owners))) return;
  throw new BindingError(
    'Without RETURNING, the server reports only the first auto-increment value. That tells the keys of one row, ' +
      'or of a plain multi-row insert that leaves the key column out; here they would be a guess.',
  );
}

/** Whether consecutive auto-increment values are certain: every row is inserted, and none brings its own key. */
export function canCountKeys(shape: InsertShape, keys: KeyProperties, owners: readonly object[]): boolean {
  const keyless = owners.every((owner) => !Reflect.get(owner, keys.properties[0] ?? ''));
  const column = keyColumnName(keys, 0, owners[0]).replaceAll('_', '').toLowerCase();
  const listed = shape.columns?.some((name) => name.replaceAll('_', '') === column) ?? true;
  return shape.plainRows === owners.length && (keyless || !listed);
}

function countFrom({ insertId }: QueryResult, step: number, count: number): ResultSet {
  const rows = Array.from({ length: insertId ? count : 0 }, (_, i) => {
    const key = BigInt(insertId ?? 0) + BigInt(i * step);
    return [key <= Number.MAX_SAFE_INTEGER ? Number(key) : key];
  });
  return { columns: INSERT_ID, rows };
}
