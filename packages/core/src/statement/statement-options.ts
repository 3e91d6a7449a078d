import * as z from 'zod';
import { milliseconds } from '../config/parse-options.js';
import type { StatementDefinition, StatementOptions } from './statement-definition.js';

const name = z.string().min(1);
const count = z.number().int().positive();

export const statementOptionsSchema: z.ZodType<StatementOptions> = z
  .strictObject({
    useGeneratedKeys: z.boolean(),
    keyProperty: name,
    keyColumn: name,
    timeout: milliseconds,
    fetchSize: count,
    maxRows: count,
    statementType: z.enum(['statement', 'prepared', 'callable']),
    resultSets: name,
    useCache: z.boolean(),
    flushCache: z.boolean(),
    affectData: z.boolean(),
    tables: z.array(name),
    allowEmptyWhere: z.boolean(),
    batch: z.boolean(),
    count: z.union([name, z.literal(false)]),
    sortable: z.union([z.array(name), z.record(name, name)]),
    tags: z.array(name),
  })
  .partial();

/** Options that this statement could only ignore, each with the reason. */
export function idleOptions({ kind, options, selectKey }: StatementDefinition, generatesKeys: boolean): string[] {
  const writesRows = kind === 'insert' || kind === 'update';
  const hasKeys = options.keyProperty !== undefined;
  return [
    options.useGeneratedKeys && !writesRows && 'useGeneratedKeys belongs to inserts and updates',
    options.useGeneratedKeys && !hasKeys && !selectKey && 'useGeneratedKeys needs a keyProperty to write the key to',
    hasKeys && !generatesKeys && !selectKey && 'keyProperty needs useGeneratedKeys',
    kind !== 'select' && options.useCache && 'useCache belongs to selects',
    kind !== 'select' && (options.count !== undefined || options.sortable) && 'count and sortable belong to selects',
  ].filter((reason) => typeof reason === 'string');
}
