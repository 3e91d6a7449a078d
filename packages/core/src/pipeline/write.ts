import type { BoundValue } from '../driver/raw-values.js';
import { BATCHED } from '../executor/batch-queue.js';
import { sendBatch } from './batch-writes.js';
import type { Call } from './call.js';
import { failedCall, newJob } from './fetch.js';
import { fetchSelectKey, perform } from './perform.js';
import { renderSql } from './render.js';

/** Runs a call for the number of rows that it matches, or queues it under the batch executor. */
export async function executeWrite(call: Call): Promise<number> {
  try {
    const hook = call.route.pipeline.hooks.update;
    const queues = call.channel.executorType === 'batch' && call.statement.definition.options.batch !== false;
    if (!hook) return queues ? await enqueue(call) : (await perform(call)).affected;
    return await hook({ statement: call.statement.info, parameter: call.parameter }, async ({ parameter }) => {
      call.parameter = parameter;
      return queues ? enqueue(call) : (await perform(call)).affected;
    });
  } catch (error) {
    throw failedCall(error, call);
  }
}

async function enqueue(call: Call): Promise<number> {
  const { statement, parameter, route, channel, signal } = call;
  if (statement.selectKey?.order === 'before') await fetchSelectKey(call, statement.selectKey, channel);
  const rendered = renderSql(statement, parameter, route.pipeline.hooks);
  const sql = rendered.values.some(isMutable) ? { ...rendered, values: rendered.values.map(snapshot) } : rendered;
  await channel.enqueue?.({
    statement,
    parameter,
    sql,
    text: newJob(call, sql).query.text,
    keyOwners: statement.generatedKeys?.ownersIn(parameter),
    signal,
    holding: undefined,
    collector: undefined,
    route,
    send: sendBatch,
  });
  return BATCHED;
}

function isMutable(value: BoundValue): boolean {
  return typeof value === 'object' && value !== null;
}

/** The caller may reuse a Date or Buffer for the next row before this one is sent. */
function snapshot(value: BoundValue): BoundValue {
  if (value instanceof Date) return new Date(value);
  if (value instanceof Uint8Array) return Buffer.from(value);
  return Array.isArray(value) ? value.map(snapshot) : value;
}
