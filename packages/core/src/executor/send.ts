import type { Lease } from '../datasource/data-source.js';
import { listenForAbort, stopListening } from '../driver/abort-signals.js';
import type { QueryResult, RowStream } from '../driver/driver.js';
import { AbortError, UsageError } from '../errors/call-errors.js';
import { ConnectionLostError, TimeoutError } from '../errors/database-errors.js';
import type { StatementCall } from '../plugin/plugin.js';
import type { Job } from './channel.js';

/** How long a cancelled statement may take to return before its link counts as stalled. */
const CANCEL_GRACE = 3000;

/** Sends one statement, through the statement plugins and under its timeout and signal. */
export function send(lease: Lease, job: Job): Promise<QueryResult> {
  const { query, statement, signal, facts, hooks } = job;
  if (hooks.statement) return sendThroughPlugins(lease, job, hooks.statement);
  if (statement.timeout === undefined && signal === undefined) return lease.execute(query);
  return cancellable(lease, statement.timeout, signal, facts.writes, () => lease.execute(query));
}

async function sendThroughPlugins(
  lease: Lease,
  job: Job,
  chain: NonNullable<Job['hooks']['statement']>,
): Promise<QueryResult> {
  const outcome = await chain(callOf(job), ({ sql, values, timeout }) =>
    cancellable(lease, timeout, job.signal, job.facts.writes, () =>
      lease.execute({ text: sql, values, reuse: job.query.reuse }),
    ),
  );
  if (!(outcome && 'rows' in outcome))
    throw new UsageError("A plugin's statement hook must return what proceed() gave.");
  return outcome as QueryResult;
}

/** Opens a stream and reads its first batch. The timeout applies to each wait for rows. */
export async function openStream(lease: Lease, job: Job): Promise<RowStream> {
  let opened: RowStream | undefined;
  let first: Awaited<ReturnType<RowStream['next']>>;
  let limit = job.statement.timeout;
  const open = async ({ sql, values, timeout }: StatementCall): Promise<{ affected: number }> => {
    await opened?.close();
    const stream = lease.stream({ text: sql, values, reuse: job.query.reuse }, job.statement.fetchSize);
    opened = stream;
    limit = timeout;
    first = await cancellable(lease, limit, job.signal, false, () => stream.next());
    return { affected: first?.rows.length ?? 0 };
  };
  try {
    await (job.hooks.statement ? job.hooks.statement(callOf(job), open) : open(callOf(job)));
  } catch (error) {
    await opened?.close();
    throw error;
  }
  const stream = opened;
  if (!stream) throw new UsageError("A plugin's statement hook must call proceed().");
  let started = false;
  return {
    async next() {
      if (started) return cancellable(lease, limit, job.signal, false, () => stream.next());
      started = true;
      const batch = first;
      first = undefined;
      return batch;
    },
    close: () => stream.close(),
  };
}

function callOf({ statement, query }: Job): StatementCall {
  return { statement: statement.info, sql: query.text, values: query.values, timeout: statement.timeout };
}

/** The error for a signal that has fired. A transaction's deadline travels as a signal too. */
export function abortErrorOf(signal: AbortSignal, message = 'The call was aborted.'): Error {
  const { reason } = signal;
  return reason instanceof TimeoutError ? new TimeoutError(reason.message) : new AbortError(message, { cause: reason });
}

async function cancellable<T>(
  lease: Lease,
  timeout: number | undefined,
  signal: AbortSignal | undefined,
  writes: boolean,
  run: () => Promise<T>,
): Promise<T> {
  if (signal?.aborted) throw abortErrorOf(signal);
  let stopped: Error | undefined;
  let cancelling: Promise<void> | undefined;
  let timer: NodeJS.Timeout | undefined;
  const stop = (error: Error): void => {
    if (stopped) return;
    stopped = error;
    cancelling = lease.cancel();
    clearTimeout(timer);
    timer = setTimeout(() => lease.destroy(), CANCEL_GRACE);
  };
  const onAbort = (): void => signal && stop(abortErrorOf(signal));
  if (signal) listenForAbort(signal, onAbort);
  if (timeout !== undefined) {
    timer = setTimeout(() => stop(new TimeoutError(`The statement was cancelled after ${timeout} ms.`)), timeout);
  }
  try {
    const result = await run();
    // A write that beat the cancel has happened. A read that did may have been cut short, as MySQL's sleep() is.
    if (stopped && !writes) throw stopped;
    return result;
  } catch (error) {
    // With the link gone, a write may have run; "cancelled" would be a lie.
    throw stopped && !(writes && error instanceof ConnectionLostError) ? stopped : error;
  } finally {
    clearTimeout(timer);
    if (signal) stopListening(signal, onAbort);
    if (cancelling) await cancelling;
  }
}

/** For BEGIN, COMMIT and the like, which no cancel can stop: past the limit the link is dropped. */
export function withinLimit<T>(lease: Lease | undefined, limit: number | undefined, operation: Promise<T>): Promise<T> {
  if (lease === undefined || limit === undefined) return operation;
  const timer = setTimeout(() => lease.destroy(), limit);
  return operation.finally(() => clearTimeout(timer));
}
