import { ConfigurationError } from '../errors/problems.js';
import { type Choosable, eitherChoice, joinedChoices } from './choices.js';
import { compileIndex, compileMember, refuseForbidden } from './compile-member.js';
import type { ExpressionNode } from './expression-node.js';
import { compileMethod, getterProperty, withoutMissing } from './methods.js';
import type { Environment, Evaluate, Operand } from './operand.js';
import { OPERATIONS } from './operators.js';
import { resolveStatic } from './statics.js';
import { isNull, isTrue, MISSING } from './values.js';

type NodeOf<K> = Extract<ExpressionNode, { kind: K }>;

const NO_ARGUMENTS: readonly unknown[] = [];

/** Turns a parsed expression into closures. Throws ConfigurationError for what can never work. */
export function compileExpression(node: ExpressionNode, environment: Environment): Operand {
  const compile = (inner: ExpressionNode): Evaluate => compileExpression(inner, environment).evaluate;
  const part = (inner: ExpressionNode): Operand & Choosable => ({
    ...compileExpression(inner, environment),
    node: inner,
  });
  switch (node.kind) {
    case 'literal': {
      const { value } = node;
      return { evaluate: () => value };
    }
    case 'name':
      return environment.resolve(node.name);
    case 'member':
      if (node.owner.kind === 'name' && node.owner.name === '_parameter') {
        return environment.resolveInParameter(node.name);
      }
      return compileMember(
        compileExpression(node.owner, environment),
        node.name,
        environment.types,
        node.inPlaceholder,
      );
    case 'index': {
      const { owner, key } = node;
      if (key.kind === 'literal' && typeof key.value === 'string') {
        return compileExpression({ kind: 'member', owner, name: key.value }, environment);
      }
      return compileIndex(
        compileExpression(owner, environment),
        compileExpression(key, environment),
        environment.types,
      );
    }
    case 'call':
      return compileCall(node, environment);
    case 'static':
      return { evaluate: compileStatic(node, environment) };
    case 'list': {
      const items = node.items.map(compile);
      return { evaluate: (frame) => items.map((item) => item(frame)) };
    }
    case 'not': {
      const operand = compile(node.operand);
      return { evaluate: (frame) => !isTrue(operand(frame)) };
    }
    case 'defined': {
      const operand = compile(node.operand);
      return { evaluate: (frame) => withoutMissing(operand(frame)) !== undefined };
    }
    case 'binary': {
      const left = part(node.left);
      const right = part(node.right);
      const oneOf = node.operator === '+' ? joinedChoices(left, right) : undefined;
      return { oneOf, evaluate: compileBinary(node, left.evaluate, right.evaluate) };
    }
    case 'conditional': {
      const test = compile(node.test);
      const whenTrue = part(node.whenTrue);
      const whenFalse = part(node.whenFalse);
      return {
        oneOf: eitherChoice(whenTrue, whenFalse),
        evaluate: (frame) => (isTrue(test(frame)) ? whenTrue : whenFalse).evaluate(frame),
      };
    }
  }
}

function compileBinary(node: NodeOf<'binary'>, left: Evaluate, right: Evaluate): Evaluate {
  const { operator } = node;
  if (operator === 'and') return (frame) => isTrue(left(frame)) && isTrue(right(frame));
  if (operator === 'or') return (frame) => isTrue(left(frame)) || isTrue(right(frame));
  if (node.right.kind === 'literal') {
    // Nearly every test in a real mapper is one of these.
    if (node.right.value === null && operator === '!=') return (frame) => !isNull(left(frame));
    if (node.right.value === '' && operator === '!=') return (frame) => left(frame) !== '';
  }
  const operation = OPERATIONS[operator];
  return (frame) => operation(left(frame), right(frame));
}

function compileCall(node: NodeOf<'call'>, environment: Environment): Operand {
  const { name } = node;
  refuseForbidden(name);
  const owner = compileExpression(node.owner, environment);
  const property = node.args.length === 0 ? getterProperty(name) : undefined;
  const declared = owner.type === undefined ? undefined : environment.types.propertiesOf(owner.type);
  if (property !== undefined && declared?.closed) {
    return compileMember(owner, declared.names.includes(name) ? name : property, environment.types);
  }
  const method = compileMethod(name);
  const args = node.args.map((argument) => compileExpression(argument, environment).evaluate);
  return {
    oneOf: owner.oneOf,
    evaluate(frame) {
      const object = owner.evaluate(frame);
      const result = method(object, args.length === 0 ? NO_ARGUMENTS : args.map((argument) => argument(frame)));
      if (result === MISSING && object !== MISSING) {
        frame.missedOwner = object;
        frame.missedName = property ?? 'such key';
      }
      return result;
    },
  };
}

function compileStatic(node: NodeOf<'static'>, environment: Environment): Evaluate {
  const { className, name } = node;
  const { owner, member } = resolveStatic(environment.statics, className, name);
  if (typeof member !== 'function') {
    if (node.args) throw new ConfigurationError(`@${className}@${name} is not a function.`);
    return () => Reflect.get(owner, name);
  }
  if (!node.args) throw new ConfigurationError(`@${className}@${name} is a function. Call it with ().`);
  const args = node.args.map((argument) => compileExpression(argument, environment).evaluate);
  return (frame) =>
    member.apply(
      owner,
      args.map((argument) => withoutMissing(argument(frame))),
    );
}
