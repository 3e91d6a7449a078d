import type { Settings } from '../config/settings.js';
import { didYouMean } from '../errors/nearest-name.js';
import { ConfigurationError, type Problems } from '../errors/problems.js';
import { type DeclaredType, isSchema } from '../types/declared-type.js';
import { propertiesOfType } from '../types/properties.js';
import { elementSchemaOf, innermost, inputTypeOf, wantsUndefined } from '../types/schemas.js';
import { checkType, isUserClass, nameOfType, normalType } from '../types/type-kinds.js';
import type { TypeSystem } from '../types/type-system.js';
import { findResultMap, nearestId, type ResultMaps, withInherited } from './inheritance.js';
import type { Plan, RelationPlan, Target } from './plan.js';
import { argumentPositions, checkPath, siteAt, typeAt } from './property-paths.js';
import type {
  JoinedMapping,
  ResultMapDefinition,
  ResultMapping,
  ResultMapReference,
  SelectMapping,
} from './result-map-definition.js';

export interface PlannerContext {
  readonly types: TypeSystem;
  readonly settings: Pick<Settings, 'lazyLoadingEnabled'>;
  readonly maps: ResultMaps;
  readonly statementIds: ReadonlySet<string>;
  readonly problems: Problems;
}

/** Resolves result maps and row types at start-up. What is wrong with a mapping goes to `problems`. */
export class Planner {
  readonly #context: PlannerContext;
  readonly #plans = new Map<ResultMapDefinition, Map<DeclaredType, Plan>>();
  #selects = 0;

  constructor(context: PlannerContext) {
    this.#context = context;
  }

  /** Throws ConfigurationError. */
  forType(declared: DeclaredType, subject: string): Plan {
    const plan = this.#emptyPlan(subject, declared, undefined);
    this.#checkRowType(plan, false);
    return plan;
  }

