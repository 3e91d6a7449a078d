import { ConfigurationError, type DataSource } from 'typebatis';
import * as z from 'zod';

/** The instrumentation scope of every span and metric. */
export const SCOPE = 'typebatis';

export function providerSchema<T>(method: string): z.ZodOptional<z.ZodType<T>> {
  const fits = (value: unknown): boolean => typeof Reflect.get(Object(value), method) === 'function';
  return z.custom<T>(fits, `expected an object with a ${method} method`).optional();
}

export function checkArguments<T>(owner: string, dataSource: DataSource, schema: z.ZodType<T>, options: unknown): T {
  if (typeof dataSource?.stats !== 'function') {
    throw new ConfigurationError(`${owner} takes the data source first, as made by mysql(), postgres() or sqlite().`);
  }
  const parsed = schema.safeParse(options);
  if (parsed.success) return parsed.data;
  throw new ConfigurationError(`${owner} has faulty options:\n${z.prettifyError(parsed.error)}`);
}
