import { didYouMean } from '../errors/nearest-name.js';
import { ConfigurationError } from '../errors/problems.js';
import type { ResultMapDefinition, ResultMapReference } from './result-map-definition.js';

export type ResultMaps = ReadonlyMap<string, ResultMapDefinition>;

/** Throws ConfigurationError for an unknown id. */
export function findResultMap(reference: ResultMapReference, maps: ResultMaps, subject: string): ResultMapDefinition {
  if (typeof reference !== 'string') return reference;
  const found = maps.get(reference);
  if (found) return found;
  throw new ConfigurationError(
    `${subject} names the unknown result map ${reference}.${nearestId(reference, maps.keys())}`,
  );
}

/** Also finds the right name under the wrong namespace. */
export function nearestId(id: string, known: Iterable<string>): string {
  const ids = [...known];
  const elsewhere = ids.find((other) => other.endsWith(`.${id.slice(id.lastIndexOf('.') + 1)}`));
  return didYouMean(id, ids) || (elsewhere ? ` Did you mean ${elsewhere}?` : '');
}

/** A map with what it extends merged in. As in MyBatis, a discriminator is not inherited. */
export function withInherited(
  definition: ResultMapDefinition,
  maps: ResultMaps,
  heirs: readonly ResultMapDefinition[] = [],
): ResultMapDefinition {
  if (definition.extends === undefined) return definition;
  const chain = [...heirs, definition];
  if (heirs.includes(definition)) {
    throw new ConfigurationError(`Result maps extend each other in a cycle: ${chain.map(({ id }) => id).join(' → ')}.`);
  }
  const base = withInherited(findResultMap(definition.extends, maps, `Result map ${definition.id}`), maps, chain);
  const own = new Set(definition.mappings.map(({ property }) => property));
  return {
    ...definition,
    type: definition.type ?? base.type,
    autoMapping: definition.autoMapping ?? (base.autoMapping || undefined),
    constructorArguments: definition.constructorArguments?.length
      ? definition.constructorArguments
      : base.constructorArguments,
    mappings: [...base.mappings.filter(({ property }) => !own.has(property)), ...definition.mappings],
  };
}
