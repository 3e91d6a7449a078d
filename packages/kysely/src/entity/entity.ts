import { randomUUID } from 'node:crypto';
import { BindingError, type Class, ConfigurationError, columnsOf, didYouMean } from '@typebatis/core';
import { type Role, rolesOf, tableOf } from './decorators.js';

/** Values by property. */
export type Values = Record<string, unknown>;

/** What a class's decorators say, whatever the database. */
export interface Entity {
  readonly type: Class;
  readonly table: string;
  /** The stored properties, each with its `@Column` name, if any. */
  readonly properties: ReadonlyMap<string, string | undefined>;
  readonly transient: ReadonlySet<string>;
  /** The properties that are known to hold text. */
  readonly texts: ReadonlySet<string>;
  readonly ids: readonly string[];
  /** Absent where the database makes the id. */
  readonly generateId: (() => unknown) | undefined;
  readonly version: string | undefined;
  readonly softDelete: { readonly property: string; readonly live: unknown; deleted(): unknown } | undefined;
  readonly created: ReadonlyMap<string, () => unknown>;
  readonly updated: ReadonlyMap<string, () => unknown>;
}

export function snakeCase(name: string): string {
  return name.replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1$3_$2$4').toLowerCase();
}

export function readEntity(type: Class): Entity {
  if (typeof type !== 'function') {
    throw new ConfigurationError('BaseMapper() takes an entity class. An import cycle can leave one undefined.');
  }
  const roles = [...rolesOf(type)];
  const having = (kind: Role['kind']): string[] => roles.filter(([, role]) => role.kind === kind).map(([name]) => name);
  const single = (kind: Role['kind'], decorator: string): string | undefined => {
    if (having(kind).length > 1) throw new ConfigurationError(`${type.name} has more than one ${decorator}.`);
    return having(kind)[0];
  };
  const suppliers = (kind: Role['kind']): Map<string, () => unknown> =>
    new Map(roles.flatMap(([name, role]) => (role.kind === kind && 'supply' in role ? [[name, role.supply]] : [])));

  const columns = columnsOf(type);
  const transient = new Set(having('transient'));
  const properties = new Map(columns.map(({ property, options }) => [property, options?.name]));
  for (const [name] of roles) properties.set(name, properties.get(name));
  for (const name of transient) properties.delete(name);
  if (properties.size === 0) {
    throw new ConfigurationError(`${type.name} shows no properties. Give each field an initial value or a @Column().`);
  }

  const ids = having('id').length === 0 && properties.has('id') ? ['id'] : having('id');
  const [generate] = roles.flatMap(([, role]) => (role.kind === 'id' && role.generate) || []);
  if (generate && ids.length > 1)
    throw new ConfigurationError(`${type.name} has a composite id, which cannot be generated.`);
  const flag = single('softDelete', '@SoftDelete');
  return {
    type,
    table: tableOf(type) ?? snakeCase(type.name),
    properties,
    transient,
    texts: new Set(columns.filter((column) => column.type === String).map(({ property }) => property)),
    ids,
    generateId: generate === 'uuid' ? randomUUID : generate === 'auto' ? undefined : generate,
    version: single('version', '@Version'),
    softDelete:
      flag === undefined
        ? undefined
        : softDeleteOf(type, flag, columns.find(({ property }) => property === flag)?.type),
    created: suppliers('created'),
    updated: suppliers('updated'),
  };
}

function softDeleteOf(owner: Class, property: string, type: unknown): Entity['softDelete'] {
  if (type === Boolean) return { property, live: false, deleted: () => true };
  if (type === Number || type === BigInt || type === 'integer') return { property, live: 0, deleted: () => 1 };
  // To take a flag of unknown type for a date would hide every row.
  if (type === Date || Reflect.construct(owner, [])[property] === null) {
    return { property, live: null, deleted: () => new Date() };
  }
  throw new ConfigurationError(
    `${owner.name}.${property} has @SoftDelete, so it needs the initial value of a live row: false, 0, or null for a date.`,
  );
}

export function assertProperty({ type, properties }: Entity, name: string): void {
  if (properties.has(name)) return;
  const hint = didYouMean(name, properties.keys()) || ' A field needs an initial value or a @Column() to be seen.';
  throw new BindingError(`${type.name} has no stored property ${JSON.stringify(name)}.${hint}`);
}
