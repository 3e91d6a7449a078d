import { refuse } from './conversion-error.js';
import { type Class, type DeclaredType, isSchema } from './declared-type.js';
import { inputTypeOf } from './schemas.js';
import { isEnumObject, isUserClass, nameOfType } from './type-kinds.js';

/** What stands for a constant in the column. The code of a TypeScript enum's member is its value. */
export type EnumStorage = 'name' | 'ordinal' | 'code';

type Stored = string | number;

export interface EnumTable {
  toStored(constant: unknown): Stored;
  fromStored(cell: unknown): unknown;
}

/** The members of an enum, or the static instances of a class, in the order of their declaration. */
export function constantsOf(type: DeclaredType | undefined): [name: string, constant: unknown][] {
  if (isSchema(type)) return constantsOf(inputTypeOf(type));
  if (isUserClass(type)) return Object.entries(type).filter(([, value]) => value instanceof type);
  if (!isEnumObject(type)) return [];
  // A numeric enum also maps each number back to its name.
  return Object.entries(type).filter(
    ([name, value]) => !(typeof type[value] === 'number' && `${type[value]}` === name),
  );
}

function codeOf(constant: unknown): Stored | undefined {
  const code: unknown = typeof constant === 'object' && constant !== null ? Reflect.get(constant, 'code') : constant;
  return typeof code === 'string' || typeof code === 'number' ? code : undefined;
}

/** A class whose instances are its static constants, each made with a `code`. */
export function isEnumClass(type: DeclaredType | undefined): type is Class {
  if (!isUserClass(type) || type.length === 0) return false;
  const constants = constantsOf(type);
  return constants.length > 1 && constants.every(([, constant]) => codeOf(constant) !== undefined);
}

/** Whether a declared type is stored as one of its constants. */
export function isEnum(type: DeclaredType | undefined): boolean {
  return isEnumObject(type) || isEnumClass(type);
}

export function enumTable(type: DeclaredType | undefined, storage: EnumStorage): EnumTable {
  const constants = constantsOf(type);
  if (constants.length === 0) refuse('has an enum handler but no enum. Declare the enum as its type or javaType.');
  const stored = new Map<unknown, Stored>();
  const byText = new Map<string, unknown>();
  constants.forEach(([name, constant], ordinal) => {
    const key = storage === 'name' ? name : storage === 'ordinal' ? ordinal : codeOf(constant);
    if (key === undefined) refuse(`is stored by code, but ${nameOfType(type)}.${name} has no property code.`);
    if (byText.has(String(key)) && byText.get(String(key)) !== constant) {
      refuse(`is stored by code, but ${nameOfType(type)}.${name} shares its code with another constant.`);
    }
    if (!stored.has(constant)) stored.set(constant, key);
    byText.set(String(key), constant);
  });
  const keys = [...byText.keys()];
  const listed = keys.slice(0, 12).join(', ') + (keys.length > 12 ? ', …' : '');
  return {
    toStored: (constant) => stored.get(constant) ?? refuse('is not a constant of its enum.'),
    fromStored: (cell) =>
      byText.get(String(typeof cell === 'boolean' ? Number(cell) : cell)) ??
      refuse(`holds an unknown enum ${storage}; known are ${listed}. Add the constant, or choose another enumHandler.`),
  };
}
