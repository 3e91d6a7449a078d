import type { DialectName } from '../driver/dialect.js';
import type { BoundValue } from '../driver/raw-values.js';
import { BindingError } from '../errors/call-errors.js';
import { type Token, tokenize } from './lexer.js';
import { type Sql, SqlWriter } from './sql.js';

export function isSignificant(token: Token): boolean {
  return token.kind !== 'space' && token.kind !== 'comment';
}

/** A bare word in lower case, or a symbol; `''` for anything else. Compare it with keywords and punctuation. */
export function keywordOf(token: Token | undefined): string {
  if (token?.kind === 'word') return token.text.toLowerCase();
  return token?.kind === 'symbol' ? token.text : '';
}

/** The name that a bare or quoted token spells. */
export function nameOf(token: Token): string {
  if (token.kind !== 'quoted') return token.text;
  const quote = token.text.slice(-1);
  return token.text.slice(1, -1).replaceAll(quote + quote, quote);
}

/** Drops the white space, comments and semicolons at the end, so that a clause can be appended. */
export function withoutTrailer(segments: readonly string[], dialect: DialectName): string[] {
  const text = segments.at(-1) ?? '';
  const last = tokenize(text, dialect).findLast((token) => isSignificant(token) && keywordOf(token) !== ';');
  return [...segments.slice(0, -1), last ? text.slice(0, last.start + last.text.length) : ''];
}

/** Reads text that already holds the driver's placeholders, as a query builder writes it. */
export function splitAtPlaceholders(text: string, values: readonly BoundValue[], dialect: DialectName): Sql {
  const writer = new SqlWriter();
  let seen = 0;
  for (const token of tokenize(text, dialect)) {
    if (token.kind !== 'placeholder') {
      writer.text(token.text);
      continue;
    }
    const index = token.text.length > 1 ? Number(token.text.slice(1)) - 1 : seen;
    if (index < 0 || index >= values.length) throw new BindingError(`Placeholder ${index + 1} has no value.`);
    writer.value(values[index] ?? null);
    seen = Math.max(seen, index + 1);
  }
  if (seen < values.length) throw new BindingError(`The SQL has ${seen} placeholders for ${values.length} values.`);
  return writer.finish();
}
