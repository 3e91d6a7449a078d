import type { BoundValue } from '../driver/raw-values.js';
import { BindingError } from '../errors/call-errors.js';
import { keysAreAwaited, readWithKeys } from '../executor/awaited-keys.js';
import type { Hooks } from '../plugin/hooks.js';
import type { Sql } from '../sql/sql.js';
import type { MappedStatement } from '../statement/mapped-statement.js';
import { joinStatements, splitStatements } from '../statement/split-statements.js';
import type { RenderedSql } from '../template/sql-template.js';
import { earlierPositions, isMarked, unmarked } from '../types/marked-value.js';
import type { Call } from './call.js';
import { withoutCallEscape } from './call-escape.js';

/** The statement's SQL for a parameter, after the plugins. Only SQL that is `forRunning` is refused as too wide. */
export function renderSql(
  statement: MappedStatement,
  parameter: unknown,
  hooks: Hooks,
  forRunning = true,
): RenderedSql {
  if (hooks.parameters || hooks.rewrite) return renderWithPlugins(statement, parameter, hooks, forRunning);
  const sql = renderTemplate(statement, parameter, forRunning);
  return forRunning ? sql : withoutMarks(sql);
}

/** Like `renderSql`, for a batch's queue. That copies the values itself, so the Dates may still be the caller's own. */
export function renderToQueue({ statement, parameter, callContext }: Call): RenderedSql {
  const { hooks } = callContext.pipeline;
  if (hooks.parameters || hooks.rewrite) return renderWithPlugins(statement, parameter, hooks, true);
  return renderTemplate(statement, parameter, true, true);
}

function renderWithPlugins(
  statement: MappedStatement,
  parameter: unknown,
  hooks: Hooks,
  forRunning: boolean,
): RenderedSql {
  let own: RenderedSql | undefined;
  const render = (call: { readonly parameter: unknown }): RenderedSql => {
    own = renderTemplate(statement, call.parameter, forRunning);
    return withoutMarks(own);
  };
  const call = { statement: statement.info, parameter };
  const bound = hooks.parameters ? hooks.parameters(call, render) : render(call);
  const { segments, values } = hooks.rewrite ? rewriteEach(statement, bound, hooks.rewrite) : bound;
  if (segments.length !== values.length + 1) {
    throw new BindingError(
      `A plugin returned ${segments.length} segments for ${values.length} values; one more is due.`,
    );
  }
  if (own?.outputs && values.length !== own.values.length) {
    throw new BindingError('A plugin changed the number of values of a call that has OUT parameters.');
  }
  return { segments, values: own && forRunning ? withMarksOf(own.values, values) : values, outputs: own?.outputs };
}

function withoutMarks(sql: RenderedSql): RenderedSql {
  return sql.values.some(isMarked) ? { ...sql, values: sql.values.map(unmarked) } : sql;
}

function withMarksOf(own: readonly BoundValue[], values: readonly BoundValue[]): readonly BoundValue[] {
  if (!own.some(isMarked)) return values;
  const positions = earlierPositions(own.map(unmarked), values);
  return values.map((value, at) => own[positions[at] ?? -1] ?? value);
}

/** A plugin sees one statement at a time. */
function rewriteEach(statement: MappedStatement, sql: Sql, rewrite: NonNullable<Hooks['rewrite']>): Sql {
  const parts = splitStatements(statement, sql);
  return parts ? joinStatements(parts.map((part) => rewrite(part, statement.info))) : rewrite(sql, statement.info);
}

/** The SQL of a call that is not queued. There is a promise only if it uses the key of a write that is. */
export function renderCall({ statement, parameter, callContext }: Call): RenderedSql | Promise<RenderedSql> {
  const { hooks } = callContext.pipeline;
  if (!keysAreAwaited()) return renderSql(statement, parameter, hooks);
  return readWithKeys(() => renderSql(statement, parameter, hooks));
}

function renderTemplate(
  statement: MappedStatement,
  parameter: unknown,
  forRunning: boolean,
  lendsDates = false,
): RenderedSql {
  const sql = statement.template.render(parameter, lendsDates);
  if (sql.emptyWhere && forRunning && statement.refusesEmptyWhere && changesExistingRows(statement, sql)) {
    throw new BindingError(
      'A <where> or a <foreach> condition is empty for these arguments, so more rows would be changed than it names. ' +
        'Pass a condition, or set allowEmptyWhere on the statement.',
    );
  }
  return statement.callable ? withoutCallEscape(sql, statement.info.dialect) : sql;
}

function changesExistingRows(statement: MappedStatement, sql: RenderedSql): boolean {
  const { kind, texts } = statement;
  const parts = splitStatements(statement, sql);
  if (parts) return parts.some(({ verb }) => verb !== 'insert' && verb !== 'select');
  return kind === 'select' ? texts.of(sql.segments).facts.writes : kind !== 'insert';
}
