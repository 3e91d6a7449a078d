export type { RedisStoreOptions, RedisTarget } from './redis-options.js';
export { redisStore } from './redis-store.js';
