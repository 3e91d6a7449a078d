import { parseOptions, type SqlSessionFactory, transaction } from '@typebatis/core';
import {
  type ConnectionBuilder,
  Kysely,
  type KyselyPlugin,
  type Transaction,
  type TransactionBuilder,
  type TransactionSettings,
} from 'kysely';
import * as z from 'zod';
import { ambientDriver, transactionOptionsOf } from './ambient-driver.js';
import { kyselyDialect } from './dialects.js';
import { PipelineConnection } from './pipeline-connection.js';

/** The options of `createKysely`. */
export interface KyselyOptions {
  /** Kysely's own plugins, such as `CamelCasePlugin`. */
  readonly plugins?: readonly KyselyPlugin[] | undefined;
}

const optionsSchema = z.strictObject({ plugins: z.array(z.custom<KyselyPlugin>()).default([]) });

/** Has Kysely's own `transaction()` and `connection()` open the ambient transaction, which mappers then join too. */
class AmbientKysely<DB> extends Kysely<DB> {
  override transaction(): TransactionBuilder<DB> {
    const inner = super.transaction();
    const builder = (settings: TransactionSettings): unknown => ({
      setIsolationLevel: (isolationLevel: TransactionSettings['isolationLevel']) =>
        builder({ ...settings, isolationLevel }),
      setAccessMode: (accessMode: TransactionSettings['accessMode']) => builder({ ...settings, accessMode }),
      execute: <T>(work: (trx: Transaction<DB>) => Promise<T>) =>
        transaction(() => inner.execute(work), transactionOptionsOf(settings)),
    });
    return builder({}) as TransactionBuilder<DB>;
  }

  override connection(): ConnectionBuilder<DB> {
    const inner = super.connection();
    return {
      execute: <T>(work: (db: Kysely<DB>) => Promise<T>) => transaction(() => inner.execute(work)),
    } as ConnectionBuilder<DB>;
  }
}

/** A Kysely instance that runs on the factory's pool, joins the ambient transaction and passes its plugins and caches. */
export function createKysely<DB>(factory: SqlSessionFactory, options: KyselyOptions = {}): Kysely<DB> {
  const { plugins } = parseOptions(optionsSchema, options, 'createKysely()');
  const driver = ambientDriver(new PipelineConnection(factory));
  return new AmbientKysely<DB>({ dialect: kyselyDialect(factory.dataSource.dialect.name, driver), plugins });
}
