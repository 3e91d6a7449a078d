import { AwaitedKeys, keysAreAwaited, readAgain, sendQueue, unlessAwaited } from '../executor/awaited-keys.js';
import { BATCHED } from '../executor/batch-queue.js';
import type { DependentWrite, QueuedGroup, QueuedWrite, WriteSender } from '../executor/executor.js';
import { copyValues } from '../executor/queued-values.js';
import type { SelectKey } from '../statement/mapped-statement.js';
import type { RenderedSql } from '../template/sql-template.js';
import { sendBatch } from './batch-writes.js';
import type { Call, CallContext } from './call.js';
import { failedCall, newExecution } from './fetch.js';
import { fetchSelectKey, perform } from './perform.js';
import { renderToQueue } from './render.js';

/** Shared, since under AsyncLocalStorage a promise is a good part of what a queued call costs. */
const QUEUED = Promise.resolve(BATCHED);

/** Runs a call for the number of rows that it matches, or queues it under the batch executor. */
export function executeWrite(call: Call): Promise<number> {
  const queues = call.executor.executorType === 'batch' && call.statement.definition.options.batch !== false;
  if (!queues || call.callContext.pipeline.hooks.update) return awaitWrite(call, queues);
  try {
    const queueing = enqueue(call);
    return queueing ? awaitQueueing(call, queueing) : QUEUED;
  } catch (error) {
    return Promise.reject(failedCall(error, call));
  }
}

async function awaitQueueing(call: Call, queueing: Promise<void>): Promise<number> {
  try {
    await queueing;
    return BATCHED;
  } catch (error) {
    throw failedCall(error, call);
  }
}

async function awaitWrite(call: Call, queues: boolean): Promise<number> {
  try {
    const hook = call.callContext.pipeline.hooks.update;
    if (!hook) return (await perform(call)).affected;
    return await hook({ statement: call.statement.info, parameter: call.parameter }, async ({ parameter }) => {
      call.parameter = parameter;
      if (!queues) return (await perform(call)).affected;
      await enqueue(call);
      return BATCHED;
    });
  } catch (error) {
    throw failedCall(error, call);
  }
}

/**
 * A batch makes many calls, so there is no promise unless something has to be waited for. The rare cases have
 * functions of their own, since a function that holds a closure allocates its variables on every call.
 */
function enqueue(call: Call): Promise<void> | undefined {
  const { selectKey } = call.statement;
  return selectKey?.order === 'before' ? enqueueAfterKey(call, selectKey) : renderAndEnqueue(call);
}

function enqueueAfterKey(call: Call, selectKey: SelectKey): Promise<void> {
  const fetchKey = (): Promise<unknown> => fetchSelectKey(call, selectKey, call.executor);
  // The query sends the queue in any case, and may use its keys.
  return (keysAreAwaited() ? sendQueue(call.executor, call.signal).then(fetchKey) : fetchKey()).then(() =>
    renderAndEnqueue(call),
  );
}

function renderAndEnqueue(call: Call): Promise<void> | undefined {
  const sql = keysAreAwaited() ? renderUnlessAwaited(call) : renderToQueue(call);
  const keys = awaitKeys(call, Array.isArray(sql) ? undefined : sql);
  try {
    const write = Array.isArray(sql) ? laterWrite(call, sql, keys) : readyWrite(call, sql, keys);
    return call.executor.enqueue?.(write)?.catch(notQueued.bind(undefined, keys));
  } catch (error) {
    return notQueued(keys, error);
  }
}

/** The SQL, or else the keys that it needs and that have not arrived. */
function renderUnlessAwaited(call: Call): RenderedSql | AwaitedKeys[] {
  const attempt = unlessAwaited(() => renderToQueue(call));
  return 'value' in attempt ? attempt.value : attempt.awaited;
}

function notQueued(keys: AwaitedKeys | undefined, error: unknown): never {
  keys?.end();
  throw error;
}

function readyWrite(call: Call, sql: RenderedSql, keys: AwaitedKeys | undefined): QueuedWrite | DependentWrite {
  const write = queuedWrite(call, sql, keys);
  return keys?.unwatched ? sentAtOnce(call, write) : write;
}

function sentAtOnce(call: Call, write: QueuedWrite): DependentWrite {
  copyValues(write);
  return { needs: [], signal: call.signal, holding: undefined, collector: undefined, render: () => write };
}

/** It takes its place in the order of calls now, and is rendered once the keys that it needs are there. */
function laterWrite(call: Call, needs: readonly AwaitedKeys[], keys: AwaitedKeys | undefined): DependentWrite {
  return {
    needs,
    signal: call.signal,
    holding: undefined,
    collector: undefined,
    render() {
      const sql = readAgain(() => renderToQueue(call), keys);
      return queuedWrite(call, sql, awaitKeys(call, sql, keys));
    },
  };
}

/** Watches what the write will set on the caller's objects, so that a later call which uses it can wait for it. */
function awaitKeys(call: Call, sql: RenderedSql | undefined, earlier?: AwaitedKeys): AwaitedKeys | undefined {
  const { statement, parameter } = call;
  const keys = statement.generatedKeys ?? (statement.selectKey?.order === 'after' && statement.selectKey.keys);
  if (!keys && !sql?.outputs) return undefined;
  const awaited = earlier ?? new AwaitedKeys(call.executor);
  for (const own of keys ? (keys.byObject ?? [keys]) : []) {
    for (const owner of own.ownersIn(parameter)) awaited.watch(owner, own.properties);
  }
  for (const { owner } of sql?.outputs ?? []) {
    awaited.watch(owner, sql?.outputs?.flatMap((each) => (each.owner === owner && each.site.property) || []) ?? []);
  }
  return awaited;
}

function queuedWrite(call: Call, sql: RenderedSql, awaitedKeys: AwaitedKeys | undefined): Write {
  const { statement, parameter, callContext, signal } = call;
  return {
    statement,
    parameter,
    sql,
    copied: false,
    text: textOf(call, sql),
    keyOwners: statement.generatedKeys?.ownersIn(parameter),
    awaitedKeys,
    signal,
    holding: undefined,
    collector: undefined,
    callContext,
    send,
  };
}

interface Write extends QueuedWrite {
  readonly callContext: CallContext;
}

function send(this: Write, group: QueuedGroup, sender: WriteSender): ReturnType<Write['send']> {
  return sendBatch(this.callContext, group, sender);
}

/** The rest of an execution is made when the queue is sent, often once for many calls. */
function textOf(call: Call, sql: RenderedSql): string {
  const sqlText = call.statement.texts.of(sql.segments);
  const isOrdinary = sql.values.length <= call.statement.info.dialect.maxValues && !call.signal?.aborted;
  if (!isOrdinary || sqlText.shortened(sql.values)) return newExecution(call, sql).query.text;
  call.text = sqlText.text;
  return sqlText.text;
}
