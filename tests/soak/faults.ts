import { setTimeout as sleep } from 'node:timers/promises';
import { connectBare } from '../support/bare-client.js';
import type { Server } from '../support/servers/index.js';
import type { TcpProxy } from '../support/tcp-proxy.js';
import { TRANSACTION_TIMEOUT } from './bank.js';

export interface Site {
  name: 'mysql' | 'postgres';
  server: Server;
  proxy: TcpProxy;
}

const OTHER_CONNECTIONS = {
  mysql: "select id from information_schema.processlist where user = 'typebatis' and id <> connection_id()",
  postgres: "select pid as id from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()",
};

async function killConnections({ name, server }: Site): Promise<void> {
  const client = await connectBare(name, server.url);
  const connections = await client.query(OTHER_CONNECTIONS[name]);
  for (const { id } of connections.filter((_, i) => i % 2 === 0)) {
    // It may have ended meanwhile.
    await client.query(name === 'mysql' ? `kill ${id}` : `select pg_terminate_backend(${id})`).catch(() => {});
  }
  await client.close();
}

async function stall({ proxy }: Site, direction: 'both' | 'replies', time: number): Promise<void> {
  proxy.stall(direction);
  await sleep(time);
  proxy.resume();
}

/** Applied in this order, round after round, each to the soak's own server and proxy. */
export const FAULTS: Record<string, (site: Site) => unknown> = {
  'connections killed': killConnections,
  'link cut at COMMIT': ({ proxy }) => proxy.cutAfter('COMMIT'),
  'all links cut': ({ proxy }) => proxy.cut(),
  'replies stalled': (site) => stall(site, 'replies', 500),
  'links stalled past the timeout': (site) => stall(site, 'both', TRANSACTION_TIMEOUT + 1000),
  async 'server killed and restarted'({ server }) {
    await server.kill();
    await server.restart();
  },
};
