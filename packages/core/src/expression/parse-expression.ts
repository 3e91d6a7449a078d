import type { ConfigurationError } from '../errors/problems.js';
import { type BinaryOperator, type ExpressionNode, WHOLE_PARAMETER } from './expression-node.js';
import { type ExpressionToken, scanExpression, syntaxError } from './scan-expression.js';

// From the loosest to the tightest, each with its spellings.
const LEVELS: readonly (readonly (readonly [BinaryOperator, ...string[]])[])[] = [
  [['or', '||']],
  [['and', '&&']],
  [['|', 'bor']],
  [['^', 'xor']],
  [['&', 'band']],
  [
    ['==', 'eq'],
    ['!=', 'neq'],
  ],
  [['<', 'lt'], ['<=', 'lte'], ['>', 'gt'], ['>=', 'gte'], ['in']],
  [['+'], ['-']],
  [['*'], ['/'], ['%']],
];
const OPERATORS = new Map(
  LEVELS.flatMap((operators, level) =>
    operators.flatMap((spellings) => spellings.map((text) => [text, { operator: spellings[0], level }] as const)),
  ),
);
const CONSTANTS = new Map([
  ['null', null],
  ['true', true],
  ['false', false],
  // Read as names, these would make a test false without a word.
  ['undefined', null],
  ['NULL', null],
  ['TRUE', true],
  ['FALSE', false],
]);
const HINTS = new Map([
  ['=', '= assigns, and an expression may not. Write == to compare'],
  ['${', 'no start-up variable or include property fills this ${}. Write a parameter by its bare name'],
  ['instanceof', 'instanceof is not supported. Call a method of the parameter, or a function from the statics option'],
  ['AND', 'write and in lower case'],
  ['OR', 'write or in lower case'],
]);
// Both keep parsing, compiling and evaluating far from the end of the stack.
const MAX_TOKENS = 2000;
const MAX_DEPTH = 100;

/** Parses the OGNL that mappers use. Throws ConfigurationError with the column of the fault. */
export function parseExpression(source: string): ExpressionNode {
  return new Parser(source).whole();
}

class Parser {
  readonly #tokens: readonly ExpressionToken[];
  readonly #end: ExpressionToken;
  #at = 0;
  #depth = 0;

  constructor(source: string) {
    this.#tokens = scanExpression(source);
    this.#end = { kind: 'end', text: '', start: source.length };
  }

  whole(): ExpressionNode {
    const excess = this.#tokens[MAX_TOKENS];
    if (excess) throw syntaxError(`an expression may have ${MAX_TOKENS} tokens at most`, excess.start);
    const node = this.#conditional();
    if (this.#peek().kind !== 'end') throw this.#unexpected();
    return node;
  }

  #conditional(): ExpressionNode {
    if (++this.#depth > MAX_DEPTH) throw syntaxError('the expression is nested too deeply', this.#peek().start);
    let node = this.#binary(0);
    if (this.#take('?')) {
      const whenTrue = this.#enclosed(':');
      node = { kind: 'conditional', test: node, whenTrue, whenFalse: this.#conditional() };
    }
    this.#depth--;
    return node;
  }

  #binary(lowest: number): ExpressionNode {
    let left = this.#unary();
    for (;;) {
      const negated = this.#peek().text === 'not' && this.#peek(1).text === 'in';
      const found = OPERATORS.get(this.#peek(negated ? 1 : 0).text);
      if (!found || found.level < lowest) return left;
      this.#at += negated ? 2 : 1;
      left = { kind: 'binary', operator: found.operator, left, right: this.#binary(found.level + 1) };
      if (negated) left = { kind: 'not', operand: left };
    }
  }

  #unary(): ExpressionNode {
    if (this.#take('!') || this.#take('not')) return { kind: 'not', operand: this.#unary() };
    if (!this.#take('-')) return this.#postfix();
    return { kind: 'binary', operator: '-', left: { kind: 'literal', value: 0 }, right: this.#unary() };
  }

  #postfix(): ExpressionNode {
    let owner = this.#primary();
    for (;;) {
      if (this.#take('[')) {
        const key = this.#take('${') ? this.#enclosed('}') : this.#conditional();
        this.#expect(']');
        owner = { kind: 'index', owner, key };
      } else if (!this.#take('.')) {
        return owner;
      } else if (this.#take('${')) {
        owner = { kind: 'index', owner, key: this.#enclosed('}') };
      } else {
        const name = this.#name();
        owner = this.#take('(')
          ? { kind: 'call', owner, name, args: this.#list(')') }
          : { kind: 'member', owner, name };
      }
    }
  }

  #primary(): ExpressionNode {
    const token = this.#peek();
    const constant = token.kind === 'literal' ? token.value : CONSTANTS.get(token.text);
    if (constant !== undefined) {
      this.#at++;
      return { kind: 'literal', value: constant };
    }
    if (this.#take('(')) return this.#enclosed(')');
    if (this.#take('{')) return { kind: 'list', items: this.#list('}') };
    if (this.#take('@')) return this.#static();
    if (OPERATORS.has(token.text)) throw this.#unexpected();
    const name = this.#name();
    if (name === 'new' && this.#peek().kind === 'name' && !OPERATORS.has(this.#peek().text)) {
      throw syntaxError('an expression cannot create objects. Call a function from the statics option', token.start);
    }
    if (!this.#take('(')) return { kind: 'name', name };
    if (name !== 'defined') return { kind: 'call', owner: WHOLE_PARAMETER, name, args: this.#list(')') };
    const operand = this.#enclosed(')');
    if (operand.kind === 'name' || operand.kind === 'member' || operand.kind === 'index') {
      return { kind: 'defined', operand };
    }
    throw syntaxError('defined() takes a property, without quotes', token.start);
  }

  #static(): ExpressionNode {
    let className = this.#peek().text === '@' ? 'java.lang.Math' : this.#name();
    while (this.#take('.')) className += `.${this.#name()}`;
    this.#expect('@');
    const name = this.#name();
    return { kind: 'static', className, name, ...(this.#take('(') && { args: this.#list(')') }) };
  }

  #enclosed(closer: string): ExpressionNode {
    const node = this.#conditional();
    this.#expect(closer);
    return node;
  }

  #list(closer: string): ExpressionNode[] {
    if (this.#take(closer)) return [];
    const items = [this.#conditional()];
    while (this.#take(',')) items.push(this.#conditional());
    this.#expect(closer);
    return items;
  }

  #name(): string {
    const { kind, text } = this.#peek();
    if (kind !== 'name') throw this.#unexpected();
    this.#at++;
    return text;
  }

  #peek(ahead = 0): ExpressionToken {
    return this.#tokens[this.#at + ahead] ?? this.#end;
  }

  #take(text: string): boolean {
    if (this.#peek().text !== text) return false;
    this.#at++;
    return true;
  }

  #expect(text: string): void {
    if (!this.#take(text)) throw this.#unexpected(text);
  }

  #unexpected(wanted?: string): ConfigurationError {
    const { kind, text, start } = this.#peek();
    if (text === '=' && /^[=!]=$/.test(this.#peek(-1).text))
      return syntaxError('write == and != for === and !==', start);
    const found = kind === 'end' ? 'the expression ends too early' : `${text} is not expected`;
    return syntaxError(HINTS.get(text) ?? (wanted ? `${found}; ${wanted} is missing` : found), start);
  }
}
