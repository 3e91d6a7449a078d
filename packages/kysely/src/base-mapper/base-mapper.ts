import {
  BATCHED,
  BindingError,
  batch,
  type Page,
  PageRequest,
  parseOptions,
  type SortOrder,
  UniqueViolationError,
} from '@typebatis/core';
import * as z from 'zod';
import { readEntity, type Values } from '../entity/entity.js';
import {
  idFilter,
  idOf,
  lacksId,
  prepareForInsert,
  updatedValues,
  valuesOf,
  without,
} from '../entity/entity-values.js';
import type { Search } from './entity-sql.js';
import { declareStatements } from './entity-statements.js';
import type { Builder } from './filters.js';
import { OptimisticLockError } from './optimistic-lock-error.js';
import type { EntityMapper } from './types.js';

const visibilitySchema = z.strictObject({ withDeleted: z.boolean().optional() });
const sortedSchema = visibilitySchema.extend({ sort: z.union([z.string(), z.array(z.string())]).optional() });
const findSchema = sortedSchema.extend({ limit: z.number().int().nonnegative().optional() });
const upsertSchema = z.strictObject({ on: z.array(z.string()).min(1).optional() });

function searchOf(filter: unknown, options: unknown, schema: z.ZodType<z.output<typeof findSchema>>): Search {
  if (options === undefined) return { filter };
  const { sort, ...rest } = parseOptions(schema, options, 'A BaseMapper method');
  return { filter, ...rest, sort: new PageRequest(1, 1, { sort }).sort };
}

/**
 * The base class of a mapper that reads and writes one entity without SQL. `Id` is the type of the entity's `id`,
 * unless you say otherwise.
 *
 * ```ts
 * \@Mapper() class BookMapper extends BaseMapper(Book) {}
 * ```
 */
