// Binds the values of a statement whose SQL never changes. Closures that all statements share look each property up by
// name, which is most of what a call in a batch costs. So a busy statement gets generated code that knows its properties.
import type { BoundValue } from '../driver/raw-values.js';
import { isOrdinaryObject } from '../expression/values.js';
import { type Constant, generateFunction } from '../loading/generate-function.js';
import { copyDate } from '../time/fine-dates.js';
import type { PlainKind } from '../types/parameter-types.js';
import type { BoundField, ReadValue } from './compile-placeholder.js';
import type { Rendering } from './rendering.js';
import { failure } from './site.js';

/** A `#{}` that always makes exactly one value. */
export interface StaticPlaceholder {
  readonly read: ReadValue;
  readonly field?: BoundField | undefined;
}

type Start = (parameter: unknown) => Rendering;
/** Gives `undefined` for a parameter of another class than the one that it was generated for. */
type BindFields = (parameter: unknown, lendsDates: boolean) => BoundValue[] | undefined;

/** Generating code costs about as much as this many calls. */
const BUSY = 100;

const IS_OF_KIND = new Map<PlainKind, string>([
  ['string', "typeof held === 'string'"],
  ['number', 'Number.isSafeInteger(held)'],
  ['boolean', "typeof held === 'boolean'"],
]);
/** A subclass may have a type handler. */
const IS_DATE =
  'held instanceof Date && !Number.isNaN(held.getTime()) && Object.getPrototypeOf(held) === Date.prototype';

export function compileStaticValues(
  placeholders: readonly StaticPlaceholder[],
  start: Start,
): (parameter: unknown, lendsDates: boolean) => BoundValue[] {
  let callsToGo = placeholders.some(({ field }) => field) ? BUSY : Number.POSITIVE_INFINITY;
  let bindFields: BindFields | undefined;
  return (parameter, lendsDates) => {
    const bound = bindFields?.(parameter, lendsDates);
    if (bound) return bound;
    const rendering = start(parameter);
    const values: BoundValue[] = new Array(placeholders.length);
    for (let i = 0; i < values.length; i++) values[i] = (placeholders[i] as StaticPlaceholder).read(rendering);
    // The code is made for one class of object. A lone value does not count, even where `start` has put it in one.
    if (rendering.form === 'object' && rendering.parameter === parameter && --callsToGo === 0) {
      bindFields = isOrdinaryObject(parameter) ? generate(placeholders, start, parameter) : undefined;
    }
    return values;
  };
}

/** The only outside text in the source is property names, as JSON string literals. All else is passed by value. */
function generate(placeholders: readonly StaticPlaceholder[], start: Start, sample: object): BindFields | undefined {
  return generateFunction((constant) => {
    const steps = placeholders.map(({ read, field }, i) => {
      const general = `${constant(read)}(rendering ??= ${constant(start)}(parameter))`;
      const step = field ? fieldSource(field, general, sample, constant) : `value = ${general};`;
      return `time = undefined; ${step} const value${i} = value, time${i} = time;`;
    });
    // A later getter or type handler may have changed a Date that was not copied.
    const values = steps.map(
      (_, i) => `time${i} === undefined || time${i} === value${i}.getTime() ? value${i} : new Date(time${i})`,
    );
    return `function bindFields(parameter, lendsDates) {
      if (typeof parameter !== 'object' || parameter === null) return undefined;
      if (Object.getPrototypeOf(parameter) !== ${constant(Object.getPrototypeOf(sample))}) return undefined;
      let held, value, time, rendering;
      ${steps.join('\n')}
      return [${values.join(', ')}];
    }`;
  });
}

/**
 * Code that sets `value`, and for a Date also `time`. A property that holds a value is bound directly. Whatever else
 * `#{}` may mean or refuse, such as a missing property or a method, is left to the `general` code.
 */
function fieldSource(field: BoundField, general: string, sample: object, constant: Constant): string {
  const key = JSON.stringify(field.key);
  const unconverted = field.bind.unconvertedFor(field.owned ? sample : undefined);
  const isReady = unconverted.flatMap((kind) => IS_OF_KIND.get(kind) ?? []).join(' || ') || 'false';
  return `
    try {
      held = ${key} in parameter && Object.prototype[${key}] === undefined ? parameter[${key}] : undefined;
    } catch (error) {
      throw ${constant(failure)}(${constant(field.site)}, error);
    }
    if (${isReady}) value = held;
    else if (${unconverted.includes(Date) && IS_DATE}) {
      time = held.getTime();
      value = lendsDates ? held : ${constant(copyDate)}(held);
    } else if (held === undefined || typeof held === 'function' || held === parameter) value = ${general};
    else value = ${constant(field.bind)}(held, ${field.owned ? 'parameter' : 'undefined'});`;
}
