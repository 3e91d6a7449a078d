import { connectBare } from '../support/bare-client.js';
import { ACCOUNTS, OPENING_BALANCE, type Transfer } from './bank.js';
import type { Site } from './faults.js';

/** What the caller of each transfer was told, by id. */
export type Outcome = 'committed' | 'rolled back' | 'unknown';

const OPEN_TRANSACTIONS = {
  mysql: 'select trx_id from information_schema.innodb_trx where trx_mysql_thread_id not in (0, connection_id())',
  postgres: "select pid from pg_stat_activity where state like 'idle in transaction%'",
};

/** Compares what was reported with what the bare driver finds. */
export async function audit({ name, server }: Site, outcomes: readonly Outcome[]) {
  const client = await connectBare(name, server.url);
  const accounts = (await client.query('select * from account')) as { id: number; balance: number }[];
  const ledger = (await client.query('select * from transfer')) as unknown as Transfer[];
  const openTransactions = (await client.query(OPEN_TRANSACTIONS[name])).length;
  await client.close();

  const expected = Array<number>(ACCOUNTS).fill(OPENING_BALANCE);
  for (const { payer, payee, amount } of ledger) {
    expected[payer] = (expected[payer] ?? 0) - amount;
    expected[payee] = (expected[payee] ?? 0) + amount;
  }
  const stored = new Set(ledger.map(({ id }) => id));
  const count = (outcome: Outcome, present: boolean) =>
    outcomes.filter((reported, id) => reported === outcome && stored.has(id) === present).length;
  return {
    unknownButStored: count('unknown', true),
    violations: {
      'change of the total': accounts.reduce((sum, { balance }) => sum + balance - OPENING_BALANCE, 0),
      'balances that differ from the ledger': accounts.filter(({ id, balance }) => balance !== expected[id]).length,
      'reported committed, but missing': count('committed', false),
      'reported rolled back, but stored': count('rolled back', true),
      'transactions left open on the server': openTransactions,
    },
  };
}
