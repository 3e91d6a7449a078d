import type { ResultColumn } from '../driver/raw-values.js';
import { isSchema } from '../types/declared-type.js';
import { propertiesOfType } from '../types/properties.js';
import { isOptionalSchema } from '../types/schemas.js';
import type { Position } from './positions.js';
import { siteAt } from './property-paths.js';
import type { ResultInspection } from './tree.js';

export function inspectPositions(
  positions: readonly Position[],
  keys: ReadonlyMap<Position, readonly number[]>,
  columns: readonly ResultColumn[],
): ResultInspection {
  const labels = columns.map(({ name }) => name);
  const used = new Set(positions.flatMap(({ listed, matched, consulted }) => [...listed, ...matched, ...consulted]));
  const assigned = new Set(positions.flatMap((position) => position.assigned));
  const repeats = (label: string, index: number): boolean =>
    !used.has(index) && labels.slice(0, index).some((other) => other.toLowerCase() === label.toLowerCase());
  const byValue = positions.filter(
    (position) =>
      position.ids.length === 0 &&
      !position.plan.scalar &&
      position.relation?.container !== 'one' &&
      (keys.get(position)?.length ?? 0) > 0,
  );
  return {
    unusedColumns: labels.filter((label, index) => !used.has(index) && !assigned.has(index) && !repeats(label, index)),
    undeclaredColumns: labels.filter((_, index) => assigned.has(index) && !used.has(index)),
    unfilledProperties: [...new Set(positions.flatMap(unfilled))],
    duplicateLabels: [...new Set(labels.filter(repeats))],
    foldedWithoutId: [...new Set(byValue.map(({ plan }) => plan.definition?.id ?? plan.name))],
    fault: positions[0]?.fault,
  };
}

function unfilled(position: Position): string[] {
  const { plan, layout, joins, fetches } = position;
  // What a constructor does with its arguments cannot be seen.
  if (plan.scalar || layout.arguments.length > 0) return [];
  const filled = new Set([...layout.fields.keys(), ...[...joins, ...fetches].map(({ relation }) => relation.path[0])]);
  const visible = [...(propertiesOfType(plan.type)?.writable.values() ?? [])];
  const optional = visible.filter(({ type }) => isSchema(plan.type) && isSchema(type) && isOptionalSchema(type));
  const names = [
    ...visible.filter((property) => !optional.includes(property)).map(({ property }) => property),
    ...[...plan.values, ...plan.relations].flatMap(({ path }) => path.slice(0, 1)),
  ];
  return names
    .filter((name) => !filled.has(name) && !filled.has(name.replace(/^_/, '')))
    .map((name) => siteAt(plan.type, [name]).label.replace(/^property /, () => pathTo(position)));
}

/** Without a class to name, a property goes by the relations that lead to it. */
function pathTo({ parent, relation }: Position): string {
  return parent && relation?.path.length ? `${pathTo(parent)}${relation.path.join('.')}.` : '';
}
