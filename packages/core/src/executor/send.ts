import { abortErrorOf, listenForAbort, stopListening } from '../cancellation/abort-signals.js';
import { noteRedefinition, ownViewOf } from '../catalog/schema-changes.js';
import type { Lease } from '../datasource/data-source.js';
import type { Query, QueryResult, RowStream } from '../driver/driver.js';
import { UsageError } from '../errors/call-errors.js';
import { ConnectionLostError, TimeoutError } from '../errors/database-errors.js';
import type { StatementCall } from '../plugin/plugin.js';
import { earlierPositions } from '../types/marked-value.js';
import type { Execution } from './executor.js';

/** How long a cancelled statement may take to return before its link counts as stalled. */
const CANCEL_GRACE = 3000;

/** Sends one statement, through the statement plugins and under its timeout and signal. */
export function send(lease: Lease, execution: Execution): Promise<QueryResult> {
  const { redefines } = execution.facts;
  const sent = execution.checkValues ? checkAndExecute(lease, execution) : execute(lease, execution);
  return redefines ? sent.finally(() => noteRedefinition(lease, redefines)) : sent;
}

function checkAndExecute(lease: Lease, execution: Execution): Promise<QueryResult> {
  return checkValues(lease, execution)?.then(() => execute(lease, execution)) ?? execute(lease, execution);
}

function checkValues(lease: Lease, { checkValues, statement, signal }: Execution): Promise<void> | undefined {
  try {
    const checking = checkValues?.(lease);
    // If the signal has fired already, the lease must still not be given back while the catalog is reading.
    return (
      checking && (signal?.aborted ? checking : cancellable(lease, statement.timeout, signal, false, () => checking))
    );
  } catch (error) {
    return Promise.reject(error);
  }
}

/** On a connection with tables of its own, a name may not mean the table whose integer columns are known. */
function queryOn(lease: Lease, query: Query): Query {
  return query.plainIntegers && ownViewOf(lease) ? { ...query, plainIntegers: undefined } : query;
}

/** The query with a plugin's SQL and values. */
function changed(query: Query, text: string, values: Query['values']): Query {
  if (text === query.text && values === query.values) return query;
  const { forms } = query;
  const moved = forms && values !== query.values && earlierPositions(query.values, values).map((at) => forms[at ?? -1]);
  return { ...query, text, values, forms: moved || forms, plainIntegers: undefined, oneCall: undefined };
}

function execute(lease: Lease, execution: Execution): Promise<QueryResult> {
  const { query, statement, hooks } = execution;
  const chain = hooks.statement;
  if (!chain) return sendQuery(lease, execution, query, statement.timeout);
  return keepingFatalErrors(lease, execution, sendQuery.bind(undefined, lease, execution), (attempt) =>
    throughPlugins(execution, chain, attempt),
  );
}

/**
 * Lets plugins make `attempt`s at a statement. An error that has cost the transaction, as a deadlock does, stays the
 * outcome whatever they do: a retry would run outside the transaction, and a made-up result would let it seem to commit.
 */
function keepingFatalErrors<A extends unknown[], R, T>(
  lease: Lease,
  { facts }: Execution,
  attempt: (...args: A) => Promise<R>,
  plugins: (attempt: (...args: A) => Promise<R>) => Promise<T>,
): Promise<T> {
  if (lease.transactionStatus !== 'open') return plugins(attempt);
  let fatal: Promise<never> | undefined;
  const failed = (error: unknown): Promise<never> => {
    const status = lease.transactionStatus;
    // MySQL commits before DDL, so there a failure ends the transaction and loses nothing.
    if (status === 'open' || (status === 'none' && lease.alive && facts.redefines === 'schema')) throw error;
    fatal = Promise.reject(error);
    return fatal;
  };
  return plugins((...args) => fatal ?? attempt(...args).catch(failed)).then((outcome) => fatal ?? outcome);
}

/** Sends SQL that the plugins have seen. */
export function sendQuery(
  lease: Lease,
  execution: Execution,
  given: Query,
  timeout: number | undefined,
): Promise<QueryResult> {
  const query = queryOn(lease, given);
  const { signal, facts, convoy } = execution;
  if (convoy) return convoy.send(lease, query, timeout, signal);
  if (timeout === undefined && signal === undefined) return lease.execute(query);
  return cancellable(lease, timeout, signal, facts.writes, () => lease.execute(query));
}

