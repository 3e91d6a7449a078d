import type { Syntax } from '@typebatis/sql';
import type { BoundValue, ValueForm } from '../driver/raw-values.js';
import { isOnlyStored, type Place, type SqlText } from '../statement/sql-text.js';
import { finerDigits } from '../time/fine-dates.js';
import { isMarked } from '../types/marked-value.js';
import { isNumberText } from '../types/numbers.js';

/** Whether `formOf` may have something to say. This is all that a call with ordinary values pays. */
export function anyMayHaveForm(values: readonly BoundValue[], syntax: Syntax, text: SqlText | undefined): boolean {
  let onlyStored = false;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as BoundValue;
    if ((onlyStored && typeof value !== 'object') || !mayHaveForm(value, syntax)) continue;
    // A price as text would otherwise send every row of a bulk insert the long way.
    if (typeof value === 'object' || !text || !isOnlyStored(text.places[i])) return true;
    onlyStored = text.onlyStores;
  }
  return false;
}

function mayHaveForm(value: BoundValue, { coercesText }: Syntax): boolean {
  if (typeof value === 'number') return coercesText && !Number.isInteger(value);
  if (typeof value === 'string') return coercesText && isNumberText(value);
  return isMarked(value) || (coercesText && value instanceof Date && finerDigits(value) !== '');
}

/** How a value must travel so that the database takes it as it would take the same value written out. */
export function formOf(value: BoundValue, place: Place | undefined, syntax: Syntax): ValueForm | undefined {
  const mark = isMarked(value) ? value.mark : undefined;
  if (mark === 'double') return mark;
  if (syntax.infersValueTypes) return mark === 'decimal' ? mark : undefined;
  if (!mayHaveForm(value, syntax)) return undefined;
  // As text, a Date would make text of what is computed from it.
  if (value instanceof Date)
    return /^(?:returned|selected|arithmetic)$/.test(place?.role ?? '') ? undefined : 'microseconds';
  if (!place) return undefined;
  const { role, chosen, anchored, meetsNumber } = place;
  if (!syntax.coercesText) {
    // SQLite converts text for a numeric column and in arithmetic. Elsewhere it ranks all text above all numbers.
    return role === 'compared' && (meetsNumber || !anchored) ? 'decimal' : undefined;
  }
  if (role === 'arithmetic' || meetsNumber) return 'decimal';
  if (mark !== 'decimal' && typeof value !== 'number') return undefined;
  // As a DECIMAL, a number that is only given back would return as text.
  if (role === 'returned') return mark === 'decimal' ? mark : undefined;
  return chosen || (role !== 'stored' && role !== 'fixed') ? 'decimal' : undefined;
}
