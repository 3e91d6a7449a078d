import {
  displayPath,
  exportsOf,
  isLocation,
  isSchema,
  type Location,
  type Problems,
  pathOf,
  scanModules,
} from '@typebatis/core';
import * as z from 'zod';

/**
 * What the names in XML mean: a record of names with their classes, schemas, enums, type handlers or plugins; a class
 * under its own name; a folder or glob to scan; an imported module; or a list of these.
 */
export type TypeAliases = Location | object | readonly (Location | object)[];

export const typeAliasesSchema: z.ZodType<TypeAliases> = z.custom<TypeAliases>(
  (value) => [value].flat().every((item) => isLocation(item) || Object(item) === item),
  'expected a record of names, a class, a folder to scan, an imported module, or a list of these',
);

/** Lower ranks win: a name that was written out, then one that was found, then one from another option. */
export const RANK = { written: 0, found: 1, borrowed: 2 } as const;

export interface Alias {
  readonly name: string;
  /** A string is another name. */
  readonly value: unknown;
  readonly rank: number;
}

export async function collectAliases(typeAliases: TypeAliases | undefined, problems: Problems): Promise<Alias[]> {
  const aliases: Alias[][] = [];
  for (const source of [typeAliases ?? []].flat()) {
    aliases.push(isLocation(source) ? await scan(source, problems) : listed(source, problems));
  }
  return aliases.flat();
}

/** The mappers, type handlers and plugins of the factory's options. Their own stages report what is wrong with them. */
export async function borrowAliases(registered: readonly unknown[]): Promise<Alias[]> {
  const aliases: Omit<Alias, 'rank'>[][] = [];
  for (const entry of registered) {
    const value: unknown = Object(entry).handler ?? entry;
    if (isLocation(value)) aliases.push(await scanModules(value).catch(() => []));
    else if (isModule(value)) aliases.push(exportsOf(value));
    else aliases.push(ownNames(value).map((name) => ({ name, value })));
  }
  return aliases.flat().flatMap((alias) => (isNameable(alias.value) ? { ...alias, rank: RANK.borrowed } : []));
}

async function scan(location: Location, problems: Problems): Promise<Alias[]> {
  const exports = await scanModules(location).catch((error) => problems.record(error));
  if (exports?.length === 0)
    problems.add(`typeAliases: no module with exports is at ${displayPath(pathOf(location))}.`);
  return (exports ?? []).flatMap((found) => (isNameable(found.value) ? { ...found, rank: RANK.found } : []));
}

function listed(source: object, problems: Problems): Alias[] {
  if (isModule(source)) {
    return exportsOf(source).flatMap((found) => (isNameable(found.value) ? { ...found, rank: RANK.found } : []));
  }
  if (isSchema(source) || !isPlain(source)) {
    const names = isSchema(source) ? [] : ownNames(source);
    if (names.length === 0)
      problems.add('typeAliases lists a schema or class that has no name. Put it in a record: { Book }.');
    return names.map((name) => ({ name, value: source, rank: RANK.written }));
  }
  return Object.entries(source).flatMap(([name, value]: [string, unknown]) => {
    if (isNameable(value) || typeof value === 'string') return { name, value, rank: RANK.written };
    problems.add(
      `typeAliases.${name} is not a class, schema, enum, type handler, plugin or Java type name. An enum goes in a record: { Status }.`,
    );
    return [];
  });
}

function ownNames(value: unknown): string[] {
  if (!isNameable(value)) return [];
  const className = typeof value === 'function' || isPlain(value) ? undefined : value.constructor.name;
  return [className, Reflect.get(value, 'name')].filter((name) => typeof name === 'string' && name !== '');
}

function isNameable(value: unknown): value is object {
  return Object(value) === value;
}

function isModule(value: unknown): value is object {
  return isNameable(value) && (Reflect.get(value, Symbol.toStringTag) === 'Module' || '__esModule' in value);
}

/** Also true for an object literal from another realm. */
export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return typeof value === 'object' && (prototype === null || Object.getPrototypeOf(prototype) === null);
}
