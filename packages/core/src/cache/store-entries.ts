import type { Logger } from '../logging/logger.js';
import type { CacheStore } from './cache-store.js';
import type { Entries, Entry } from './entries.js';
import { decodeEntry, encodeEntry, FORMAT } from './entry-codec.js';
import { digest } from './entry-key.js';
import { outageLog } from './outage-log.js';

/**
 * Entries in a store. `readers` is the same for exactly those who may be given each other's rows. Once the factory has
 * closed the store is left alone, since it would connect again.
 */
export function storeEntries(store: CacheStore, readers: string, isOpen: () => boolean, logger: Logger): Entries {
  const warn = outageLog(logger, 'The cache store failed, so reads go to the database.');
  return {
    prefix: (description) => digest(JSON.stringify([readers, description])),
    key: (prefix, values) => `${FORMAT}:${digest(prefix + values)}`,
    async get(key): Promise<Entry | undefined> {
      try {
        const text = isOpen() ? await store.get(key) : undefined;
        return typeof text === 'string' ? decodeEntry(text) : undefined;
      } catch (error) {
        return warn(error);
      }
    },
    async set(key, entry): Promise<void> {
      const lifetime = entry.expires === undefined ? undefined : Math.floor(entry.expires - performance.now());
      try {
        if (isOpen() && (lifetime === undefined || lifetime > 0)) await store.set(key, encodeEntry(entry), lifetime);
      } catch (error) {
        warn(error);
      }
    },
  };
}
