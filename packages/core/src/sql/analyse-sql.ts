import type { DialectName } from '../driver/dialect.js';
import { tokenize } from './lexer.js';
import type { SqlFacts } from './sql-facts.js';
import { StatementScan } from './statement-scan.js';
import { nestTokens, splitAt } from './token-tree.js';

const ANYTHING: SqlFacts = Object.freeze({
  writes: true,
  needsPrimary: true,
  cacheable: false,
  readTables: 'all',
  writtenTables: 'all',
});

/** Tells what running the SQL does. It never fails: what it cannot determine is everything. */
export function analyseSql(segments: readonly string[], dialect: DialectName): SqlFacts {
  const tokens = tokenize(segments, dialect);
  if (tokens.some(({ kind, unterminated }) => kind === 'directive' || (unterminated && kind !== 'comment'))) {
    return ANYTHING;
  }
  const statements = splitAt(nestTokens(tokens, dialect) ?? [], ';').filter((statement) => statement.length > 0);
  if (statements.length === 0) return ANYTHING;
  const scan = new StatementScan(dialect);
  for (const statement of statements) scan.statement(statement);

  const { read, written, effects } = scan;
  if (effects.has('unreadable')) return ANYTHING;
  if (effects.has('routine')) return { ...ANYTHING, shownWrites: [...written] };
  const writes = written.size > 0;
  return {
    writes,
    needsPrimary: writes || effects.has('session'),
    cacheable: !writes && effects.size === 0,
    readTables: [...new Set([...written, ...read])],
    writtenTables: [...written],
  };
}
