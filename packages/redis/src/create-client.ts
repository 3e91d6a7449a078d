import type { Cluster, Redis, RedisOptions } from 'ioredis';
import { FIXED_CLIENT_OPTIONS, type RedisConfig, type RedisTarget } from './redis-options.js';

export type Client = Redis | Cluster;
export type IoRedis = Pick<typeof import('ioredis'), 'Redis' | 'Cluster'>;

const reconnectDelay = (attempt: number): number => Math.min(attempt * 50, 500);

/** A client that fails at once instead of queueing, and reconnects by itself. It is not yet connected. */
export function createClient({ Redis, Cluster }: IoRedis, target: RedisTarget, config: RedisConfig): Client {
  const common: RedisOptions = {
    // A link that has gone silent is dropped, or it would never be replaced.
    socketTimeout: config.timeout * 3,
    connectTimeout: config.timeout * 3,
    disconnectTimeout: 100,
    ...config.client,
    ...FIXED_CLIENT_OPTIONS,
  };
  if (typeof target === 'string') {
    return new Redis(target, {
      ...common,
      enableOfflineQueue: false,
      retryStrategy: reconnectDelay,
      // After a fail-over the address may lead to the new primary.
      reconnectOnError: (error) => error.message.startsWith('READONLY'),
    });
  }
  const urls = target.cluster.map((url) => new URL(url));
  return new Cluster(
    urls.map(({ hostname, port }) => ({ host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || 6379) })),
    {
      lazyConnect: true,
      enableOfflineQueue: false,
      clusterRetryStrategy: reconnectDelay,
      slotsRefreshTimeout: config.timeout,
      maxRedirections: 4,
      retryDelayOnFailover: 20,
      retryDelayOnClusterDown: 20,
      // A certificate names the host, not its address.
      dnsLookup: (hostname, found) => found(null, hostname),
      redisOptions: { ...accessOf(urls), ...common },
    },
  );
}

/** Nodes that the cluster names later need the same credentials as those that were listed. */
function accessOf(urls: readonly URL[]): RedisOptions {
  const { username = '', password = '' } = urls.find((url) => url.password) ?? {};
  return {
    ...(username && { username: decodeURIComponent(username) }),
    ...(password && { password: decodeURIComponent(password) }),
    ...(urls.some((url) => url.protocol === 'rediss:') && { tls: {} }),
  };
}
