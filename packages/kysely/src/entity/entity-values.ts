import { BindingError, UsageError } from '@typebatis/core';
import { assertProperty, type Entity, type Values } from './entity.js';

/** The stored properties of an object that are not `undefined`. An unknown one is an error, never dropped. */
export function valuesOf(entity: Entity, object: unknown): Values {
  if (typeof object !== 'object' || object === null || Array.isArray(object)) {
    throw new BindingError(`An object with the properties of ${entity.type.name} was expected.`);
  }
  for (const name of Object.keys(object)) if (!entity.transient.has(name)) assertProperty(entity, name);
  const entries = [...entity.properties.keys()].map((name) => [name, Reflect.get(object, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** An id as a filter. A composite one is an object that has all its parts. */
export function idFilter({ type, ids }: Entity, id: unknown): Values {
  if (ids.length === 0) throw new UsageError(`${type.name} has no id. Mark a property with @Id().`);
  const filter = Object.fromEntries(ids.map((name) => [name, ids.length === 1 ? id : Object(id)[name]]));
  const missing = ids.find((name) => filter[name] == null);
  if (missing !== undefined)
    throw new BindingError(`The id of the ${type.name} is missing: ${missing} is ${filter[missing]}.`);
  return filter;
}

export function idOf({ ids }: Entity, object: Values): unknown {
  return ids.length === 1 ? object[ids[0] ?? ''] : object;
}

/** A field initialiser leaves `0`, `0n` or `''` where there is no id yet. */
export function lacksId({ ids }: Entity, object: Values): boolean {
  return ids.length === 1 && !object[ids[0] ?? ''];
}

/** Fills in, on the object itself, what an insert supplies. */
export function prepareForInsert(entity: Entity, object: Values): void {
  const { ids, generateId, version, softDelete, created, updated } = entity;
  valuesOf(entity, object);
  if (Object.isFrozen(object)) throw new BindingError(`A frozen ${entity.type.name} cannot take its id. Pass a copy.`);
  if (generateId && lacksId(entity, object)) object[ids[0] ?? ''] = generateId();
  if (version !== undefined) object[version] ??= 0;
  if (softDelete) object[softDelete.property] ??= softDelete.live;
  for (const [name, supply] of [...created, ...updated]) object[name] = supply();
}

/** The values that every update adds. */
export function updatedValues({ updated }: Entity): Values {
  return Object.fromEntries([...updated].map(([name, supply]) => [name, supply()]));
}

export function without(values: Values, names: Iterable<string | undefined>): Values {
  const left = new Set(names);
  return Object.fromEntries(Object.entries(values).filter(([name]) => !left.has(name)));
}
