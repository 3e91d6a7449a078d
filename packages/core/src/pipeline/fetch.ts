import type { QueryResult } from '../driver/driver.js';
import { BindingError } from '../errors/call-errors.js';
import { revealValues } from '../errors/database-errors.js';
import { locateError } from '../errors/typebatis-error.js';
import type { Channel, Job } from '../executor/channel.js';
import { abortErrorOf } from '../executor/send.js';
import { logged } from '../logging/statement-log.js';
import type { Sql } from '../sql/sql.js';
import type { Call } from './call.js';

export function newJob(call: Call, sql: Sql): Job {
  const { statement, signal } = call;
  const { text, facts } = statement.texts.of(sql.segments);
  const { maxValues, name } = statement.info.dialect;
  call.text = text;
  if (sql.values.length > maxValues) {
    throw new BindingError(
      `The statement binds ${sql.values.length} values, and ${name} takes at most ${maxValues}. ` +
        'Split the list, or insert row by row inside batch().',
    );
  }
  if (signal?.aborted) throw abortErrorOf(signal);
  const reuse = statement.keepsPrepared && call.channel.executorType !== 'simple';
  return {
    statement,
    query: { text, values: sql.values, reuse },
    facts,
    caching: statement.caching,
    hooks: call.route.pipeline.hooks,
    signal,
    holding: undefined,
    source: 'database',
  };
}

/** Gets the raw result of finished SQL, from a cache or the database. */
export function fetchResult(call: Call, sql: Sql, channel: Channel = call.channel): QueryResult | Promise<QueryResult> {
  const job = newJob(call, sql);
  const { logger, settings } = call.route.pipeline;
  if (logger === undefined && settings.slowQueryThreshold === undefined) return channel.fetch(job);
  return logged(
    job,
    logger,
    settings,
    () => channel.fetch(job),
    (result) => result.affected,
  );
}

/** Completes an error with the statement, its SQL and the caller's stack. */
export function failedCall(error: unknown, call: Call): unknown {
  if (call.route.pipeline.settings.logValues) revealValues(error);
  return locateError(error, call.statement, call.text);
}
