import { BoundedMap, type Progress, type Query, type QueryResult, RowLayout, type TimeZone } from '@typebatis/core';
import { emitRows } from './internals.js';
import {
  fillIn,
  isPortable,
  mergedTemplateOf,
  PROBE,
  READS_AS_WRITTEN,
  type Template,
  templateOf,
} from './literals.js';
import { ask, type Field, type NativeConnection, type NativeError } from './native.js';
import { readResult } from './results.js';
import type { Statements } from './statements.js';

/** What sending a batch needs from its connection. */
export interface ScriptHost {
  readonly native: NativeConnection;
  readonly zone: TimeZone;
  readonly statements: Statements;
  /** Throws once nothing more may be sent or believed. */
  assertWanted(): void;
  /** Runs one prepared statement. Rejects with the server's own error. */
  execute(query: Query): Promise<QueryResult>;
}

type Columns = QueryResult['columns'];

interface Line {
  readonly sql: string;
  readonly returnsRows: boolean;
}

/** In characters, so that even at three bytes each a script fits MySQL's smallest usual packet limit, 4 MB. */
const SCRIPT_SIZE = 1 << 20;
const [TEMPLATES_KEPT, LONGEST_KEPT] = [1000, 16 * 1024];
const SYNTAX_ERROR = 1064;
/** Beyond these years a date has no literal. */
const isWritable = (value: unknown): boolean =>
  !(value instanceof Date) || (value.getUTCFullYear() > 0 && value.getUTCFullYear() < 9999);

const templates = new BoundedMap<string, Template | false>(TEMPLATES_KEPT);

/**
 * Sends writes as scripts: texts of many statements, with the values written in. The server stops a script at its
 * first failure. A write that cannot safely be written out goes by itself, in its place, as a prepared statement.
 */
export async function runAsScripts(host: ScriptHost, queries: readonly Query[], progress: Progress): Promise<void> {
  const { results } = progress;
  /** The columns that each text gave when it ran prepared. */
  const seen = new Map<string, Columns>();
  /** The texts that the server did not take with their values written in, as after `LIMIT '5'`. */
  const refused = new Set<string>();
  let readsAsWritten: boolean | undefined;
  while (results.length < queries.length) {
    const lines: Line[] = [];
    for (let at = results.length, size = 0; at < queries.length; at++) {
      const query = queries[at] as Query;
      const columns = seen.get(query.text) ?? host.statements.get(query.text)?.layout.columns;
      const line = refused.has(query.text) ? undefined : lineOf(query, columns, host.zone);
      size += line?.sql.length ?? 0;
      if (!line || size > SCRIPT_SIZE) break;
      if (!readsAsWritten && !isPortable(line.sql)) {
        readsAsWritten ??= (await ask(host.native, PROBE).catch(noAnswer))[0] === READS_AS_WRITTEN;
        if (!readsAsWritten) break;
      }
      lines.push(line);
    }
    host.assertWanted();
    const whole = lines.length > 1 && (await runScript(host.native, lines, progress));
    host.assertWanted();
    if (whole) continue;
    const query = queries[results.length] as Query;
    if (lines.length > 1) refused.add(query.text);
    const result = await host.execute(query);
    seen.set(query.text, result.columns);
    results.push(result);
    progress.advanced();
  }
}

function noAnswer(error: NativeError): unknown[] {
  if (error.fatal) throw error;
  return [];
}

/** `columns` are those of the statement's result, if it has run before. */
function lineOf(query: Query, columns: Columns | undefined, zone: TimeZone): Line | undefined {
  const { text, values, oneCall } = query;
  if (text.length > LONGEST_KEPT || !values.every(isWritable)) return undefined;
  const template =
    templates.get(text) ?? templates.set(text, (oneCall ? mergedTemplateOf(text, oneCall) : templateOf(text)) ?? false);
  if (!template || template.parts.length !== values.length + 1) return undefined;
  // A first, prepared run shows whether there are rows, and a FLOAT in them, which a script would give rounded.
  if (template.mayReturnRows && (columns?.some(({ kind }) => kind === 'float') ?? true)) return undefined;
  const returnsRows = template.mayReturnRows && columns?.length !== 0;
  try {
    return { sql: fillIn(template, query, zone), returnsRows };
  } catch {
    // The prepared run reports the value, in its turn.
    return undefined;
  }
}

/** False after a syntax error. Its message would quote values, so that statement is to be sent again, prepared. */
function runScript(native: NativeConnection, lines: readonly Line[], progress: Progress): Promise<boolean> {
  // No event marks the end of a statement's rows, so an empty statement does. A line may end in a comment.
  const script = lines.map(({ sql, returnsRows }) => (returnsRows ? `${sql}\n;DO 0` : sql)).join('\n;');
  const end = progress.results.length + lines.length;
  return new Promise((resolve, reject) => {
    let fields: Field[] | undefined;
    let rows: unknown[] = [];
    native.config.disableEval = true;
    const command = native.query(script, (error) => {
      if (error && error.errno !== SYNTAX_ERROR) reject(error);
      else if (progress.results.length === end ? !error : error && progress.results.length < end) resolve(!error);
      else reject(Object.assign(new Error('the answers do not match the statements of a batch'), { fatal: true }));
    });
    emitRows(command);
    command.on('fields', (announced: Field[] | undefined) => {
      fields = announced ?? fields;
    });
    command.on('result', (result: unknown) => {
      if (Array.isArray(result)) return void rows.push(result);
      progress.results.push(readResult(fields ? rows : result, fields, { layout: RowLayout.EMPTY }));
      [fields, rows] = [undefined, []];
      progress.advanced();
    });
  });
}
