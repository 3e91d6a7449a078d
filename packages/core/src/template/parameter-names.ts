import { BindingError } from '../errors/call-errors.js';
import { ConfigurationError } from '../errors/problems.js';
import { compileMember, listNames } from '../expression/compile-member.js';
import type { Frame, Operand } from '../expression/operand.js';
import { keysOf } from '../expression/properties.js';
import { isCollection, kindOf } from '../expression/values.js';
import { isPositionalName } from './positional-names.js';
import { RawSql } from './raw.js';
import { Rendering } from './rendering.js';
import type { ParameterDeclaration, TemplateContext } from './sql-template.js';

const COLLECTION_NAMES = ['list', 'collection', 'array'];

const readParameter = (frame: Frame): unknown => frame.parameter;

/** `_parameter`. */
export function wholeParameter({ parameters }: TemplateContext): Operand {
  const declared: ParameterDeclaration = parameters.kind === 'single' ? parameters : {};
  return { evaluate: readParameter, type: declared.type, oneOf: declared.oneOf };
}

/** What a name means in the parameter. Throws ConfigurationError where the signature rules it out. */
export function parameterName(name: string, context: TemplateContext): Operand {
  const { parameters, types } = context;
  if (parameters.kind === 'named') {
    const declared = parameters.names.get(name);
    if (!declared) throw new ConfigurationError(itsParameters(name, [...parameters.names.keys()]));
    const { evaluate } = compileMember({ evaluate: readParameter }, name, types);
    return { evaluate, type: declared.type, oneOf: declared.oneOf, parameterKey: name };
  }
  const whole = wholeParameter(context);
  const namesCollection = COLLECTION_NAMES.includes(name);
  const notForCollection = `its parameter is a collection, which goes by ${COLLECTION_NAMES.join(', ')}. Use one of these, or name the argument with @Param('${name}') or @Params.`;
  if (whole.type !== undefined && types.elementOf(whole.type) !== undefined) {
    if (!namesCollection) throw new ConfigurationError(notForCollection);
    return whole;
  }
  const member = compileMember(whole, name, types);
  const readMember = member.evaluate;
  return {
    ...member,
    parameterKey: name,
    evaluate(frame) {
      if (frame.form === 'object') return readMember(frame);
      // Even in a test: taken for null, a wrong name would drop the filter on the only argument.
      if (frame.form === 'collection' && !namesCollection) throw new BindingError(notForCollection);
      return frame.parameter;
    },
  };
}

function itsParameters(wanted: string, names: readonly string[]): string {
  const given = names.filter((name) => !isPositionalName(name));
  if (names.length === 0) return 'it has no parameters.';
  const list = `its parameters are ${listNames(wanted, given.length > 0 ? given : names)}`;
  if (given.length === 0) return `${list} Name the arguments with @Param or @Params.`;
  return names.includes(`arg${given.length}`) ? `${list} Name the other arguments with @Param or @Params.` : list;
}

/** Says why the last read gave MISSING. */
export function whatIsMissing({ parameter, missedOwner, missedName }: Frame): string {
  const keys = keysOf(missedOwner)?.map(String);
  if (keys && missedOwner === parameter) return itsParameters(missedName, keys);
  if (keys?.length) return `there is no ${missedName}: the properties are ${listNames(missedName, keys)}`;
  return `there is no ${missedName} in ${keys ? 'an empty object' : kindOf(missedOwner)}.`;
}

/** Gives the function that begins a call. `used` are the names that the statement reads from its parameter. */
export function renderingStarter(
  { parameters, types, statementId, settings }: TemplateContext,
  used: ReadonlySet<string>,
): (parameter: unknown) => Rendering {
  const formOf = (value: unknown): Frame['form'] => {
    if (typeof value !== 'object' || value === null) return 'scalar';
    if (isCollection(value)) return 'collection';
    return types.isScalar(value) || value instanceof RawSql ? 'scalar' : 'object';
  };
  if (parameters.kind === 'single') {
    const wanted = [...used].filter((name) => name !== '_parameter');
    if (!settings.strict || wanted.length < 2) return (parameter) => new Rendering(parameter, formOf(parameter));
    return (parameter) => {
      const form = formOf(parameter);
      // No argument at all is a filter without conditions.
      if (form !== 'scalar' || parameter === null || parameter === undefined) return new Rendering(parameter, form);
      throw new BindingError(
        `${statementId} was given one value, which would stand for each of ${wanted.join(', ')}. ` +
          'Name each argument with @Param or @Params, pass an object, or use one name throughout.',
      );
    };
  }

  const names = [...parameters.names.keys()];
  const given = names.filter((name) => !isPositionalName(name));
  const takesOne = given.length <= 1 && !parameters.names.has('param2');
  const [first] = given;
  return (parameter) => {
    if (formOf(parameter) === 'object') {
      // A call by id with the bare argument: every test would find null, and drop its condition.
      const keys = first === undefined || first in (parameter as object) ? undefined : keysOf(parameter);
      if (!keys?.length || keys.some((key) => parameters.names.has(String(key))))
        return new Rendering(parameter, 'object');
      throw new BindingError(`${statementId} takes its arguments by name. Pass { ${given.join(', ')} }.`);
    }
    if (takesOne) return new Rendering(Object.fromEntries(names.map((name) => [name, parameter])), 'object');
    const wanted = (given.length > 1 ? given : names).join(', ');
    throw new BindingError(`${statementId} takes an object with ${wanted}, but was given ${kindOf(parameter)}.`);
  };
}
