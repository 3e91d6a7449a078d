import { parseOptions } from '../config/parse-options.js';
import { didYouMean } from '../errors/nearest-name.js';
import { formatPlace } from '../errors/place.js';
import { ConfigurationError, type Problems } from '../errors/problems.js';
import type { CacheDefinition, CacheReference } from './cache-definition.js';
import { type CacheOptions, cacheOptionsSchema } from './cache-options.js';
import type { CacheStore } from './cache-store.js';

export interface ResolvedCache extends CacheOptions {
  /** Undefined for the heap. */
  readonly store: CacheStore | undefined;
}

/** Validates the declared caches, by namespace. */
export function resolveCaches(
  definitions: readonly CacheDefinition[],
  defaultStore: CacheStore | undefined,
  problems: Problems,
): Map<string, ResolvedCache> {
  const caches = new Map<string, ResolvedCache>();
  for (const definition of definitions) {
    const { namespace, place } = definition;
    const first = definitions.find((other) => other.namespace === namespace) ?? definition;
    if (first !== definition) {
      problems.add(`${namespace} already has a cache, declared at ${formatPlace(first.place)}. Keep one.`, place);
      continue;
    }
    const cache = problems.attempt(place, () => resolveCache(definition, defaultStore, problems));
    caches.set(namespace, cache ?? { store: undefined });
  }
  return caches;
}

function resolveCache(
  definition: CacheDefinition,
  defaultStore: CacheStore | undefined,
  problems: Problems,
): ResolvedCache {
  const { namespace, place } = definition;
  const owner = `The cache of ${namespace}`;
  const options = parseOptions(cacheOptionsSchema, { ...definition.options, store: storeOf(definition) }, owner);
  const store = options.store === 'memory' ? undefined : (options.store ?? defaultStore);
  if (store?.ledger && !definition.explicitNamespace) {
    throw new ConfigurationError(
      `${owner} is in a shared store, so its namespace must be the same in every process, and a class's name may not be. Write @Mapper({ namespace: '${namespace}' }).`,
    );
  }
  if (store && (options.eviction !== undefined || options.size !== undefined)) {
    problems.warn(`${owner} is in a store, which evicts by its own rules: eviction and size have no effect.`, place);
  }
  return { ...options, store };
}

/** `<cache type>` may name a class, which is built with the `<property>` children. */
function storeOf({ namespace, options: { store }, properties = {} }: CacheDefinition): unknown {
  if (typeof store === 'function') {
    try {
      return Reflect.construct(store, [properties]);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new ConfigurationError(`The cache store of ${namespace} could not be built: ${reason}`, { cause });
    }
  }
  const names = Object.keys(properties);
  if (names.length === 0) return store;
  throw new ConfigurationError(
    `The cache of ${namespace} has properties (${names.join(', ')}), and only a store class takes them. Name one as its type, or remove them.`,
  );
}

/** For each namespace that has a cache or refers to one, the namespace that declares it. */
export function resolveOwners(
  declared: ReadonlySet<string>,
  references: readonly CacheReference[],
  namespaces: ReadonlySet<string>,
  problems: Problems,
): Map<string, string> {
  const owners = new Map([...declared].map((namespace) => [namespace, namespace]));
  const targets = new Map(references.map(({ namespace, target }) => [namespace, target]));
  for (const { namespace, target, place } of references) {
    const path = new Set([namespace]);
    let owner = target;
    while (!declared.has(owner) && targets.has(owner) && !path.has(owner)) {
      path.add(owner);
      owner = targets.get(owner) ?? owner;
    }
    const subject = `${namespace} refers to the cache of ${target}`;
    if (declared.has(namespace)) problems.warn(`${subject}, but has its own, which it uses.`, place);
    else if (targets.get(namespace) !== target) problems.add(`${subject} and to another. Keep one.`, place);
    else if (declared.has(owner)) owners.set(namespace, owner);
    else if (path.has(owner)) problems.add(`${subject}, in a circle: ${[...path, owner].join(' → ')}.`, place);
    else if (namespaces.has(owner)) {
      problems.add(`${subject}, but ${owner} has none. Give it @CacheNamespace() or <cache/>.`, place);
    } else problems.add(`${subject}, but there is no namespace ${owner}.${didYouMean(owner, namespaces)}`, place);
  }
  return owners;
}
