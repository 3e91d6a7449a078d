import type { Atom } from './piece.js';

interface Level {
  clause: string;
  inList: boolean;
}

const CLAUSES = new Set(
  'select from join on where having set values limit offset fetch union returning for window update'.split(' '),
);

/** Follows SQL token by token, to tell what kind of place comes next. */
export class SqlPosition {
  readonly #outer: Level[] = [];
  #level: Level;
  #previous = '';

  constructor(clause = '') {
    this.#level = { clause, inList: false };
  }

  /** The keyword of the innermost clause; `sort` directly in ORDER BY and GROUP BY. */
  get clause(): string {
    return this.#level.clause;
  }

  /** Whether the innermost parentheses hold the values of an IN. */
  get inList(): boolean {
    return this.#level.inList;
  }

  /** Whether an item of an IN list begins here. */
  get atListItem(): boolean {
    return this.#level.inList && (this.#previous === '(' || this.#previous === ',');
  }

  advance({ significant, word }: Atom): void {
    if (!significant) return;
    const level = this.#level;
    const previous = this.#previous;
    this.#previous = word;
    if (word === '(') {
      this.#outer.push(level);
      this.#level = { clause: level.clause === 'sort' ? '' : level.clause, inList: previous === 'in' };
    } else if (word === ')') {
      this.#level = this.#outer.pop() ?? level;
    } else if (word === 'by' && (previous === 'order' || previous === 'group')) {
      level.clause = 'sort';
    } else if (CLAUSES.has(word) && previous !== '.') {
      level.clause = word;
      level.inList = false;
    }
  }
}
