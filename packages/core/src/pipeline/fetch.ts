import { abortErrorOf } from '../cancellation/abort-signals.js';
import { catalogOf } from '../catalog/catalog.js';
import type { Query, QueryResult } from '../driver/driver.js';
import { BindingError } from '../errors/call-errors.js';
import { revealValues } from '../errors/database-errors.js';
import { locateError } from '../errors/typebatis-error.js';
import type { Execution, Executor } from '../executor/executor.js';
import type { Sql } from '../sql/sql.js';
import { unmarked } from '../types/marked-value.js';
import type { Call } from './call.js';
import { checkComparisons, dependsOnColumn, noteAccepted, wasAccepted } from './comparisons.js';
import { catalogReadFor, plainIntegersOf } from './plain-integers.js';
import { logged } from './statement-log.js';
import { anyMayHaveForm, formOf } from './value-forms.js';

export function newExecution(call: Call, sql: Sql): Execution {
  const { statement, signal } = call;
  const { pipeline } = call.callContext;
  const { dialect } = statement.info;
  const sqlText = statement.texts.of(sql.segments);
  const shortened = sqlText.shortened(sql.values);
  const { text } = shortened ?? sqlText;
  const values = shortened ? shortened.kept.map((at) => sql.values[at] ?? null) : sql.values;
  call.text = text;
  if (values.length > dialect.maxValues) {
    throw new BindingError(
      `The statement binds ${values.length} values, and ${dialect.name} takes at most ${dialect.maxValues}. ` +
        'Split the list, or insert row by row inside batch().',
    );
  }
  if (signal?.aborted) throw abortErrorOf(signal);
  const reuse = statement.keepsPrepared && call.executor.executorType !== 'simple';
  const { syntax } = statement.texts;
  const { effects } = sqlText;
  const oneCall = sqlText.merger?.oneCall.text;
  const strict = pipeline.settings.strict && syntax.coercesText;
  const seeksIntegers = syntax.sendsDoubles && !shortened && values.length > 0;
  const plainIntegers = seeksIntegers ? plainIntegersOf(sqlText, values, pipeline.dataSource) : undefined;
  let query: Query = { text, values, forms: undefined, plainIntegers, takesDates: false, oneCall, reuse, effects };
  let checkValues: Execution['checkValues'];
  const hasForms = anyMayHaveForm(values, syntax, shortened ? undefined : sqlText);
  if (hasForms || (strict && !wasAccepted(sqlText, sql.values))) {
    const places = shortened ? shortened.kept.map((at) => sqlText.places[at]) : sqlText.places;
    const forms = values.map((value, at) => formOf(value, places[at], syntax));
    query = { text, values: values.map(unmarked), forms, plainIntegers, takesDates: false, oneCall, reuse, effects };
    const comparisons = { values, places, forms, coercesText: syntax.coercesText, strict };
    if (!syntax.infersValueTypes && values.some((_, at) => dependsOnColumn(comparisons, at))) {
      checkValues = (lease) => {
        const reading = checkComparisons(comparisons, catalogOf(pipeline.dataSource), lease);
        if (!reading && !hasForms) noteAccepted(sqlText, sql.values);
        return reading;
      };
    } else if (!hasForms) noteAccepted(sqlText, sql.values);
  }
  if (seeksIntegers) checkValues ??= catalogReadFor(statement.texts, sqlText, values, pipeline.dataSource);
  return {
    statement,
    query,
    facts: sqlText.facts,
    caching: statement.caching,
    hooks: pipeline.hooks,
    checkValues,
    onlyDecodes: call.onlyDecodes,
    signal,
    holding: undefined,
    source: 'database',
  };
}

/** Gets the raw result of finished SQL, from a cache or the database. */
export function fetchResult(
  call: Call,
  sql: Sql,
  executor: Executor = call.executor,
): QueryResult | Promise<QueryResult> {
  const execution = newExecution(call, sql);
  const { logger, settings } = call.callContext.pipeline;
  if (logger === undefined && settings.slowQueryThreshold === undefined) return executor.fetch(execution);
  return logged(
    execution,
    logger,
    settings,
    () => executor.fetch(execution),
    (result) => result.affected,
  );
}

/** Completes an error with the statement, its SQL and the caller's stack. */
export function failedCall(error: unknown, call: Call): unknown {
  if (call.callContext.pipeline.settings.logValues) revealValues(error);
  return locateError(error, call.statement, call.text);
}
