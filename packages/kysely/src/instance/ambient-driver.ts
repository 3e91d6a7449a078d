import { type Isolation, TransactionError, type TransactionOptions, transaction } from '@typebatis/core';
import type { DatabaseConnection, Driver, TransactionSettings } from 'kysely';

export function transactionOptionsOf({ isolationLevel, accessMode }: TransactionSettings): TransactionOptions {
  return {
    isolation: isolationLevel?.replace(' ', '_') as Isolation | undefined,
    readOnly: accessMode === 'read only',
  };
}

/** A Kysely driver that owns nothing: the pool and the ambient transaction are typebatis's. */
export function ambientDriver(connection: DatabaseConnection): Driver {
  const nothing = async (): Promise<void> => {};
  return {
    init: nothing,
    destroy: nothing,
    acquireConnection: async () => connection,
    releaseConnection: nothing,
    // A driver cannot wrap Kysely's callback, so a transaction begun here would leave the mappers called in it outside.
    beginTransaction: (_connection, settings) =>
      transaction(nothing, { ...transactionOptionsOf(settings), propagation: 'mandatory' }).catch((cause: unknown) => {
        throw new TransactionError("This Kysely transaction can only join one: wrap it in typebatis's transaction().", {
          cause,
        });
      }),
    commitTransaction: nothing,
    // A joined scope that fails leaves the transaction able only to roll back.
    rollbackTransaction: () =>
      transaction(() => Promise.reject(new TransactionError('A Kysely transaction inside it was rolled back.')), {
        propagation: 'mandatory',
      }).catch(nothing),
  };
}
