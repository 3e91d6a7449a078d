import type { BoundValue } from '../driver/raw-values.js';
import { TypebatisError } from '../errors/typebatis-error.js';
import type { BatchResult, QueuedWrite } from '../executor/batch-queue.js';
import type { HeldChannel } from '../executor/channel.js';
import { type InsertShape, insertShape } from '../sql/insert-shape.js';
import type { Sql } from '../sql/sql.js';
import { classOf } from '../types/type-kinds.js';
import type { Call } from './call.js';
import { failedCall, fetchResult } from './fetch.js';
import { awaitOneKey, fetchWithKeys, type KeyedResult } from './generated-keys.js';
import type { Keys } from './key-columns.js';
import { runRendered } from './perform.js';

const CHUNK_CALLS = 1000;
/** In characters, so that even at three bytes each a chunk fits MySQL's smallest usual packet limit, 4 MB. */
const CHUNK_SIZE = 1 << 20;

type Repeatable = NonNullable<InsertShape['repeatable']>;

/** Sends queued calls of one statement and text: plain inserts as multi-row statements, others one by one. */
export async function sendBatch(
  first: QueuedWrite,
  writes: readonly QueuedWrite[],
  channel: HeldChannel,
): Promise<BatchResult> {
  const { statement, route, signal } = first;
  const counts: (number | null)[] = [];
  const keys: Keys[] = [];
  const parameters = writes.map((write) => write.parameter);
  let affected = 0;
  let chunk = writes;
  let call: Call = { route, channel, statement, parameter: first.parameter, signal, text: first.text };
  try {
    const shape = await mergeableShape(first, writes, channel);
    const merge = shape?.repeatable && merger(shape.repeatable);
    for (let start = 0; start < writes.length; start += chunk.length) {
      chunk = writes.slice(start, merge ? chunkEnd(writes, start) : start + 1);
      call = { ...call, parameter: parameters[start] };
      const sent = await sendChunk(
        call,
        chunk,
        merge && chunk.length > 1 ? merge(chunk) : (chunk[0] ?? first).sql,
        channel,
      );
      const total = sent.result.affected;
      // A row of VALUES writes one row at most, so a full total tells every call's count.
      const each =
        chunk.length === 1 ? total : total === chunk.length * (shape?.plainRows ?? 0) ? total / chunk.length : null;
      affected += total;
      for (let i = 0; i < chunk.length; i++) counts.push(each);
      for (const key of sent.keys) keys.push(key);
    }
  } catch (error) {
    call.text = first.text;
    throw failedCall(withRows(error, counts.length + 1, counts.length + chunk.length, writes.length), call);
  }
  return { statementId: statement.id, sql: first.text, parameters, affected, counts, keys };
}

async function mergeableShape(
  first: QueuedWrite,
  writes: readonly QueuedWrite[],
  channel: HeldChannel,
): Promise<InsertShape | undefined> {
  const { generatedKeys, selectKey, info } = first.statement;
  const { features } = await channel.connection(first);
  if (writes.length === 1 || selectKey?.order === 'after') return undefined;
  if (features.coercesNulls && writes.some(({ sql }) => sql.values.includes(null))) return undefined;
  const shape = insertShape(first.sql.segments, info.dialect.name);
  if (!generatedKeys) return shape;
  // MariaDB too counts from the insert id, for a lone key that matches no column.
  const counts = !features.returning || (info.dialect.name === 'mysql' && generatedKeys.properties.length === 1);
  const type = classOf(first.keyOwners?.[0] ?? {});
  const paired = writes.every(
    ({ keyOwners = [] }) =>
      keyOwners.length === shape.plainRows &&
      classOf(keyOwners[0] ?? {}) === type &&
      (!counts || awaitOneKey(generatedKeys, keyOwners)),
  );
  return paired ? shape : undefined;
}

async function sendChunk(
  call: Call,
  chunk: readonly QueuedWrite[],
  sql: Sql,
  channel: HeldChannel,
): Promise<KeyedResult> {
  const { generatedKeys } = call.statement;
  if (generatedKeys)
    return fetchWithKeys(
      call,
      sql,
      generatedKeys,
      chunk.flatMap((write) => write.keyOwners ?? []),
      channel,
    );
  return chunk.length === 1
    ? runRendered(call, sql, channel)
    : { result: await fetchResult(call, sql, channel), keys: [] };
}

function chunkEnd(writes: readonly QueuedWrite[], start: number): number {
  let [end, values, size] = [start, 0, 0];
  for (const { sql, text, statement } of writes.slice(start, start + CHUNK_CALLS)) {
    values += sql.values.length;
    size += text.length;
    for (const value of sql.values) size += typeof value === 'string' || value instanceof Uint8Array ? value.length : 8;
    if (end > start && (values > statement.info.dialect.maxValues || size > CHUNK_SIZE)) break;
    end++;
  }
  return end;
}

/** Full chunks share one `segments` array, so their text is written and analysed once. */
function merger({ head, rows }: Repeatable): (chunk: readonly QueuedWrite[]) => Sql {
  let made = { calls: 0, segments: [head] };
  return (chunk) => {
    if (made.calls !== chunk.length) {
      const segments = [head];
      for (let i = 0; i < chunk.length; i++) {
        segments.push(`${segments.pop()}${i > 0 ? ', ' : ''}${rows[0]}`, ...rows.slice(1));
      }
      made = { calls: chunk.length, segments };
    }
    const values: BoundValue[] = [];
    for (const { sql } of chunk) for (const value of sql.values) values.push(value);
    return { segments: made.segments, values };
  };
}

function withRows(error: unknown, first: number, last: number, total: number): unknown {
  if (!(error instanceof TypebatisError) || error.statementId !== undefined) return error;
  error.message += `\n  in ${first === last ? `call ${first}` : `one of calls ${first} to ${last}`} of ${total} in the batch`;
  return Object.assign(error, { batchRows: { first, last } });
}
