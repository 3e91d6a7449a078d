import { refuse } from './conversion-error.js';
import { type DeclaredType, isSchema } from './declared-type.js';
import { constantsOf, isEnumClass } from './enums.js';
import { assignData, propertiesOfType } from './properties.js';
import { elementSchemaOf, inputTypeOf } from './schemas.js';
import { isUserClass, nameOfType, normalType } from './type-kinds.js';

/** Gives parsed JSON back what its declared type has and JSON lacks: classes, Dates, bigints, Buffers, Sets, Maps. */
export function revive(value: unknown, declared: DeclaredType | undefined): unknown {
  if (value === null) return null;
  const type = isSchema(declared) ? inputTypeOf(declared) : normalType(declared);
  if (type === Date) return reviveDate(value);
  if (type === BigInt) return /^-?\d+$/.test(String(value)) ? BigInt(String(value)) : mismatch('an integer');
  if (type === Buffer) return Buffer.from(listIn(objectIn(value, type).data) as number[]);
  if (type === Map) return new Map(Object.entries(objectIn(value, type)));
  if (type === 'list' || type === 'set') {
    const element = isSchema(declared) ? elementSchemaOf(declared) : undefined;
    const items = listIn(value).map((item) => revive(item, element));
    return type === 'set' ? new Set(items) : items;
  }
  if (isEnumClass(type)) {
    const code = typeof value === 'object' ? objectIn(value, type).code : value;
    const found = constantsOf(type).find(([, constant]) => Reflect.get(Object(constant), 'code') === code);
    return found ? found[1] : mismatch(`a constant of ${nameOfType(type)}`);
  }
  if (isUserClass(type)) return fill(instanceOf(type), value, type);
  return type === 'object' || type === 'map' ? fill({}, value, declared) : value;
}

function mismatch(expected: string): never {
  return refuse(`holds JSON that is not ${expected} where one is declared. Declare 'json' to take any value.`);
}

export function listIn(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : mismatch('a list');
}

function objectIn(value: unknown, type: DeclaredType | undefined): Record<string, unknown> {
  if (typeof value === 'object' && !Array.isArray(value)) return value as Record<string, unknown>;
  return mismatch(typeof type === 'function' ? `an object (${nameOfType(type)})` : 'an object');
}

function reviveDate(value: unknown): Date {
  // Without an offset, the instant would depend on the time zone of the process.
  const exact = typeof value === 'number' || /^[+-]?\d+-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.test(String(value));
  const date = new Date(exact ? (value as string | number) : Number.NaN);
  return Number.isNaN(date.getTime()) ? mismatch('an ISO 8601 instant') : date;
}

function instanceOf(type: abstract new () => unknown): object {
  return propertiesOfType(type)?.obstacle ? Object.create(type.prototype) : Reflect.construct(type, []);
}

function fill(target: object, value: unknown, type: DeclaredType | undefined): object {
  const properties = propertiesOfType(type);
  for (const [name, member] of Object.entries(objectIn(value, type))) {
    if (!properties?.readOnly.has(name)) assignData(target, name, revive(member, properties?.writable.get(name)?.type));
  }
  return target;
}
