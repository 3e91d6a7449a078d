import { type InsertShape, insertShape, perText, syntaxOf } from '@typebatis/sql';
import type { Lease } from '../datasource/data-source.js';
import type { ConnectionFeatures } from '../driver/driver.js';
import { TypebatisError } from '../errors/typebatis-error.js';
import type { BatchResult, Chunk, Executor, QueuedGroup, WriteSender } from '../executor/executor.js';
import { splitStatements } from '../statement/split-statements.js';
import { classOf } from '../types/type-kinds.js';
import type { Call, CallContext } from './call.js';
import { failedCall } from './fetch.js';
import { awaitOneKey, fetchWithKeys } from './generated-keys.js';
import type { Keys } from './key-columns.js';
import { runRendered } from './perform.js';

const WRITES: ReadonlySet<unknown> = new Set(['insert', 'update', 'delete', 'merge']);
const isOneWrite = perText(({ statements }) => statements.length === 1 && WRITES.has(statements[0]?.kind));

/** Hands over queued calls of one statement and text: plain inserts as multi-row statements, others one by one. */
export async function sendBatch(
  callContext: CallContext,
  group: QueuedGroup,
  sender: WriteSender,
): Promise<() => BatchResult> {
  const { first, parameters } = group;
  const { statement, signal, text } = first;
  const { generatedKeys, selectKey, info } = statement;
  const whole: Call = { callContext, executor: sender.executor, statement, parameter: first.parameter, signal, text };
  const failure = (error: unknown, start: number, end: number): unknown =>
    failedCall(withRows(error, start, end, group), whole);
  let lease: Lease;
  try {
    lease = await sender.executor.connection(first);
  } catch (error) {
    throw failure(error, 0, parameters.length);
  }
  const isSeveral = splitStatements(statement, first.sql) !== undefined;
  const shape = isSeveral ? undefined : mergeableShape(group, lease.features);
  const repeatable = shape?.repeatable;
  const plain = selectKey?.order !== 'after' && !first.sql.outputs && isOneWrite(first.sql.segments, info.dialect);
  const counts: (number | null)[] = new Array(parameters.length).fill(null);
  const keys: (readonly Keys[])[] = [];
  let affected = 0;

  const sendCalls = async (chunk: Chunk, start: number, end: number, executor: Executor): Promise<void> => {
    const calls = end - start;
    const place = keys.push([]) - 1;
    const call = { ...whole, parameter: parameters[start] };
    try {
      const sql =
        repeatable && calls > 1
          ? { segments: statement.texts.merged(repeatable, calls), values: chunk.values }
          : group.sqlOf(start, chunk);
      const sent = await (generatedKeys && !isSeveral
        ? fetchWithKeys(call, sql, generatedKeys, group.keyOwners.slice(start, end).flat(), executor)
        : runRendered(call, sql, executor));
      const total = sent.result.affected;
      // A row of VALUES writes one row at most, so a full total tells every call's count.
      if (calls === 1 || total === calls * (shape?.plainRows ?? 0)) counts.fill(total / calls, start, end);
      affected += total;
      keys[place] = sent.keys;
    } catch (error) {
      throw failure(error, start, end);
    }
  };
  for (let chunk = group.nextChunk(); chunk; chunk = group.nextChunk()) {
    const step = repeatable ? chunk.end - chunk.start : 1;
    for (let start = chunk.start; start < chunk.end; start += step) {
      const waiting = sender.add(lease, plain, sendCalls.bind(undefined, chunk, start, start + step));
      if (waiting) await waiting;
    }
  }
  return () => ({ statementId: statement.id, sql: text, parameters, affected, counts, keys: keys.flat() });
}

function mergeableShape(group: QueuedGroup, features: ConnectionFeatures): InsertShape | undefined {
  const { first, parameters, keyOwners } = group;
  const { generatedKeys, selectKey, info } = first.statement;
  if (parameters.length === 1 || selectKey?.order === 'after') return undefined;
  if (features.coercesNulls && group.bindsNull()) return undefined;
  const shape = insertShape(first.sql.segments, info.dialect);
  if (!generatedKeys) return shape;
  // MariaDB too counts from the insert id, for a lone key that matches no column.
  const counts =
    !features.returning || (syntaxOf(info.dialect).reportsInsertId && generatedKeys.properties.length === 1);
  const type = classOf(first.keyOwners?.[0] ?? {});
  const paired = keyOwners.every(
    (owners) =>
      owners.length === shape.plainRows &&
      classOf(owners[0] ?? {}) === type &&
      (!counts || awaitOneKey(generatedKeys, owners)),
  );
  return paired ? shape : undefined;
}

function withRows(error: unknown, start: number, end: number, group: QueuedGroup): unknown {
  if (!(error instanceof TypebatisError) || error.statementId !== undefined) return error;
  const { before, total } = group.position();
  const [first, last] = [before + start + 1, before + end];
  error.message += `\n  in ${first === last ? `call ${first}` : `one of calls ${first} to ${last}`} of ${total} in the batch`;
  return Object.assign(error, { batchRows: { first, last } });
}
