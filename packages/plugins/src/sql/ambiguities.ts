import type { Token } from 'typebatis';
import type { DialectName } from './tree.js';
import { giveUp } from './unreadable.js';

/** SQLite's named parameters may swallow quotes; MySQL reads `\N` as a word and has escapes in braces. */
const ODD_SYMBOLS: Record<DialectName, RegExp> = { mysql: /^[\\{}\x7f]$/, postgres: /^[\\$]$/, sqlite: /^[\\$@:#]/ };

/** Gives up on text that the server may split into other tokens than the lexer did. */
export function rejectAmbiguities(tokens: readonly Token[], dialect: DialectName): void {
  let previous: Token | undefined;
  for (const [at, token] of tokens.entries()) {
    const { kind, text } = token;
    if (token.unterminated && (kind !== 'comment' || at < tokens.length - 1))
      giveUp('it leaves a quote or comment open');
    // Some servers stop reading there.
    if (text.includes('\0')) giveUp('it holds a NUL character');
    if (kind === 'directive') giveUp('it holds a comment that the server executes');
    if (kind === 'placeholder') giveUp(`it holds the driver's placeholder ${text}`);
    if (kind === 'symbol' && ODD_SYMBOLS[dialect].test(text)) giveUp(`it holds the symbol ${text}`);
    // A keyword is a name after a dot on some servers only, unless the two touch.
    if (text === '.' && ['space', 'comment'].includes(tokens[at + 1]?.kind ?? '')) giveUp('it has a space after a dot');
    if (isMisleadingWord(token, previous, dialect)) giveUp(`the server may read ${text} as two words`);
    // PostgreSQL continues an E'' string on the next line, escapes included.
    if (dialect === 'postgres' && kind === 'string' && previous?.kind === 'string' && text.includes('\\')) {
      giveUp('it continues a string with backslashes');
    }
    if (kind !== 'space' && kind !== 'comment') previous = token;
  }
}

function isMisleadingWord({ kind, text }: Token, previous: Token | undefined, dialect: DialectName): boolean {
  if (kind !== 'word') return false;
  // To SQLite a byte order mark is white space.
  if (dialect === 'sqlite') return text.includes('\ufeff');
  return dialect === 'mysql' && (/^\d+e\d/i.test(text) || (previous?.text === '.' && /^\d/.test(text)));
}