  /** `fallback` is the type of the property that holds the map. Throws ConfigurationError. */
  forMap(reference: ResultMapReference, subject: string, fallback?: DeclaredType): Plan {
    const { maps, problems } = this.#context;
    const written = findResultMap(reference, maps, subject);
    const definition = problems.attempt(written.place, () => withInherited(written, maps)) ?? written;
    const type = definition.type ?? fallback ?? 'object';
    const byType = this.#plans.get(written) ?? new Map<DeclaredType, Plan>();
    const known = byType.get(type);
    if (known) return known;

    const plan = { ...this.#emptyPlan(`Result map ${written.id}`, type, written), autoMapping: definition.autoMapping };
    this.#plans.set(written, byType.set(type, plan));
    const { constructorArguments = [], mappings, discriminator, place } = definition;
    problems.attempt(place, () => this.#checkRowType(plan, constructorArguments.length > 0));
    const names = constructorArguments.map(({ property }) => property);
    const positions = isUserClass(type) && !plan.scalar ? argumentPositions(type, names) : [];
    [...constructorArguments, ...mappings].forEach((mapping, index) => {
      problems.attempt(mapping.place, () => this.#addMapping(plan, mapping, positions[index]));
    });
    this.#warnOfMisspellings(plan, mappings);
    if (discriminator) {
      const { column, type: columnType, jdbcType, typeHandler } = discriminator;
      const site = { label: `the discriminator of ${written.id}`, type: columnType, jdbcType, typeHandler };
      const cases = new Map<string, Plan>();
      plan.discriminator = { column, site, cases };
      problems.attempt(discriminator.place, () => this.#context.types.checkResult(site));
      for (const [value, target] of discriminator.cases) {
        problems.attempt(discriminator.place, () => cases.set(value, this.forMap(target, plan.name, type)));
      }
    }
    return plan;
  }

  #emptyPlan(name: string, declared: DeclaredType, definition: ResultMapDefinition | undefined): Plan {
    checkType(declared, `The row type of ${name}`);
    const type = normalType(declared) ?? 'any';
    // A class with a type handler is still built from columns by a map that lists its properties.
    const listed = definition?.mappings.some(({ property }) => property) || definition?.constructorArguments?.length;
    const composite = listed && (type === 'any' || propertiesOfType(type) !== undefined);
    const scalar = !composite && this.#context.types.isScalarType(type);
    return { name, definition, type, scalar, autoMapping: true, values: [], relations: [] };
  }

  #checkRowType({ name, type, scalar }: Plan, hasArguments: boolean): void {
    const properties = scalar ? undefined : propertiesOfType(type);
    if (properties?.obstacle && !hasArguments) {
      throw new ConfigurationError(
        `${name} cannot fill ${nameOfType(type)}: ${properties.obstacle}. List its constructor arguments in a result map.`,
      );
    }
    for (const { property, options } of properties?.writable.values() ?? []) {
      if (options) this.#context.types.checkResult(siteAt(type, [property]));
    }
  }

  /** A class may have fields that leave no trace, so an unknown property is only suspect beside an unmapped twin. */
  #warnOfMisspellings({ name, type }: Plan, mappings: readonly ResultMapping[]): void {
    const properties = propertiesOfType(type);
    if (!isUserClass(type) || properties?.others !== 'kept') return;
    const mapped = new Set(mappings.map(({ property }) => property?.split('.')[0]));
    const unmapped = [...properties.writable.keys()].filter((property) => !mapped.has(property));
    for (const { property, place } of mappings) {
      if (property === undefined || property.includes('.') || properties.writable.has(property)) continue;
      const hint = didYouMean(property, unmapped);
      if (hint)
        this.#context.problems.warn(`${name} maps ${property}, which ${nameOfType(type)} does not show.${hint}`, place);
    }
  }

  #addMapping(plan: Plan, mapping: ResultMapping, argument: number | undefined): void {
    const path = mapping.property?.split('.') ?? [];
    if (plan.scalar && (mapping.kind !== 'column' || plan.values.length > 0)) {
      throw new ConfigurationError(`${plan.name} is of type ${nameOfType(plan.type)}, which takes a single column.`);
    }
    if (!plan.scalar && argument === undefined) {
      // An id without a property only tells rows apart.
      if (path.length === 0 && !(mapping.kind === 'column' && mapping.id)) {
        throw new ConfigurationError(`${plan.name} has a mapping without a property, and no class to pass it to.`);
      }
      checkPath(plan.type, path, plan.name);
    }
    if (mapping.kind !== 'column') return void plan.relations.push(this.#relation(plan, mapping, { argument, path }));

    const { column, id, type, jdbcType, typeHandler } = mapping;
    const unnamed =
      argument === undefined ? nameOfType(plan.type) : `argument ${argument + 1} of ${nameOfType(plan.type)}`;
    const base = plan.scalar || path.length === 0 ? { label: unnamed } : siteAt(plan.type, path);
    const site = { ...base, type: plan.scalar ? (normalType(plan.type) ?? type) : type, jdbcType, typeHandler };
    this.#context.types.checkResult(site);
    plan.values.push({ argument, path, column, id, site });
  }

  #relation(plan: Plan, mapping: JoinedMapping | SelectMapping, target: Target): RelationPlan {
    const declared = target.path.length > 0 ? typeAt(plan.type, target.path) : undefined;
    const stored = isSchema(declared) ? inputTypeOf(declared) : declared;
    const wanted = [isSchema(declared) ? stored : undefined, normalType(mapping.type), stored];
    const list = wanted.find((type) => type === 'list' || type === 'set');
    // Java's Set property needs no javaType, and a front end may say 'list' for want of one.
    const container = stored === 'set' ? 'set' : (list ?? (mapping.many ? 'list' : 'one'));
    const element = container === 'one' ? declared : isSchema(declared) ? elementSchemaOf(declared) : undefined;
    const base = {
      ...target,
      label: siteAt(plan.type, target.path.length > 0 ? target.path : ['constructor']).label,
      ownerType: plan.type,
      container,
      absent: isSchema(declared) && wantsUndefined(declared) ? undefined : null,
      checkedBy: isSchema(plan.type) && isSchema(element) ? element : undefined,
    } as const;
    if (mapping.kind === 'select') return { ...base, kind: 'select', mapping, ...this.#select(plan, mapping, target) };

    const { resultSet } = mapping;
    if (resultSet && (resultSet.columns.length === 0 || resultSet.columns.length !== resultSet.foreignColumns.length)) {
      throw new ConfigurationError(`${plan.name} needs one foreignColumn for each column of ${base.label}.`);
    }
    const fallback =
      (container === 'one' ? mapping.type : undefined) ?? (isSchema(element) ? innermost(element) : element);
    return { ...base, kind: 'joined', mapping, child: this.forMap(mapping.resultMap, plan.name, fallback) };
  }

  #select(plan: Plan, mapping: SelectMapping, { argument }: Target): { lazy: boolean; identity: string } {
    const { statementIds, settings } = this.#context;
    const { select, column, foreignColumns, fetchType } = mapping;
    if (!statementIds.has(select)) {
      throw new ConfigurationError(
        `${plan.name} names the unknown statement ${select}.${nearestId(select, statementIds)}`,
      );
    }
    const names = typeof column === 'string' ? [''] : Object.keys(column);
    if (names.length === 0 || (foreignColumns && foreignColumns.length !== names.length)) {
      throw new ConfigurationError(
        `${plan.name} needs a column for ${select}, and if batched one foreignColumn for each.`,
      );
    }
    const schema = isSchema(plan.type);
    const canWait = argument === undefined && !schema;
    if (fetchType === 'lazy' && !canWait) {
      throw new ConfigurationError(
        `${plan.name} loads ${select} lazily, but ${schema ? 'a schema' : 'a constructor'} needs the value at once. ` +
          "Use fetchType 'eager', or a property of a class.",
      );
    }
    // The children of a schema arrive unchecked, so no other relation may share them.
    const identity = JSON.stringify([select, names, foreignColumns, schema ? ++this.#selects : 0]);
    return { lazy: canWait && (fetchType ? fetchType === 'lazy' : settings.lazyLoadingEnabled), identity };
  }
}
