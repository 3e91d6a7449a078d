import type { Page, PageRequest, Sql, StatementKind, StatementOptions } from '@typebatis/core';
import {
  affected,
  BuiltStatement,
  exactlyOne,
  type MapperContext,
  many,
  Options,
  one,
  Param,
  page,
} from '@typebatis/mapper';
import type { Entity, Values } from '../entity/entity.js';
import { type Change, EntitySql, type Search, type Upsert } from './entity-sql.js';

/** The statements behind a BaseMapper's methods, under the ids that logs and plugins see. */
export interface EntityStatements {
  insert(entity: Values): Promise<number>;
  insertWithId(entity: Values): Promise<number>;
  upsert(upsert: Upsert): Promise<number>;
  findById(search: Search): Promise<unknown>;
  findByIds(search: Search): Promise<unknown[]>;
  findOne(search: Search): Promise<unknown>;
  findMany(search: Search): Promise<unknown[]>;
  findPage(search: Search, request: PageRequest): Promise<Page<unknown>>;
  count(search: Search): Promise<number>;
  exists(search: Search): Promise<number | null>;
  updateById(change: Change): Promise<number>;
  update(change: Change): Promise<number>;
  updateVersioned(change: Change): Promise<number>;
  deleteById(change: Change): Promise<number>;
  delete(change: Change): Promise<number>;
}

type Declaration = readonly [
  kind: StatementKind,
  sql: keyof EntitySql,
  shape: () => unknown,
  options?: StatementOptions,
];

/** A prototype that holds an entity's statements as ordinary mapper methods. */
export function declareStatements(entity: Entity, prototype: object): EntityStatements {
  const { type, ids, softDelete } = entity;
  const keys = (prefix: string): StatementOptions =>
    ids.length === 1 ? { useGeneratedKeys: true, keyProperty: prefix + ids[0] } : {};
  const remove: Declaration = softDelete ? ['update', 'update', affected] : ['delete', 'delete', affected];
  const declarations: Record<keyof EntityStatements, Declaration> = {
    insert: ['insert', 'insert', affected, keys('')],
    insertWithId: ['insert', 'insert', affected],
    upsert: [
      'insert',
      'upsert',
      affected,
      {
        ...keys('entity.'),
        keyColumn: ids.length === 1 ? entity.properties.get(ids[0] ?? '') : undefined,
        batch: false,
      },
    ],
    findById: ['select', 'find', () => one(type)],
    findByIds: ['select', 'find', () => many(type)],
    findOne: ['select', 'find', () => one(type)],
    findMany: ['select', 'find', () => many(type)],
    findPage: ['select', 'find', () => page(type)],
    count: ['select', 'count', () => exactlyOne(Number)],
    exists: ['select', 'exists', () => one(Number)],
    updateById: ['update', 'update', affected],
    update: ['update', 'update', affected],
    updateVersioned: ['update', 'update', affected, { batch: false }],
    deleteById: remove,
    delete: remove,
  };

  const writers = new WeakMap<object, EntitySql>();
  const writerFor = (context: MapperContext): EntitySql => {
    const writer = writers.get(context.types) ?? new EntitySql(entity, context);
    writers.set(context.types, writer);
    return writer;
  };
  for (const [name, [kind, write, shape, options]] of Object.entries(declarations)) {
    const descriptor: PropertyDescriptor = {
      value: (_parameter: unknown) => shape(),
      writable: true,
      configurable: true,
    };
    BuiltStatement(kind, (context) => {
      const writer = writerFor(context);
      return (parameter): Sql => writer[write](parameter as never);
    })(prototype, name, descriptor);
    if (options) Options(options)(prototype, name, descriptor);
    if (write === 'insert') Param({ type })(prototype, name, 0);
    Object.defineProperty(prototype, name, descriptor);
  }
  return prototype as EntityStatements;
}