export async function throughPlugins(
  execution: Execution,
  chain: NonNullable<Execution['hooks']['statement']>,
  run: (query: Query, timeout: number | undefined) => Promise<QueryResult>,
): Promise<QueryResult> {
  execution.convoy?.entersPlugins(execution.statement);
  const outcome = await chain(callOf(execution), ({ sql, values, timeout }) =>
    run(changed(execution.query, sql, values), timeout),
  );
  if (!(outcome && 'rows' in outcome))
    throw new UsageError("A plugin's statement hook must return what proceed() gave.");
  return outcome as QueryResult;
}

/** Opens a stream and reads its first batch. The timeout applies to each wait for rows. */
export async function openStream(lease: Lease, execution: Execution): Promise<RowStream> {
  let opened: RowStream | undefined;
  let first: Awaited<ReturnType<RowStream['next']>>;
  let limit = execution.statement.timeout;
  const open = async ({ sql, values, timeout }: StatementCall): Promise<{ affected: number }> => {
    await opened?.close();
    const stream = lease.stream(changed(queryOn(lease, execution.query), sql, values), execution.statement.fetchSize);
    opened = stream;
    limit = timeout;
    first = await cancellable(lease, limit, execution.signal, false, () => stream.next());
    return { affected: first?.rows.length ?? 0 };
  };
  try {
    if (execution.checkValues) await checkValues(lease, execution);
    const [chain, call] = [execution.hooks.statement, callOf(execution)];
    await (chain ? keepingFatalErrors(lease, execution, open, (attempt) => chain(call, attempt)) : open(call));
  } catch (error) {
    await opened?.close();
    throw error;
  }
  const stream = opened;
  if (!stream) throw new UsageError("A plugin's statement hook must call proceed().");
  let started = false;
  return {
    async next() {
      if (started) return cancellable(lease, limit, execution.signal, false, () => stream.next());
      started = true;
      const batch = first;
      first = undefined;
      return batch;
    },
    close: () => stream.close(),
  };
}

function callOf({ statement, query }: Execution): StatementCall {
  return { statement: statement.info, sql: query.text, values: query.values, timeout: statement.timeout };
}

/** Work of several statements calls `restartClock` with the timeout of each further one. */
export async function cancellable<T>(
  lease: Lease,
  timeout: number | undefined,
  signal: AbortSignal | undefined,
  writes: boolean,
  run: (restartClock: (timeout: number | undefined) => void) => Promise<T>,
): Promise<T> {
  if (signal?.aborted) throw abortErrorOf(signal);
  const begins = lease.beginPending === true;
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
  const restartClock = (limit: number | undefined): void => {
    if (stopped) return;
    clearTimeout(timer);
    if (limit === undefined) return;
    timer = setTimeout(() => stop(new TimeoutError(`The statement was cancelled after ${limit} ms.`)), limit);
  };
  restartClock(timeout);
  try {
    const result = await run(restartClock);
    // A write that finished before the cancel has happened. A read may have been cut short, as MySQL's sleep() is.
    if (stopped && !writes) throw stopped;
    return result;
  } catch (error) {
    if (!stopped || !(error instanceof ConnectionLostError)) throw stopped ?? error;
    if (begins && stopped instanceof TimeoutError)
      throw new TimeoutError(`BEGIN and the first statement got no answer in ${timeout} ms.`);
    // Unless it began the transaction, a write may have been committed, so it must not be reported as cancelled.
    throw writes && !begins ? error : stopped;
  } finally {
    clearTimeout(timer);
    if (signal) stopListening(signal, onAbort);
    if (cancelling) await cancelling;
  }
}

/** For BEGIN, COMMIT and the like, which cannot be cancelled: after the time limit the connection is destroyed. */
export function withinLimit<T>(lease: Lease | undefined, limit: number | undefined, operation: Promise<T>): Promise<T> {
  if (lease === undefined || limit === undefined) return operation;
  const timer = setTimeout(() => lease.destroy(), limit);
  return operation.finally(() => clearTimeout(timer));
}
