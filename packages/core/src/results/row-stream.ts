import type { RawRow, ResultSet } from '../driver/raw-values.js';
import { MappingError } from '../errors/call-errors.js';
import type { StreamingReader } from './result-reader.js';
import type { StatementTrees } from './statement-trees.js';

type ReadRows = (set: ResultSet) => unknown[] | Promise<unknown[]>;

/** Memory must stay flat, so only this many recent parents are remembered to catch rows out of order. */
const REMEMBERED_PARENTS = 10_000;

/** Holds back the rows of the last parent in each batch, since the next batch may continue it. */
export function foldingStream(trees: StatementTrees, read: ReadRows): StreamingReader {
  let columns: ResultSet['columns'] = [];
  let held: RawRow[] = [];
  let heldKey: unknown;
  let recent = new Set<unknown>();
  let older = new Set<unknown>();

  function begin(key: unknown): void {
    heldKey = key;
    if (key === undefined) return;
    if (recent.has(key) || older.has(key)) {
      const labels = trees.first(columns).parentColumns.join(', ');
      throw new MappingError(
        `The rows of one parent are not adjacent, so they cannot be streamed. Order by ${labels} first.`,
      );
    }
    if (recent.size === REMEMBERED_PARENTS) [older, recent] = [recent, new Set()];
    recent.add(key);
  }

  return {
    push(batch) {
      columns = batch.columns;
      const { root } = trees.first(columns);
      let complete = 0;
      for (const row of batch.rows) {
        const key = (root.choose?.(row) ?? root).keyOf(row);
        if (key === undefined || key !== heldKey) {
          complete = held.length;
          begin(key);
        }
        held.push(row);
      }
      return complete === 0 ? [] : read({ columns, rows: held.splice(0, complete) });
    },
    end() {
      const rows = held;
      held = [];
      return rows.length === 0 ? [] : read({ columns, rows });
    },
  };
}
