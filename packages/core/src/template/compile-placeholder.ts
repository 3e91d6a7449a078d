import { STANDARD } from '@typebatis/sql';
import type { BoundValue } from '../driver/raw-values.js';
import { type ExpressionNode, WHOLE_PARAMETER } from '../expression/expression-node.js';
import { isForbidden } from '../expression/properties.js';
import { isCollection, isOrdinaryObject, kindOf } from '../expression/values.js';
import { isEnforced } from '../types/conforming.js';
import { isEnum } from '../types/enums.js';
import type { Binder, BindingSite } from '../types/parameter-types.js';
import type { Compilation, Expression } from './compilation.js';
import { type Placeholder, parsePath, parsePlaceholder } from './parse-placeholder.js';
import { atomsOf, mark, pieceOf, VALUE } from './piece.js';
import type { Rendering, Step } from './rendering.js';
import { attempt, refusal, report, type Site } from './site.js';

export type ReadValue = (rendering: Rendering) => BoundValue;

/** A compiled `#{}`. It has `read` if it always makes exactly one value. */
export interface CompiledPlaceholder {
  readonly step: Step;
  readonly read?: ReadValue | undefined;
  readonly field?: BoundField | undefined;
}

/** A `#{}` that only names a property of the parameter. */
export interface BoundField {
  readonly key: string;
  readonly site: Site;
  readonly bind: Binder;
  /** Whether the parameter's class may declare the property. That is not so for a named argument. */
  readonly owned: boolean;
}

/** Whether a `#{}` is a whole item of an IN list, where a collection expands. A node or `${}` may leave it `unknown`. */
export type ListPlace = 'item' | 'outside' | 'unknown';

const COMMA = pieceOf(atomsOf(', ', STANDARD));
const ALWAYS_NULL = single(() => null);

function single(read: ReadValue): CompiledPlaceholder {
  return {
    read,
    step(rendering) {
      rendering.values.push(read(rendering));
      rendering.pieces.push(VALUE);
    },
  };
}

export function compilePlaceholder(
  content: string,
  site: Site,
  list: ListPlace,
  compilation: Compilation,
): CompiledPlaceholder {
  const { context, scope } = compilation;
  const compiled = attempt(context.problems, site, () => {
    const placeholder = parsePlaceholder(content);
    const path = parsePath(placeholder.path, (name) => scope.local(name) !== undefined);
    if (placeholder.unused.length > 0) {
      const names = placeholder.unused.join(' and ');
      context.problems.warn(`${names} in #{} has no effect: the database decides the type and scale of a value.`);
    }
    const attributes = attributesOf(placeholder, compilation);
    if (placeholder.mode !== 'in') return compileOutput(placeholder, path, attributes, site, compilation);
    const expression = compilation.expression(site, () => path);
    return compileInput(expression, attributes, list, compilation);
  });
  return compilation.sampler ? ALWAYS_NULL : (compiled ?? ALWAYS_NULL);
}

function attributesOf({ path, jdbcType, javaType, typeHandler }: Placeholder, { context }: Compilation): BindingSite {
  return {
    label: `#{${path}}`,
    declarable: true,
    jdbcType,
    type: javaType === undefined ? undefined : context.typeNames.type(javaType),
    typeHandler: typeHandler === undefined ? undefined : context.typeNames.typeHandler(typeHandler),
  };
}

function bindingSite({ property, ownerType, type }: Expression, attributes: BindingSite): BindingSite {
  return { ...attributes, property, ownerType, type: attributes.type ?? (property === undefined ? type : undefined) };
}

function compileInput(
  expression: Expression,
  attributes: BindingSite,
  list: ListPlace,
  compilation: Compilation,
): CompiledPlaceholder {
  const { types, parameters } = compilation.context;
  const evaluate = compilation.required(expression);
  const bind = types.binder(bindingSite(expression, attributes));
  const isProperty = expression.property !== undefined;
  const loneType = parameters.kind === 'single' && expression.node.kind === 'name' ? parameters.type : undefined;
  let bindLone: Binder | undefined;
  const bindOne = (value: unknown, rendering: Rendering): BoundValue => {
    if (!isProperty) return bind(value, undefined);
    if (value !== rendering.parameter) return bind(value, rendering.owner);
    // A lone scalar answered to the name, so it is nobody's property.
    bindLone ??= types.binder({ ...attributes, type: attributes.type ?? loneType });
    return bindLone(value, undefined);
  };
  if (list === 'outside') {
    const { parameterKey: key, site } = expression;
    const field = key === undefined ? undefined : { key, site, bind, owned: isProperty };
    return { ...single((rendering) => bindOne(evaluate(rendering), rendering)), field };
  }

  // The type of a whole argument, such as Number or an enum, is that of each item when a list is passed for it.
  const own = isProperty ? loneType : expression.type;
  const itemType = expression.type === undefined ? undefined : types.elementOf(expression.type);
  const elementType = itemType ?? (isEnforced(own) || isEnum(own) ? own : undefined);
  const bindElement = types.binder({ ...attributes, type: attributes.type ?? elementType });
  const hole = pieceOf([{ ...mark('hole'), site: expression.site }], true);
  return {
    step(rendering) {
      const { pieces, values } = rendering;
      const value = evaluate(rendering);
      if (!isCollection(value) || (list === 'unknown' && rendering.lastWords(2)[1] !== 'in')) {
        values.push(bindOne(value, rendering));
        pieces.push(VALUE);
        return;
      }
      const before = values.length;
      for (const element of value) {
        if (values.length > before) pieces.push(COMMA);
        values.push(bindElement(element, undefined));
        pieces.push(VALUE);
      }
      if (values.length === before) pieces.push(hole);
    },
  };
}

function compileOutput(
  { mode, resultMap }: Placeholder,
  path: ExpressionNode,
  attributes: BindingSite,
  site: Site,
  compilation: Compilation,
): CompiledPlaceholder | undefined {
  const { parameters, problems, types } = compilation.context;
  const isProperty = path.kind === 'member' || (path.kind === 'name' && parameters.kind === 'single');
  if (!isProperty || isForbidden(path.name)) {
    return report(problems, site, 'an OUT value needs a property of an object to go to, such as #{result.total}');
  }
  const { name } = path;
  const owner = compilation.expression(site, () => (path.kind === 'member' ? path.owner : WHOLE_PARAMETER));
  const readOwner = compilation.required(owner);
  const ownerType = owner.type !== undefined && types.propertiesOf(owner.type) ? owner.type : undefined;
  const binding: BindingSite = { ...attributes, property: name, ownerType };
  const isCursor = resultMap !== undefined || attributes.jdbcType === 'CURSOR' || attributes.jdbcType === 'REF_CURSOR';
  const reader = isCursor ? compilation.context.cursorReader?.(resultMap, problems) : undefined;
  const input =
    mode === 'inout'
      ? compileInput(
          compilation.expression(site, () => path),
          attributes,
          'outside',
          compilation,
        )
      : ALWAYS_NULL;
  return {
    step(rendering) {
      const target = readOwner(rendering);
      if (!(target instanceof Map) && !(isOrdinaryObject(target) && !Object.isFrozen(target))) {
        const kind = isOrdinaryObject(target) ? 'a frozen object' : kindOf(target);
        throw refusal(site, `an OUT value cannot be stored in ${kind}. Pass an object that takes it.`);
      }
      rendering.outputs ??= [];
      rendering.outputs.push({
        index: rendering.values.length,
        mode: mode === 'inout' ? 'inout' : 'out',
        site: binding,
        owner: target,
        reader,
        property: name,
      });
      input.step(rendering);
    },
  };
}