export function BaseMapper<T extends object, Id = T extends { id?: infer I } ? NonNullable<I> : unknown>(
  type: new () => T,
): new () => EntityMapper<T, Id> {
  const entity = readEntity(type);
  const { ids, version, softDelete, created } = entity;
  const byId: SortOrder[] = ids.map((key) => ({ key }));
  class Statements {}
  const statements = declareStatements(entity, Statements.prototype);

  /** The patch as it is written: the version is raised in SQL, and an id never changes. */
  const written = (patch: Values): Values => {
    if (ids.some((name) => name in patch)) throw new BindingError(`A patch cannot change the id of a ${type.name}.`);
    const values = without(patch, [version]);
    if (Object.keys(values).length === 0) throw new BindingError('The patch has no property to write.');
    return { ...values, ...updatedValues(entity) };
  };
  const removal = (): Values =>
    softDelete ? { [softDelete.property]: softDelete.deleted(), ...updatedValues(entity) } : {};

  async function updateRow(mapper: object, filter: Values, patch: Values, expected: unknown): Promise<number> {
    if (version === undefined || expected === undefined)
      return await statements.updateById.call(mapper, { filter, patch });
    const count = await statements.updateVersioned.call(mapper, { filter: { ...filter, [version]: expected }, patch });
    if (count > 0) return count;
    throw new OptimisticLockError(
      `The ${type.name} was changed or deleted since it was read. Read it again, and repeat the change.`,
    );
  }

  async function save(mapper: object, object: Values): Promise<number> {
    const values = valuesOf(entity, object);
    const expected = version === undefined ? undefined : values[version];
    if (version !== undefined && expected == null)
      throw new BindingError(`The ${type.name} has no ${version} to check.`);
    const patch = written(without(values, [...ids, ...created.keys()]));
    const count = await updateRow(mapper, idFilter(entity, idOf(entity, values)), patch, expected);
    for (const name of entity.updated.keys()) Reflect.set(object, name, patch[name]);
    if (version !== undefined)
      Reflect.set(object, version, typeof expected === 'bigint' ? expected + 1n : Number(expected) + 1);
    return count;
  }

  class Base extends Statements {
    async insert(object: Values): Promise<number> {
      prepareForInsert(entity, object);
      return await statements[lacksId(entity, object) ? 'insert' : 'insertWithId'].call(this, object);
    }

    async insertMany(objects: Iterable<Values>): Promise<number> {
      let sent = 0;
      let queued = false;
      const results = await batch(async () => {
        for (const object of objects) {
          const count = await this.insert(object);
          if (count === BATCHED) queued = true;
          else sent += count;
        }
      });
      // A session's mapper takes no part in the batch: its session sends each insert, or queues it for its own flush.
      if (queued && results.length === 0) return BATCHED;
      return results.reduce((sum, result) => sum + result.affected, sent);
    }

    async upsert(object: Values, options: unknown = {}): Promise<void> {
      const { on = ids } = parseOptions(upsertSchema, options, 'upsert()');
      if (on.length === 0) throw new BindingError(`${type.name} has no id, so upsert() needs the option on.`);
      prepareForInsert(entity, object);
      if ((await statements.upsert.call(this, { entity: object, on })) > 0) return;
      throw new UniqueViolationError(
        `The ${type.name} was not written: its key belongs to a row that this call may not change, such as another tenant's.`,
      );
    }

    async findById(id: unknown): Promise<unknown> {
      return await statements.findById.call(this, { filter: idFilter(entity, id) });
    }

    async findByIds(wanted: Iterable<unknown>): Promise<unknown[]> {
      if (typeof wanted === 'string') throw new BindingError('findByIds() takes a list of ids, not one text.');
      const keys = [...wanted].map((id) => idFilter(entity, id));
      const [only = ''] = ids;
      const filter = (eb: Builder): unknown =>
        ids.length === 1
          ? eb(
              only,
              'in',
              keys.map((key) => key[only]),
            )
          : eb.or(keys.map((key) => eb.and(key)));
      return await statements.findByIds.call(this, { filter, sort: byId });
    }

    async findOne(filter: unknown, options?: unknown): Promise<unknown> {
      return await statements.findOne.call(this, searchOf(filter, options, findSchema));
    }

    // Only a filter that is left out means all rows; an `undefined` one is a mistake.
    async findMany(...args: unknown[]): Promise<unknown[]> {
      return await statements.findMany.call(this, searchOf(args.length === 0 ? 'all' : args[0], args[1], findSchema));
    }

    async findPage(filter: unknown, request: PageRequest, options?: unknown): Promise<Page<unknown>> {
      if (!(request instanceof PageRequest)) throw new BindingError('findPage() takes a filter, then a PageRequest.');
      const search = searchOf(filter, options, sortedSchema);
      // A repeated key changes nothing, and would let a caller make SQL of any length.
      const sort = [...request.sort, ...(search.sort ?? []), ...byId].filter(
        ({ key }, i, all) => all.findIndex((order) => order.key === key) === i,
      );
      return await statements.findPage.call(
        this,
        { ...search, sort },
        new PageRequest(request.page, request.size, { count: request.count }),
      );
    }

    async count(...args: unknown[]): Promise<number> {
      return await statements.count.call(
        this,
        searchOf(args.length === 0 ? 'all' : args[0], args[1], visibilitySchema),
      );
    }

    async exists(filter: unknown, options?: unknown): Promise<boolean> {
      return (await statements.exists.call(this, searchOf(filter, options, visibilitySchema))) !== null;
    }

    async updateById(id: unknown, patch: unknown): Promise<number> {
      const filter = idFilter(entity, id);
      const values = valuesOf(entity, patch);
      const unchanged = ids.filter((name) => values[name] === filter[name]);
      return await updateRow(this, filter, written(without(values, unchanged)), version && values[version]);
    }

    async update(...args: unknown[]): Promise<number> {
      if (args.length === 1) return await save(this, args[0] as Values);
      const patch = valuesOf(entity, args[1]);
      if (version !== undefined && version in patch)
        throw new BindingError(`${version} belongs in the filter: every update raises it.`);
      return await statements.update.call(this, { filter: args[0], patch: written(patch) });
    }

    async deleteById(id: unknown): Promise<number> {
      return await statements.deleteById.call(this, { filter: idFilter(entity, id), patch: removal() });
    }

    async delete(filter: unknown): Promise<number> {
      return await statements.delete.call(this, { filter, patch: removal() });
    }
  }
  return Base as unknown as new () => EntityMapper<T, Id>;
}
