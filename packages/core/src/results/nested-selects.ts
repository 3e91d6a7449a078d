import { isDeepStrictEqual } from 'node:util';
import type { RawRow, ResultSet } from '../driver/raw-values.js';
import { MappingError } from '../errors/call-errors.js';
import { checkCount, Graph, groupRows, type Request, type Source } from './graph.js';
import type { SelectPlan } from './plan.js';
import type { NestedLoader } from './result-reader.js';
import type { StatementTrees } from './statement-trees.js';

/** What the eager and all later lazy loads of one call share, and by which their cycles close. */
export interface Memory {
  readonly loaded: Map<string, unknown[]>;
  /** The call's own rows. A nested select that returns them again means the same objects. */
  readonly origin: { readonly trees: StatementTrees; readonly rows: readonly RawRow[]; readonly objects: unknown[] };
}

/** Far below what any dialect can bind, and small enough to prepare quickly. */
const MAX_VALUES_PER_BATCH = 1000;

export function memoryKey({ relation, key }: Pick<Request, 'relation' | 'key'>): string {
  return `${relation.identity}${key}`;
}

/** Runs nested selects level by level, each key once. */
export class NestedSelects {
  readonly #graph: Graph;
  readonly #memory: Memory;
  readonly #loader: NestedLoader;
  /** Kept apart until all is loaded, so that a failure leaves no half-filled object in the memory. */
  readonly #loaded = new Map<string, unknown[]>();

  constructor(memory: Memory, loader: NestedLoader, graph = new Graph()) {
    this.#graph = graph;
    this.#memory = memory;
    this.#loader = loader;
  }

  /** Loads what the requests ask for, without giving it to their owners. */
  async fetch(requests: Iterable<Request>): Promise<void> {
    const batches = new Map<string, Map<string | undefined, Request>>();
    for (const request of requests) {
      const { relation, key, parameter } = request;
      if (key === undefined || this.#find(request)) continue;
      if (relation.mapping.foreignColumns) {
        batches.set(relation.identity, (batches.get(relation.identity) ?? new Map()).set(key, request));
      } else {
        const source = await this.#run(relation, parameter);
        this.#store(request, source, source.sets[0]?.rows ?? []);
      }
    }
    for (const batch of batches.values()) await this.#fetchBatch([...batch.values()]);
  }

  /** Loads the graph's eager relations, and those of what that brings, and finishes the objects in the lists. */
  async complete(lists: readonly unknown[][], defineLazy: (requests: readonly Request[]) => void): Promise<void> {
    const { eager, lazy, assembly } = this.#graph;
    while (eager.length > 0) {
      const level = eager.splice(0);
      await this.fetch(level);
      for (const request of level) {
        assembly.attach(request.owner, request.relation, checkCount(request.relation, this.#find(request) ?? []));
      }
    }
    assembly.finish([...lists, ...this.#loaded.values()]);
    defineLazy(lazy);
    for (const [key, objects] of this.#loaded) if (!this.#memory.loaded.has(key)) this.#memory.loaded.set(key, objects);
  }

  #find(request: Request): unknown[] | undefined {
    const key = memoryKey(request);
    return this.#loaded.get(key) ?? this.#memory.loaded.get(key);
  }

  async #run({ mapping }: SelectPlan, parameter: unknown): Promise<Source> {
    const { sets, reader } = await this.#loader.load(mapping.select, parameter);
    return { sets, trees: reader.trees };
  }

  async #fetchBatch(requests: readonly Request[]): Promise<void> {
    const { relation } = requests[0] as Request;
    const { foreignColumns = [], select } = relation.mapping;
    const size = Math.ceil(MAX_VALUES_PER_BATCH / foreignColumns.length);
    for (let start = 0; start < requests.length; start += size) {
      const chunk = requests.slice(start, start + size);
      const source = await this.#run(
        relation,
        chunk.map(({ parameter }) => parameter),
      );
      const groups = groupRows(source.sets[0] as ResultSet, foreignColumns, relation.label);
      for (const request of chunk) {
        this.#store(request, source, groups.get(request.key as string) ?? []);
        groups.delete(request.key as string);
      }
      if (groups.size > 0) {
        throw new MappingError(
          `${select} returned rows for ${relation.label} whose ${foreignColumns.join(', ')} equals no key that it was given. ` +
            'Filter by the keys, and select the column in the type and letter case of the key.',
        );
      }
    }
  }

  #store(request: Request, source: Source, rows: readonly RawRow[]): void {
    const { origin } = this.#memory;
    const { trees, sets } = source;
    let objects: unknown[] = [];
    if (trees === origin.trees && isDeepStrictEqual(rows, origin.rows)) objects = origin.objects;
    else if (sets[0] && rows.length > 0) {
      objects = this.#graph.read(trees.first(sets[0].columns), rows, source, request.relation.checkedBy);
    }
    this.#loaded.set(memoryKey(request), objects);
  }
}
