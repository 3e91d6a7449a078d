import { ConfigurationError, type Problems } from '../errors/problems.js';
import { displayPath, isLocation, pathOf } from './find-files.js';
import { exportsOf, scanModules } from './scan-modules.js';

/** What a list option is searched for. */
export interface Wanted<T> {
  /** For messages, such as `@Mapper() class`. */
  readonly description: string;
  is(value: unknown): value is T;
}

/** Resolves a list of values, locations to scan and imported modules. An entry that yields nothing is a problem. */
export async function findExports<T>(sources: readonly unknown[], wanted: Wanted<T>, problems: Problems): Promise<T[]> {
  const found = new Set<T>();
  for (const source of sources) {
    try {
      for (const value of await search(source, wanted)) found.add(value);
    } catch (error) {
      problems.record(error);
    }
  }
  return [...found];
}

async function search<T>(source: unknown, { description, is }: Wanted<T>): Promise<T[]> {
  if (is(source)) return [source];
  if (typeof source === 'function') throw new ConfigurationError(`${source.name} is no ${description}.`);
  const type: unknown = Object(source).constructor;
  if (is(type)) {
    throw new ConfigurationError(
      `A ${description} was expected, and an instance of ${Object(type).name} was given. Pass the class itself.`,
    );
  }
  if (!isLocation(source) && (typeof source !== 'object' || source === null)) {
    throw new ConfigurationError(
      `A ${description} was expected, and ${typeof source} given. An import cycle can leave one undefined.`,
    );
  }
  const exports = isLocation(source) ? await scanModules(source) : exportsOf(source);
  const values = exports.map(({ value }) => value).filter(is);
  if (values.length > 0) return values;
  const where = isLocation(source)
    ? displayPath(pathOf(source))
    : `the module that exports ${Object.keys(source).join(', ') || 'nothing'}`;
  throw new ConfigurationError(`Scanning found no exported ${description} in ${where}.`);
}
