import { type ColumnOptions, declaredColumns } from './column.js';
import { type Class, type DeclaredType, isSchema } from './declared-type.js';
import { type ObjectShape, shapeOf } from './schemas.js';
import { isUserClass, normalType, typeOfValue } from './type-kinds.js';

/** A property that can be seen at run time. */
export interface PropertyColumn {
  readonly property: string;
  /** From the schema, else `@Column`, else the field initialiser. */
  readonly type: DeclaredType | undefined;
  /** What `@Column` says, when the property has one. */
  readonly options: ColumnOptions | undefined;
  /** Whether a new instance has a value in it. `subtitle?: string` has none. */
  readonly initialised?: boolean | undefined;
}

/** What a class or an object schema has. */
export interface Properties {
  readonly writable: ReadonlyMap<string, PropertyColumn>;
  /** Methods, and getters without a setter. */
  readonly readOnly: ReadonlySet<string>;
  readonly others: ObjectShape['others'];
  /** Why `new Type()` gives nothing that can be filled. */
  readonly obstacle?: string | undefined;
}

const known = new WeakMap<object, Properties | undefined>();

export function propertiesOfType(type: DeclaredType | undefined): Properties | undefined {
  if (!isSchema(type) && !isUserClass(type)) return undefined;
  if (!known.has(type)) known.set(type, isSchema(type) ? ofShape(shapeOf(type)) : ofClass(type));
  return known.get(type);
}

/** The properties of a class, inherited ones included: its fields, its setters and whatever has `@Column`. */
export function columnsOf(type: Class): readonly PropertyColumn[] {
  return [...(propertiesOfType(type)?.writable.values() ?? [])];
}

function ofShape(shape: ObjectShape | undefined): Properties | undefined {
  if (!shape) return undefined;
  const writable = new Map<string, PropertyColumn>();
  for (const [property, type] of shape.properties) writable.set(property, { property, type, options: undefined });
  return { writable, readOnly: new Set(), others: shape.others };
}

function ofClass(type: Class): Properties {
  const writable = new Map<string, PropertyColumn>();
  const readOnly = new Set<string>();
  const { sample, obstacle } = sampleOf(type);
  for (let holder = sample ?? type.prototype; holder !== null; holder = Object.getPrototypeOf(holder)) {
    for (const [property, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (property === 'constructor' || property === '__proto__') continue;
      if (writable.has(property) || readOnly.has(property)) continue;
      if (typeof descriptor.value === 'function' || (descriptor.get && !descriptor.set)) readOnly.add(property);
      else {
        const value = initialValue(sample, property);
        writable.set(property, { property, type: typeOfValue(value), options: undefined, initialised: value != null });
      }
    }
  }
  for (const [property, options] of declaredColumns(type)) {
    if (readOnly.has(property)) continue;
    const declared = options.type === undefined ? writable.get(property)?.type : normalType(options.type);
    writable.set(property, { ...writable.get(property), property, type: declared, options });
  }
  return { writable, readOnly, others: obstacle || Object.isExtensible(sample) ? 'kept' : 'stripped', obstacle };
}

/** Field initialisers show only on an instance. */
function sampleOf(type: Class): { sample?: object; obstacle?: string } {
  try {
    const sample: object = Reflect.construct(type, []);
    return Object.isFrozen(sample) ? { sample, obstacle: 'its constructor freezes the object' } : { sample };
  } catch (error) {
    return { obstacle: `its constructor fails without arguments (${String(error)})` };
  }
}

function initialValue(sample: object | undefined, property: string): unknown {
  try {
    return sample && Reflect.get(sample, property);
  } catch {
    // A getter may refuse to answer before its setter has run.
    return undefined;
  }
}

/** Creates an own property whatever its name: assigning `__proto__` would change the prototype. */
export function defineData(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

export function assignData(target: object, name: string, value: unknown): void {
  if (name === '__proto__') defineData(target, name, value);
  else (target as Record<string, unknown>)[name] = value;
}
