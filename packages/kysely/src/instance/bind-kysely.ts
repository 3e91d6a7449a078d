import { type Class, SqlSessionFactory } from '@typebatis/core';
import { Kysely } from 'kysely';
import { createKysely, type KyselyOptions } from './create-kysely.js';

type Identifier = string | symbol | Class;

/** As much of inversify's Container as is used, so that these types compile without that package. */
interface Container {
  get(identifier: Identifier, options?: { name: string }): unknown;
  bind(identifier: Identifier): {
    toConstantValue(value: never): { when(constraint: (request: { readonly name: unknown }) => boolean): unknown };
  };
}

/**
 * Binds `createKysely` of the container's factory under `Kysely`, or under `identifier`. With a `name` it is the
 * factory of that name, and the binding has the name too.
 */
export function bindKysely(
  container: Container,
  {
    name,
    identifier = Kysely,
    ...options
  }: KyselyOptions & { readonly name?: string; readonly identifier?: Identifier } = {},
): void {
  const factory = container.get(SqlSessionFactory, name === undefined ? undefined : { name }) as SqlSessionFactory;
  container
    .bind(identifier)
    .toConstantValue(createKysely(factory, options) as never)
    .when((request) => request.name === name);
}
