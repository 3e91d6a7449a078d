import type { DialectName } from '../driver/dialect.js';
import type { Token } from './lexer.js';
import { type Effect, effectAt } from './sql-effects.js';
import { SYSTEM_SCHEMAS } from './sql-functions.js';
import { anywhere, groupAt, type TokenNode, tokenAt, wordAt } from './token-tree.js';
import { nameOf } from './tokens.js';

/** The CTEs in scope, as spelt: another spelling may mean a real table. */
type Scope = ReadonlySet<string>;
type Role = 'read' | 'written';

const set = (text: string): ReadonlySet<string> => new Set(text.split(' '));
const QUERIES = set('select values table with');
const INSPECTIONS = set('show describe desc explain');
const MODIFIERS = set('low_priority high_priority delayed quick ignore into only');
const ENDS_TABLES = set('where having limit select set update');
const NOT_AN_ALIAS = set(
  'where having limit select set join straight_join on using union intersect except values value returning from',
);

/**
 * Walks statements for their tables and effects. It is no parser: it may report a table too many, and reports
 * `unreadable` rather than one too few.
 */
export class StatementScan {
  readonly read = new Set<string>();
  readonly written = new Set<string>();
  readonly effects = new Set<Effect>();
  readonly #dialect: DialectName;

  constructor(dialect: DialectName) {
    this.#dialect = dialect;
  }

  statement(items: readonly TokenNode[], outer: Scope = new Set()): void {
    const [start, scope] = wordAt(items, 0) === 'with' ? this.#commonTables(items, 1, outer) : [0, outer];
    const verb = wordAt(items, start);
    const mysql = this.#dialect === 'mysql';
    let next = start + 1;
    if (wordAt(items, next) === 'or') next += 2;
    while (MODIFIERS.has(wordAt(items, next))) next++;

    if (QUERIES.has(verb) || groupAt(items, start)) this.#clauses(items, start, scope);
    else if (verb === 'insert' || verb === 'replace' || verb === 'merge') {
      const end = this.#name(items, next, scope, 'written');
      this.#clauses(items, end, scope, undefined, verb === 'merge' ? 'read' : undefined);
    } else if (verb === 'update') this.#clauses(items, next, scope, 'written');
    else if (verb === 'delete') {
      // MySQL's targets before FROM are aliases of the tables after it, which all count as written.
      const from = items.findIndex((_, i) => i > start && wordAt(items, i) === 'from' && wordAt(items, i - 1) !== '.');
      if (from < 0) this.effects.add('unreadable');
      else this.#clauses(items, from + 1, scope, 'written', mysql ? 'written' : 'read');
    } else if (INSPECTIONS.has(verb) && !anywhere(items, ({ key }) => key === 'analyze' || key === 'analyse')) {
      this.effects.add('session');
    } else this.effects.add('routine');
  }

