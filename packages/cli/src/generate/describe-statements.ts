import { internalsOf, type Lease, type ResultColumn, type SqlSessionFactory } from '@typebatis/core';
import { Trials, variantsOf } from '../check/trials.js';

/** The columns of each select's variants, by statement id, where the database can tell them. */
export type DescribedRows = ReadonlyMap<string, readonly (readonly ResultColumn[])[]>;

const COMBINATIONS = 16;

export async function describeStatements(factory: SqlSessionFactory, lease: Lease): Promise<DescribedRows> {
  const { pipeline, compileContext } = internalsOf(factory);
  const trials = new Trials(factory, lease);
  const rows = new Map<string, (readonly ResultColumn[])[]>();
  for (const statement of pipeline.statements.all) {
    const { source, kind } = statement.definition;
    if (kind !== 'select' || source.kind !== 'nodes') continue;
    const lists: (readonly ResultColumn[])[] = [];
    for (const variant of variantsOf(statement, source.nodes, compileContext, COMBINATIONS).variants) {
      if (!('segments' in variant)) continue;
      const { columns } = await trials.run(statement, variant.segments, variant.decisions);
      if (columns.length > 0) lists.push(columns);
    }
    rows.set(statement.id, lists);
  }
  return rows;
}
