import * as z from 'zod';
import { parseOptions } from '../config/parse-options.js';
import { UsageError } from '../errors/call-errors.js';
import type { Transaction, TransactionFactory } from './transaction-factory.js';

const optionsSchema = z.strictObject({ closeConnection: z.boolean().default(true) });

/**
 * MyBatis's `MANAGED`: a session never begins, commits or rolls back; the owner of its connection does. With
 * `closeConnection: false` the owner also releases it.
 */
export function managedTransactions(options: { readonly closeConnection?: boolean } = {}): TransactionFactory {
  const { closeConnection } = parseOptions(optionsSchema, options, 'managedTransactions()');
  return {
    managed: true,
    open({ dataSource, isolation, connection }): Transaction {
      if (isolation)
        throw new UsageError('A managed session cannot set an isolation level: its owner begins the transaction.');
      let lease = connection;
      return {
        async connection(request) {
          lease ??= await dataSource.acquire(request);
          return lease;
        },
        async commit() {},
        async rollback() {},
        async close() {
          if (closeConnection) lease?.release();
        },
      };
    },
  };
}