  /** Reads the list after WITH. Gives the index after it, and the scope there. */
  #commonTables(items: readonly TokenNode[], start: number, outer: Scope): [number, Scope] {
    const scope = new Set(outer);
    const recursive = wordAt(items, start) === 'recursive';
    for (let i = recursive ? start + 1 : start; ; i++) {
      const name = tokenAt(items, i++)?.text;
      if (groupAt(items, i)) i++;
      const declared = wordAt(items, i++) === 'as';
      while (wordAt(items, i) === 'not' || wordAt(items, i) === 'materialized') i++;
      const body = groupAt(items, i++);
      if (name === undefined || !declared || !body) {
        this.effects.add('unreadable');
        return [items.length, scope];
      }
      if (recursive) scope.add(name);
      this.statement(body, scope);
      scope.add(name);
      if (wordAt(items, i) !== ',') return [i, scope];
    }
  }

  /** `first` is the role of a table list that begins at `start`; `using`, of one after a bare USING. */
  #clauses(items: readonly TokenNode[], start: number, scope: Scope, first?: Role, using?: Role): void {
    // Elsewhere FROM belongs to a function, as in `extract(year from born)`.
    let query = first !== undefined || using !== undefined;
    let list = first;
    let i = first ? this.#table(items, start, scope, first) : start;
    while (i < items.length) {
      const group = items[i]?.inner;
      if (group) this.#group(group, scope);
      else this.#note(effectAt(items, i, this.#dialect));
      const before = wordAt(items, i - 1);
      const word = before === '.' || before === 'as' || before === '@' ? '' : wordAt(items, i);
      const after = wordAt(items, ++i);

      if (word === 'from' && query && !isComparison(items, i - 1) && before !== 'system_time') {
        list = 'read';
        i = this.#table(items, i, scope, list);
      } else if (list && (word === ',' || isJoin(word, before))) {
        i = this.#table(items, i, scope, list);
      } else if (word === 'using' && using) {
        list = using;
        using = undefined;
        i = this.#table(items, i, scope, list);
      } else if (word === 'table' || (word === 'in' && this.#dialect === 'sqlite' && !groupAt(items, i))) {
        i = this.#table(items, i, scope, 'read');
      } else if (word === 'into') {
        this.effects.add(this.#dialect === 'mysql' ? 'session' : 'routine');
      } else if (endsTables(word, before, after) || (word === 'window' && wordAt(items, i + 1) === 'as')) {
        list = undefined;
        using = undefined;
        query ||= word === 'select';
      }
    }
  }

  #group(items: readonly TokenNode[], scope: Scope): void {
    if (wordAt(items, 0) === 'with') this.statement(items, scope);
    else this.#clauses(items, 0, scope);
  }

  /** Reads one member of a table list, with its alias. Gives the index after it. */
  #table(items: readonly TokenNode[], start: number, scope: Scope, role: Role): number {
    let i = start;
    if (this.#dialect === 'postgres' && wordAt(items, i) === 'only') i++;
    if (wordAt(items, i) === 'lateral' && (this.#dialect === 'postgres' || groupAt(items, i + 1))) i++;
    const group = groupAt(items, i);
    if (group) {
      if (QUERIES.has(wordAt(group, 0))) this.#group(group, scope);
      else this.#clauses(group, 0, scope, role);
      i++;
    } else {
      let last = i;
      while (wordAt(items, last + 1) === '.') last += 2;
      const parameters = groupAt(items, last + 1);
      if (parameters) {
        // The name may also be a virtual table that takes arguments.
        this.#note(effectAt(items, last, this.#dialect));
        this.#group(parameters, scope);
        i = last + 2;
      } else i = this.#name(items, i, scope, role);
    }
    if (wordAt(items, i) === 'with' && wordAt(items, i + 1) === 'ordinality') i += 2;
    const columns = groupAt(items, i + 1);
    const aliased = columns && isName(tokenAt(items, i)) && !NOT_AN_ALIAS.has(wordAt(items, i));
    return aliased ? i + 1 : i;
  }

  /** Reads a table's name, which may be qualified. Gives the index after it. */
  #name(items: readonly TokenNode[], start: number, scope: Scope, role: Role): number {
    let last = start;
    while (wordAt(items, last + 1) === '.') last += 2;
    const token = tokenAt(items, last);
    // `&` follows the U of a name with Unicode escapes.
    if (!isName(token) || wordAt(items, last + 1) === '&') {
      this.effects.add('unreadable');
      return last + 1;
    }
    const name = nameOf(token.kind === 'string' ? { ...token, kind: 'quoted' } : token).toLowerCase();
    const schema = last > start ? tokenAt(items, last - 2) : undefined;
    const system = this.#dialect === 'mysql' ? undefined : this.#dialect === 'sqlite' ? /^(sqlite|pragma)_/ : /^pg_/;
    if (system?.test(name) || (schema && SYSTEM_SCHEMAS.has(nameOf(schema).toLowerCase()))) this.effects.add('session');
    if (role === 'written') this.written.add(name);
    else if (schema || !(scope.has(token.text) || (this.#dialect === 'mysql' && token.text.toLowerCase() === 'dual'))) {
      this.read.add(name);
    }
    return last + 1;
  }

  #note(effect: Effect | undefined): void {
    if (effect) this.effects.add(effect);
  }
}

/** Under ANSI_QUOTES, what the lexer takes for a MySQL string is a name. */
function isName(token: Token | undefined): token is Token {
  return token?.kind === 'word' || token?.kind === 'quoted' || (token?.kind === 'string' && token.text[0] === '"');
}

/** Whether this FROM ends `is [not] distinct from`. */
function isComparison(items: readonly TokenNode[], from: number): boolean {
  return wordAt(items, from - 1) === 'distinct' && ['is', 'not'].includes(wordAt(items, from - 2));
}

// After FOR, these words belong to an index hint: `use index for join (a)`, `for order by (a)`.
function isJoin(word: string, before: string): boolean {
  return (word === 'join' || word === 'straight_join') && before !== 'for';
}

/** Only reserved words count: ending a list too early would lose a table. */
function endsTables(word: string, before: string, after: string): boolean {
  if (word === 'group' || word === 'order') return after === 'by' && before !== 'for';
  if (word === 'returning') return after !== ',';
  return ENDS_TABLES.has(word) && before !== 'character';
}
