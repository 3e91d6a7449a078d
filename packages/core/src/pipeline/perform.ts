import type { QueryResult } from '../driver/driver.js';
import { MappingError } from '../errors/call-errors.js';
import type { Channel } from '../executor/channel.js';
import type { NestedLoader } from '../results/result-reader.js';
import type { SelectKey } from '../statement/mapped-statement.js';
import type { RenderedSql } from '../template/sql-template.js';
import { type Call, newCall, type Route } from './call.js';
import { failedCall, fetchResult } from './fetch.js';
import { fetchWithKeys, type KeyedResult } from './generated-keys.js';
import { assignKeys, type Keys } from './key-columns.js';
import { assertWithinMaxRows } from './max-rows.js';
import { fetchWithOutputs } from './procedures.js';
import { renderSql } from './render.js';

/** Renders and runs a call, with its keys and OUT parameters, up to the raw result. */
export function perform(call: Call): QueryResult | Promise<QueryResult> {
  const { statement, route, channel } = call;
  const { selectKey } = statement;
  if (selectKey) {
    // With several objects the query may return too few rows, and that error must undo the write.
    const atomic = selectKey.order === 'after' && selectKey.keys.ownersIn(call.parameter).length !== 1;
    return channel.together({ signal: call.signal, holding: undefined, writes: true }, atomic, async (held) => {
      if (selectKey.order === 'before') await fetchSelectKey(call, selectKey, held);
      return (await runRendered(call, renderSql(statement, call.parameter, route.pipeline.hooks), held)).result;
    });
  }
  const sql = renderSql(statement, call.parameter, route.pipeline.hooks);
  if (!statement.generatedKeys && !sql.outputs) return fetchResult(call, sql);
  return runRendered(call, sql, channel).then(({ result }) => result);
}

/** Runs rendered SQL and whatever follows it. With a selectKey, the channel must be held. */
export async function runRendered(call: Call, sql: RenderedSql, channel: Channel): Promise<KeyedResult> {
  const { generatedKeys, selectKey } = call.statement;
  if (generatedKeys) return fetchWithKeys(call, sql, generatedKeys, generatedKeys.ownersIn(call.parameter), channel);
  if (selectKey?.order === 'after') selectKey.keys.ownersIn(call.parameter);
  const result = await (sql.outputs
    ? fetchWithOutputs(call, sql, channel, loaderOf(call))
    : fetchResult(call, sql, channel));
  // After an insert that wrote nothing, last_insert_id() and its like tell of some other row.
  const keyed = selectKey?.order === 'after' && result.affected > 0;
  return { result, keys: keyed ? await fetchSelectKey(call, selectKey, channel) : [] };
}

export async function fetchSelectKey(outer: Call, { statement, keys }: SelectKey, channel: Channel): Promise<Keys[]> {
  const call: Call = { ...outer, statement, text: undefined };
  const { hooks, types } = call.route.pipeline;
  try {
    const owners = keys.ownersIn(call.parameter);
    const result = await fetchResult(call, renderSql(statement, call.parameter, hooks), channel);
    if (result.rows.length !== owners.length) {
      throw new MappingError(`The selectKey returned ${result.rows.length} rows for ${owners.length} objects.`);
    }
    const type = keys.properties.length === 1 ? outer.statement.definition.selectKey?.resultType : undefined;
    return assignKeys(keys, result, owners, types, type);
  } catch (error) {
    throw failedCall(error, call);
  }
}

/** Runs the nested selects of a call where the call itself ran. */
export function loaderOf({ route, channel, signal }: Call): NestedLoader {
  return new StatementLoader(route, channel, signal);
}

class StatementLoader implements NestedLoader {
  readonly #route: Route;
  readonly #channel: Channel;
  readonly #signal: AbortSignal | undefined;

  constructor(route: Route, channel: Channel, signal: AbortSignal | undefined) {
    this.#route = route;
    this.#channel = channel;
    this.#signal = signal;
  }

  async load(statementId: string, parameter: unknown): ReturnType<NestedLoader['load']> {
    const statement = this.#route.pipeline.statements.find(statementId);
    const call: Call = { ...newCall(this.#route, statement, parameter, this.#signal), channel: this.#channel };
    try {
      const result = await perform(call);
      assertWithinMaxRows(statement, result);
      return { sets: [result, ...(result.more ?? [])], reader: statement.reader };
    } catch (error) {
      throw failedCall(error, call);
    }
  }

  later(): NestedLoader {
    const route = this.#route.later();
    return new StatementLoader(route, route.channel(), undefined);
  }
}
