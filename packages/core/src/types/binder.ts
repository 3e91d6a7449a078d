import type { BoundValue } from '../driver/raw-values.js';
import { BindingError } from '../errors/call-errors.js';
import { ConfigurationError } from '../errors/problems.js';
import { BuiltInChoice } from './built-in-handlers.js';
import { declaredColumns } from './column.js';
import { isEnforced } from './conforming.js';
import { ConversionError, refuse } from './conversion-error.js';
import { declarationOf, initialType } from './declaration.js';
import { type DeclaredType, isSchema } from './declared-type.js';
import { type EncodingRules, isBuiltInScalar, unconvertedBy, type ValueWriter, valueWriter } from './encoding.js';
import { isEnumClass } from './enums.js';
import type { HandlerRegistry } from './handler-registry.js';
import { JsonValue } from './json.js';
import { marked } from './marked-value.js';
import { isNumberText } from './numbers.js';
import type { Binder, BindingSite, PlainKind } from './parameter-types.js';
import { propertiesOfType } from './properties.js';
import type { TypeHandler } from './type-handler.js';
import { classOf, isUserClass, normalType, typeOfValue } from './type-kinds.js';

/** Writes one `#{}` for one class of owner. */
interface SiteWriter {
  readonly write: ValueWriter;
  readonly unconverted: PlainKind[];
}

/** Compiles one `#{}`, once for each class of owner that it meets. */
export function createBinder(site: BindingSite, handlers: HandlerRegistry, rules: EncodingRules): Binder {
  const declared = compileAtStartUp(site, handlers, rules);
  const byOwner = site.property !== undefined && !isSchema(site.ownerType);
  const writers = new WeakMap<object, SiteWriter>();
  let lastPrototype: object | null = null;
  let lastWriter = declared;

  const writerFor = (owner: unknown): SiteWriter => {
    if (!byOwner || typeof owner !== 'object' || owner === null) return declared;
    const prototype: object | null = Object.getPrototypeOf(owner);
    if (prototype === lastPrototype) return lastWriter;
    if (prototype === null) return declared;
    let writer = writers.get(prototype);
    if (!writer) {
      const ownerType = classOf(owner);
      // An instance of a subclass may declare more; any other object is taken as the declared type.
      const own = isUserClass(ownerType) && (!isUserClass(site.ownerType) || owner instanceof site.ownerType);
      writer = own ? compile({ ...site, ownerType }, handlers, rules) : declared;
      writers.set(prototype, writer);
    }
    lastPrototype = prototype;
    lastWriter = writer;
    return writer;
  };

  const bind = (value: unknown, owner: unknown): BoundValue => {
    if (value === null || value === undefined) return null;
    try {
      return writerFor(owner).write(value);
    } catch (cause) {
      if (cause instanceof ConversionError) throw new BindingError(`${site.label} ${cause.message}`);
      if (cause instanceof ConfigurationError) throw cause;
      throw new BindingError(`The type handler of ${site.label} failed; see the cause.`, { cause });
    }
  };
  return Object.assign(bind, { unconvertedFor: (owner: unknown) => writerFor(owner).unconverted });
}

function compileAtStartUp(site: BindingSite, handlers: HandlerRegistry, rules: EncodingRules): SiteWriter {
  try {
    return compile(site, handlers, rules);
  } catch (error) {
    throw error instanceof ConversionError ? new ConfigurationError(`${site.label} ${error.message}`) : error;
  }
}

function compile(site: BindingSite, handlers: HandlerRegistry, rules: EncodingRules): SiteWriter {
  const column = isUserClass(site.ownerType) ? declaredColumns(site.ownerType).get(site.property ?? '') : undefined;
  const { type: given, jdbcType, handler: named, builtIn } = declarationOf(site, column, handlers);
  if (jdbcType === 'ARRAY' && !rules.arrays) {
    throw new ConfigurationError(`${site.label} is an ARRAY, which only PostgreSQL has. Store it as JSON.`);
  }
  const plain = valueWriter(undefined, jdbcType, rules);
  const through = (handler: TypeHandler, type: DeclaredType | undefined): ValueWriter => {
    if (handler instanceof BuiltInChoice) return valueWriter(handler.type, handler.jdbcType ?? jdbcType, rules);
    const context = Object.freeze({ type, jdbcType });
    return (value) => plain(handler.toDatabase(value, context));
  };

  const choose = (value: unknown): ValueWriter => {
    if (value instanceof JsonValue) return plain;
    const shown = typeOfValue(value);
    const scalar = isBuiltInScalar(value);
    // A scalar speaks for itself in the choice of a handler.
    const type = normalType(given ?? (scalar && !named ? undefined : initialType(site)));
    if (named) return through(named, type ?? shown);
    if (!builtIn) {
      // A declared class says nothing about a lone id that is passed in its place.
      const forDeclared = scalar && isUserClass(type) ? undefined : handlers.forType(type, jdbcType);
      const ofSubclass = isUserClass(type) && value instanceof type;
      const byValue = type === undefined || ofSubclass || isUserClass(shown) !== isUserClass(type);
      const forValue = byValue && type !== 'json' ? handlers.forType(shown, jdbcType) : undefined;
      if (rules.strict && type === undefined && (forValue || isEnumClass(shown))) assertReadBack(site, shown);
      if (forValue && (ofSubclass || !forDeclared)) return through(forValue, ofSubclass ? type : shown);
      const handler = forDeclared ?? handlers.forJdbcType(jdbcType);
      if (handler) return through(handler, type ?? shown);
    }
    if (type !== undefined) return valueWriter(type, jdbcType, rules);
    if (isEnumClass(shown)) return valueWriter(shown, jdbcType, rules);
    const initial = scalar ? normalType(initialType(site)) : undefined;
    if (isEnforced(initial)) return valueWriter(initial, jdbcType, rules);
    const undeclared = given === undefined && jdbcType === undefined && initial === undefined;
    if (!(undeclared && typeof value === 'string' && site.declarable && rules.strict && rules.coercesText))
      return plain;
    return (text) =>
      isNumberText(text as string) ? marked(text as string, 'undeclared', site.label) : (text as string);
  };

  const writers = new Map<unknown, ValueWriter>();
  // Compiled now, so that a declaration that can never work stops start-up.
  if (!named && (builtIn || handlers.isEmpty)) valueWriter(given, jdbcType, rules);
  const unconverted: PlainKind[] = [];
  const learn = (key: unknown, value: unknown): ValueWriter => {
    const writer = choose(value);
    writers.set(key, writer);
    unconverted.push(...unconvertedBy(writer).filter((kind) => kind === key));
    return writer;
  };
  let lastKey: unknown;
  let lastWriter: ValueWriter | undefined;
  const write: ValueWriter = (value) => {
    const key: unknown = typeof value === 'object' ? classOf(value as object) : typeof value;
    if (key !== lastKey || !lastWriter) {
      lastWriter = writers.get(key) ?? learn(key, value);
      lastKey = key;
    }
    return lastWriter(value);
  };
  return { write, unconverted };
}

/** The value's class chose its conversion. Reading has no value to go by, so the property must say the same. */
function assertReadBack({ ownerType, property = '' }: BindingSite, shown: DeclaredType | undefined): void {
  if (!isUserClass(shown) || !isUserClass(ownerType) || propertiesOfType(ownerType)?.readOnly.has(property)) return;
  refuse(
    `is converted as a ${shown.name}, but ${ownerType.name}.${property} declares no type, so it would be read back ` +
      `unconverted. Add @Column({ type: ${shown.name} }) to the property.`,
  );
}
