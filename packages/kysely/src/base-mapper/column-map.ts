import { type Binder, BindingError, type BoundValue } from '@typebatis/core';
import type { MapperContext } from '@typebatis/mapper';
import { assertProperty, type Entity, snakeCase, type Values } from '../entity/entity.js';

/** An entity's properties as one factory stores them. */
export class ColumnMap {
  readonly #entity: Entity;
  readonly #columns = new Map<string, { readonly name: string; readonly bind: Binder }>();
  readonly #bindPlain: Binder;

  constructor(entity: Entity, { types, settings }: MapperContext) {
    this.#entity = entity;
    this.#bindPlain = types.binder({ label: 'a value of the filter' });
    for (const [property, declared] of entity.properties) {
      const name = declared ?? (settings.mapUnderscoreToCamelCase ? snakeCase(property) : property);
      const bind = types.binder({ label: `${entity.type.name}.${property}`, property, ownerType: entity.type });
      this.#columns.set(property, { name, bind });
    }
  }

  get names(): string[] {
    return [...this.#columns.values()].map(({ name }) => name);
  }

  nameOf(property: string): string {
    assertProperty(this.#entity, property);
    return this.#columns.get(property)?.name ?? property;
  }

  /** Passes a value through its property's type handler, or with no property binds it as it is. */
  bind(property: string | undefined, value: unknown): BoundValue {
    if (value === undefined) {
      throw new BindingError(
        `The filter holds undefined${property ? ` for ${property}` : ''}. Leave the condition out, or use null.`,
      );
    }
    return (this.#columns.get(property ?? '')?.bind ?? this.#bindPlain)(value, undefined);
  }

  /** Like `bind`, for a filter. MySQL would compare text with `0` or `false` as a number, and match nearly every row. */
  bindCompared(property: string, value: unknown): BoundValue {
    const bound = this.bind(property, value);
    if (typeof value === 'string' || typeof value === 'object' || !this.#entity.texts.has(property)) return bound;
    throw new BindingError(`The filter compares ${property}, which is text, with a ${typeof value}. Pass text.`);
  }

  /** By column, each wrapped so that Kysely takes it as one value. */
  row<V>(values: Values, wrap: (value: BoundValue) => V): Record<string, V> {
    return Object.fromEntries(
      Object.entries(values).map(([name, value]) => [this.nameOf(name), wrap(this.bind(name, value))]),
    );
  }
}
