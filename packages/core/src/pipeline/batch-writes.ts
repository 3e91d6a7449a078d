import type { Lease } from '../datasource/data-source.js';
import { TypebatisError } from '../errors/typebatis-error.js';
import type { BatchResult, Chunk, Executor, QueuedGroup, WriteSender } from '../executor/executor.js';
import type { SelectKey } from '../statement/mapped-statement.js';
import type { RenderedSql } from '../template/sql-template.js';
import { type BatchPlan, planBatch } from './batch-plan.js';
import type { Call, CallContext } from './call.js';
import { failedCall, fetchResult } from './fetch.js';
import { fetchWithKeys, type KeyedResult } from './generated-keys.js';
import type { Keys } from './key-columns.js';
import { fetchSelectKey, runRendered } from './perform.js';

/** Hands over queued calls of one statement and text: plain inserts as multi-row statements, others one by one. */
export async function sendBatch(
  callContext: CallContext,
  group: QueuedGroup,
  sender: WriteSender,
): Promise<() => BatchResult> {
  const { first, parameters } = group;
  const { statement, signal, text } = first;
  const { generatedKeys } = statement;
  const whole: Call = { callContext, executor: sender.executor, statement, parameter: first.parameter, signal, text };
  const failure = (error: unknown, start: number, end: number): unknown =>
    failedCall(withRows(error, start, end, group), whole);
  let lease: Lease;
  let plan: BatchPlan;
  try {
    lease = await sender.executor.connection(first);
    plan = planBatch(group, lease);
  } catch (error) {
    throw failure(error, 0, parameters.length);
  }
  const { isSeveral, shape, plain, keyQuery } = plan;
  const repeatable = shape?.repeatable;
  const counts: (number | null)[] = new Array(parameters.length).fill(null);
  /** By call. A merged insert has all its keys at its first call, and leaves holes at the others. */
  const keys: (readonly Keys[])[] = [];
  let affected = 0;

  const run = async (call: Call, sql: RenderedSql, start: number, end: number, on: Executor): Promise<KeyedResult> => {
    if (generatedKeys && !isSeveral)
      return fetchWithKeys(call, sql, generatedKeys, group.keyOwners.slice(start, end).flat(), on);
    return keyQuery ? { result: await fetchResult(call, sql, on), keys: [] } : runRendered(call, sql, on);
  };
  const sendCalls = async (chunk: Chunk, start: number, end: number, executor: Executor): Promise<void> => {
    const calls = end - start;
    try {
      const sql =
        repeatable && calls > 1
          ? { segments: statement.texts.merged(repeatable, calls), values: chunk.values }
          : group.sqlOf(start, chunk);
      const sent = await run({ ...whole, parameter: parameters[start] }, sql, start, end, executor);
      const total = sent.result.affected;
      // A row of VALUES writes one row at most, so a full total tells every call's count.
      if (calls === 1 || total === calls * (shape?.plainRows ?? 0)) counts.fill(total / calls, start, end);
      affected += total;
      keys[start] = sent.keys;
    } catch (error) {
      throw failure(error, start, end);
    }
  };
  const sendKeyQuery = async (query: SelectKey, at: number, executor: Executor): Promise<void> => {
    try {
      const call = { ...whole, parameter: parameters[at] };
      keys[at] = await fetchSelectKey(call, query, executor, () => Boolean(counts[at]));
    } catch (error) {
      throw failure(error, at, at + 1);
    }
  };
  for (let chunk = group.nextChunk(); chunk; chunk = group.nextChunk()) {
    const step = repeatable ? chunk.end - chunk.start : 1;
    for (let start = chunk.start; start < chunk.end; start += step) {
      const waiting = sender.add(lease, plain, sendCalls.bind(undefined, chunk, start, start + step));
      if (waiting) await waiting;
      if (keyQuery) await sender.add(lease, true, sendKeyQuery.bind(undefined, keyQuery, start));
    }
  }
  return () => ({ statementId: statement.id, sql: text, parameters, affected, counts, keys: keys.flat() });
}

function withRows(error: unknown, start: number, end: number, group: QueuedGroup): unknown {
  if (!(error instanceof TypebatisError) || error.statementId !== undefined) return error;
  const { before, total } = group.position();
  const [first, last] = [before + start + 1, before + end];
  error.message += `\n  in ${first === last ? `call ${first}` : `one of calls ${first} to ${last}`} of ${total} in the batch`;
  return Object.assign(error, { batchRows: { first, last } });
}
