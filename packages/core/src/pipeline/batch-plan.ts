import { type InsertShape, insertShape, perText, syntaxOf } from '@typebatis/sql';
import type { Lease } from '../datasource/data-source.js';
import { sendsTogether } from '../executor/convoy.js';
import type { QueuedGroup, QueuedWrite } from '../executor/executor.js';
import type { SelectKey } from '../statement/mapped-statement.js';
import { splitStatements } from '../statement/split-statements.js';
import { classOf } from '../types/type-kinds.js';
import { awaitOneKey } from './generated-keys.js';

/** How a group of queued calls goes to the server. */
export interface BatchPlan {
  /** Each call holds several statements. */
  readonly isSeveral: boolean;
  /** The calls are merged into multi-row inserts if this is `repeatable`. */
  readonly shape: InsertShape | undefined;
  /** A later write need not wait for the answer to one of these. */
  readonly plain: boolean;
  /** The selectKey, if it is sent behind each write without waiting for that write's answer. */
  readonly keyQuery: SelectKey | undefined;
}

const WRITES: ReadonlySet<unknown> = new Set(['insert', 'update', 'delete', 'merge']);
const isOneWrite = perText(({ statements }) => statements.length === 1 && WRITES.has(statements[0]?.kind));

/**
 * Without RETURNING, a merged insert's keys are counted up from the first, and checking the step between them takes
 * round trips. About this many single inserts can be sent in that time.
 */
const WORTH_COUNTING = 200;
/** These SQL functions describe the statement just before them, which in a batch may be one of the driver's own. */
const ASKS_ABOUT_LAST = /row_count|found_rows|warning_count/i;

export function planBatch(group: QueuedGroup, lease: Lease): BatchPlan {
  const { first } = group;
  const { statement, sql } = first;
  const isSeveral = splitStatements(statement, sql) !== undefined;
  const keyQuery = sendsTogether(lease) ? keyQueryToSendAlong(first) : undefined;
  const awaitsKey = statement.selectKey?.order === 'after' && !keyQuery;
  const plain = !awaitsKey && !sql.outputs && isOneWrite(sql.segments, statement.info.dialect);
  return { isSeveral, shape: isSeveral ? undefined : mergeableShape(group, lease), plain, keyQuery };
}

/**
 * The selectKey, if it can be sent before its write has answered, as `select last_insert_id()` can. The write must be a
 * plain insert, since the query may fail where no row was written. The query must change nothing, take no argument
 * that an earlier write may yet set, and not be cacheable: its rows would enter level 1 after later writes cleared it.
 */
function keyQueryToSendAlong({ statement: { selectKey, info }, sql, parameter }: QueuedWrite): SelectKey | undefined {
  if (selectKey?.order !== 'after' || sql.outputs) return undefined;
  const { template, texts } = selectKey.statement;
  if (template.names.size > 0 || insertShape(sql.segments, info.dialect).plainRows === undefined) return undefined;
  const { facts, text } = texts.of(template.render(parameter).segments);
  return facts.writes || facts.cacheable || ASKS_ABOUT_LAST.test(text) ? undefined : selectKey;
}

function mergeableShape(group: QueuedGroup, lease: Lease): InsertShape | undefined {
  const { features } = lease;
  const { first, parameters, keyOwners } = group;
  const { generatedKeys, selectKey, info } = first.statement;
  if (parameters.length === 1 || selectKey?.order === 'after') return undefined;
  if (features.coercesNulls && group.bindsNull()) return undefined;
  const shape = insertShape(first.sql.segments, info.dialect);
  if (!generatedKeys) return shape;
  if (!features.returning && sendsTogether(lease) && parameters.length < WORTH_COUNTING) return undefined;
  // MariaDB too counts from the insert id, for a lone key that matches no column.
  const counts =
    !features.returning || (syntaxOf(info.dialect).reportsInsertId && generatedKeys.properties.length === 1);
  const type = classOf(first.keyOwners?.[0] ?? {});
  const paired = keyOwners.every(
    (owners) =>
      owners.length === shape.plainRows &&
      classOf(owners[0] ?? {}) === type &&
      (!counts || awaitOneKey(generatedKeys, owners)),
  );
  return paired ? shape : undefined;
}
