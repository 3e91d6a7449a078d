import type { QueryResult } from '../driver/driver.js';
import { MappingError } from '../errors/call-errors.js';
import type { Executor } from '../executor/executor.js';
import type { NestedLoader } from '../results/result-reader.js';
import type { MappedStatement, SelectKey } from '../statement/mapped-statement.js';
import { splitStatements } from '../statement/split-statements.js';
import type { RenderedSql } from '../template/sql-template.js';
import { type Call, type CallContext, newCall } from './call.js';
import { failedCall, fetchResult } from './fetch.js';
import { fetchWithKeys, type KeyedResult } from './generated-keys.js';
import { assignKeys, type Keys } from './key-columns.js';
import { assertWithinMaxRows } from './max-rows.js';
import { fetchWithOutputs } from './procedures.js';
import { renderCall, renderSql } from './render.js';
import { runSeveral } from './several-statements.js';

/** Renders and runs a call, with its keys and OUT parameters, up to the raw result. */
export function perform(call: Call): QueryResult | Promise<QueryResult> {
  const { statement, executor } = call;
  const { selectKey } = statement;
  if (selectKey) return performWithSelectKey(call, selectKey);
  const sql = renderCall(call);
  if ('then' in sql) return sql.then(async (ready) => (await runRendered(call, ready, executor)).result);
  if (!statement.generatedKeys && !sql.outputs && !splitStatements(statement, sql)) return fetchResult(call, sql);
  return runRendered(call, sql, executor).then(({ result }) => result);
}

function performWithSelectKey(call: Call, selectKey: SelectKey): Promise<QueryResult> {
  const waiting = { signal: call.signal, holding: undefined, writes: true };
  const run = async (held: Executor): Promise<QueryResult> => {
    if (selectKey.order === 'before') await fetchSelectKey(call, selectKey, held);
    return (await runRendered(call, renderSql(call.statement, call.parameter, call.callContext.pipeline.hooks), held))
      .result;
  };
  // With several objects the query may return too few rows, and that error must undo the write.
  const atomic = selectKey.order === 'after' && selectKey.keys.ownersIn(call.parameter).length !== 1;
  return call.executor.together(waiting, atomic, async (held) =>
    // Behind a pooler, lastval() outside a transaction would be some other client's.
    (await held.connection(waiting)).features.sharesSessions ? held.together(waiting, true, run) : run(held),
  );
}

/** Runs rendered SQL and whatever follows it. With a selectKey, the executor must be held. */
export async function runRendered(call: Call, sql: RenderedSql, executor: Executor): Promise<KeyedResult> {
  const { generatedKeys, selectKey } = call.statement;
  const parts = splitStatements(call.statement, sql);
  if (generatedKeys && parts) return runSeveral(call, parts, executor);
  if (generatedKeys) return fetchWithKeys(call, sql, generatedKeys, generatedKeys.ownersIn(call.parameter), executor);
  if (selectKey?.order === 'after') selectKey.keys.ownersIn(call.parameter);
  const result = await (sql.outputs
    ? fetchWithOutputs(call, sql, executor, loaderOf(call))
    : parts
      ? runSeveral(call, parts, executor).then((several) => several.result)
      : fetchResult(call, sql, executor));
  // After an insert that wrote nothing, last_insert_id() and its like tell of some other row.
  const keyed = selectKey?.order === 'after' && result.affected > 0;
  return { result, keys: keyed ? await fetchSelectKey(call, selectKey, executor) : [] };
}

/** `wrote` is for a query that is sent before its write has answered. If that wrote no row, no key is set. */
export async function fetchSelectKey(
  outer: Call,
  { statement, keys, type }: SelectKey,
  executor: Executor,
  wrote?: () => boolean,
): Promise<Keys[]> {
  const call: Call = { ...outer, statement, text: undefined };
  const { hooks, types } = call.callContext.pipeline;
  try {
    const owners = keys.ownersIn(call.parameter);
    const result = await fetchResult(call, renderSql(statement, call.parameter, hooks), executor);
    if (wrote && !wrote()) return [];
    if (result.rows.length !== owners.length) {
      throw new MappingError(`The selectKey returned ${result.rows.length} rows for ${owners.length} objects.`);
    }
    return assignKeys(executor, keys, result, owners, types, type);
  } catch (error) {
    throw failedCall(error, call);
  }
}

/** Runs the nested selects of a call where the call itself ran. */
export function loaderOf({ statement, callContext, executor, signal }: Call): NestedLoader {
  return new StatementLoader(statement, callContext, executor, signal);
}

class StatementLoader implements NestedLoader {
  readonly #outer: MappedStatement;
  readonly #callContext: CallContext;
  readonly #executor: Executor;
  readonly #signal: AbortSignal | undefined;

  constructor(outer: MappedStatement, callContext: CallContext, executor: Executor, signal: AbortSignal | undefined) {
    this.#outer = outer;
    this.#callContext = callContext;
    this.#executor = executor;
    this.#signal = signal;
  }

  async load(statementId: string, parameter: unknown): ReturnType<NestedLoader['load']> {
    const statement = this.#outer.findStatement(statementId);
    const call: Call = { ...newCall(this.#callContext, statement, parameter, this.#signal), executor: this.#executor };
    try {
      const result = await perform(call);
      assertWithinMaxRows(statement, result);
      return { sets: [result, ...(result.more ?? [])], reader: statement.reader };
    } catch (error) {
      throw failedCall(error, call);
    }
  }

  later(): NestedLoader {
    const callContext = this.#callContext.later();
    return new StatementLoader(this.#outer, callContext, callContext.executor(), undefined);
  }
}
