import type { DataSource } from '../datasource/data-source.js';
import { watchAudience } from './audience.js';
import { statementOf } from './cached-statement.js';
import type { LevelTwo } from './level-two.js';
import { rowsOf } from './namespace-cache.js';
import { TransactionCache } from './transaction-cache.js';

const levels = new WeakMap<DataSource, LevelTwo>();

/** The one live object for a data source. It is active while any factory on the same database has a cache. */
export function levelTwoOf(dataSource: DataSource): LevelTwo {
  const level = levels.get(dataSource) ?? createLevelTwo(dataSource);
  levels.set(dataSource, level);
  return level;
}

function createLevelTwo(dataSource: DataSource): LevelTwo {
  const audience = watchAudience(dataSource);
  return {
    get active(): boolean {
      return audience().ledgers.length > 0;
    },
    read(call, load, waiter) {
      const slot = statementOf(call)?.slotOf(call);
      return slot ? slot.cache.read(slot, load, waiter) : load().then(rowsOf);
    },
    open: (isolation) => new TransactionCache(audience, isolation),
  };
}
