import type { Place } from '../errors/place.js';
import { compileExpression } from '../expression/compile-expression.js';
import type { ExpressionNode } from '../expression/expression-node.js';
import type { Evaluate, Frame, Operand } from '../expression/operand.js';
import { parseExpression } from '../expression/parse-expression.js';
import { MISSING } from '../expression/values.js';
import { whatIsMissing } from './parameter-names.js';
import type { Scope } from './scope.js';
import { attempt, failure, refusal, type Site } from './site.js';
import { SqlPosition } from './sql-position.js';
import type { TemplateContext } from './sql-template.js';
import { substituteVariables } from './variables.js';

/** An expression of a statement. What it throws is a BindingError with its place. */
export interface Expression extends Operand {
  readonly node: ExpressionNode;
  readonly site: Site;
}

/** A test and the result that it had to have for a point of the statement to be reached. */
export type Guard = readonly [test: Expression, result: boolean];

/** Stands in for the arguments of a call, so that a statement can be rendered without any. */
export interface Sampler {
  test(test: Expression, guards: readonly Guard[]): Evaluate;
  collection(): Evaluate;
  substitution(expression: Expression, guards: readonly Guard[]): Evaluate;
}

/** The state of compiling one statement, in the order of its text. */
export class Compilation {
  readonly context: TemplateContext;
  readonly sampler: Sampler | undefined;
  scope: Scope;
  guards: readonly Guard[] = [];
  position = new SqlPosition();
  /** The slots of the binds in the innermost loop. */
  binds: number[] = [];
  /** A `<where>` lies inside an `<if>` or `<choose>`. */
  hasOptionalWhere = false;
  #slots = 0;

  constructor(context: TemplateContext, scope: Scope, sampler?: Sampler) {
    this.context = context;
    this.scope = scope;
    this.sampler = sampler;
  }

  newSlot(): number {
    return this.#slots++;
  }

  site(label: string, place: Place): Site {
    return { statementId: this.context.statementId, label, place };
  }

  withVariables(text: string): string {
    return substituteVariables(text, this.context.variables);
  }

  attribute(name: string, text: string, place: Place): Expression {
    const source = this.withVariables(text);
    return this.expression(this.site(`${name}="${source}"`, place), () => parseExpression(source));
  }

  /** A faulty expression is reported, and stands as null so that compiling can go on. */
  expression(site: Site, parse: () => ExpressionNode): Expression {
    const compiled = attempt(this.context.problems, site, () => {
      const node = parse();
      return { node, operand: compileExpression(node, this.scope) };
    });
    if (!compiled) return { site, node: { kind: 'literal', value: null }, evaluate: () => null };
    const read = compiled.operand.evaluate;
    const evaluate = (frame: Frame): unknown => {
      try {
        return read(frame);
      } catch (error) {
        throw failure(site, error);
      }
    };
    return { ...compiled.operand, site, node: compiled.node, evaluate };
  }

  /** Reads an expression whose value goes into the SQL, and so has to be there. */
  required({ evaluate, site }: Expression): Evaluate {
    const lenient = this.context.settings.missingParameters === 'null';
    return (frame) => {
      const value = evaluate(frame);
      if (value !== MISSING) return value;
      if (lenient) return null;
      throw refusal(site, whatIsMissing(frame));
    };
  }
}
