import type { CacheLedger, CacheStore } from 'typebatis';

export const FAULTS = {
  none: (store: CacheStore): CacheStore => store,

  /** No tag ever seems to have changed. */
  'no version check': (store: CacheStore): CacheStore => ({
    ...store,
    ledger(database) {
      const ledger = store.ledger?.(database) as CacheLedger;
      return { ...ledger, inspect: async (tags) => ({ ...(await ledger.inspect(tags)), changed: 0 }) };
    },
  }),

  /** Writes still invalidate, but rows count as new when they are stored, however long ago they were read. */
  'no check of late rows': (store: CacheStore): CacheStore => {
    let ledger: CacheLedger;
    return {
      ...store,
      ledger: (database) => (ledger = store.ledger?.(database) as CacheLedger),
      async set(key, value, lifetime) {
        const { clock } = await ledger.inspect([]);
        await store.set(key, JSON.stringify(JSON.parse(value).with(2, clock)), lifetime);
      },
    };
  },
};
