import type { ExpressionNode } from './expression-node.js';
import type { Operand } from './operand.js';

export type Choices = Operand['oneOf'];

/** A part of an expression, as far as `oneOf` is concerned. */
export interface Choosable {
  readonly node?: ExpressionNode;
  readonly oneOf?: Choices;
}

type Choice = string | number;

/** The `oneOf` of a value that is one of two others. */
export function eitherChoice(a: Choosable, b: Choosable): Choices {
  return combine(a, b, (left, right) => [...new Set([...left, ...right])]);
}

/** The `oneOf` of `a + b`. */
export function joinedChoices(a: Choosable, b: Choosable): Choices {
  const add = (x: Choice, y: Choice): Choice => (typeof x === 'number' && typeof y === 'number' ? x + y : `${x}${y}`);
  return combine(a, b, (left, right) => left.flatMap((x) => right.map((y) => add(x, y))));
}

/** Computing with an argument must not lift its `oneOf`, so beside an open part the list stays as it is. */
function combine(a: Choosable, b: Choosable, merge: (a: readonly Choice[], b: readonly Choice[]) => Choices): Choices {
  if (!a.oneOf && !b.oneOf) return undefined;
  const left = a.oneOf ?? constantOf(a);
  const right = b.oneOf ?? constantOf(b);
  return left && right ? merge(left, right) : (a.oneOf ?? b.oneOf);
}

function constantOf({ node }: Choosable): Choices {
  const value = node?.kind === 'literal' ? node.value : undefined;
  return typeof value === 'string' || typeof value === 'number' ? [value] : undefined;
}
