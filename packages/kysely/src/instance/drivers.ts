import {
  type HeldConnection,
  type Isolation,
  TransactionError,
  type TransactionOptions,
  transaction,
} from '@typebatis/core';
import type { DatabaseConnection, Driver, TransactionSettings } from 'kysely';

export function transactionOptionsOf({ isolationLevel, accessMode }: TransactionSettings): TransactionOptions {
  return {
    isolation: isolationLevel?.replace(' ', '_') as Isolation | undefined,
    readOnly: accessMode === 'read only',
  };
}

const nothing = async (): Promise<void> => {};

/** The pool is typebatis's, so a driver has nothing to open or close. */
function lending(connection: DatabaseConnection): Omit<Driver, `${string}Transaction`> {
  return { init: nothing, destroy: nothing, acquireConnection: async () => connection, releaseConnection: nothing };
}

/** The driver inside `connection()`, whose transactions begin and end on the held connection. */
export function heldDriver(connection: DatabaseConnection, held: HeldConnection): Driver {
  return {
    ...lending(connection),
    beginTransaction: async (_connection, settings) => held.begin(transactionOptionsOf(settings)),
    commitTransaction: held.commit,
    rollbackTransaction: held.rollback,
  };
}

/** The driver whose queries run in the ambient transaction, or each by itself. */
export function ambientDriver(connection: DatabaseConnection): Driver {
  return {
    ...lending(connection),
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
