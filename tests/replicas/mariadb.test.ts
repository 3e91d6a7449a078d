import { afterAll, beforeAll, expect, test } from '@jest/globals';
import {
  affected,
  CacheNamespace,
  ConnectionLostError,
  createSqlSessionFactory,
  type DataSource,
  exactlyOne,
  Mapper,
  Param,
  replicated,
  Select,
  SqlSessionTemplate,
  transaction,
  Update,
  usePrimary,
} from 'typebatis';
import { mysql } from 'typebatis/mysql';
import { connectBare } from '../support/bare-client.js';
import { describeWithServers, track } from '../support/databases.js';
import { type Server, startMariaDb } from '../support/servers/index.js';
import { until } from '../transactions/notes.js';

@Mapper()
class Counter {
  @Select('select id from node')
  node() {
    return exactlyOne(Number);
  }

  @Select('select id from node for update')
  lockingNode() {
    return exactlyOne(Number);
  }

  @Select('select n from counter')
  value() {
    return exactlyOne(Number);
  }

  @Update('update counter set n = n + #{by}')
  add(@Param('by') by: number) {
    return affected();
  }
}

@Mapper({ namespace: 'cached' })
@CacheNamespace()
class CachedCounter {
  @Select('select n from counter')
  value() {
    return exactlyOne(Number);
  }
}

async function ask(server: Server, ...statements: string[]) {
  const client = await connectBare('mysql', server.url);
  let rows: Record<string, unknown>[] = [];
  for (const statement of statements) rows = await client.query(statement);
  await client.close();
  return rows;
}

describeWithServers(['mysql'], 'MariaDB with two replicas', () => {
  let servers: Server[] = [];
  let primary: Server;
  let first: Server;
  let second: Server;
  const warnings: string[] = [];

  async function caughtUp() {
    const [{ position } = {}] = await ask(primary, 'select @@gtid_binlog_pos as position');
    for (const replica of [first, second]) await ask(replica, `select master_gtid_wait('${position}', 20)`);
  }

  beforeAll(async () => {
    const args = (id: number) => [`--server-id=${id}`, ...(id === 1 ? ['--log-bin=binlog'] : [])];
    servers = await Promise.all([1, 2, 3].map((id) => startMariaDb({ args: args(id) })));
    [primary, first, second] = servers as [Server, Server, Server];
    const source = `master_host = '127.0.0.1', master_port = ${primary.port}, master_use_gtid = slave_pos`;
    const login = `master_user = 'typebatis', master_password = '${new URL(primary.url).password}'`;
    for (const replica of [first, second]) await ask(replica, `change master to ${source}, ${login}`, 'start slave');
    await ask(primary, 'create table counter (n integer primary key)', 'insert into counter values (0)');
    // Not replicated, so that a row tells which server it came from.
    for (const server of servers)
      await ask(server, 'set sql_log_bin = 0', 'create table node select @@server_id as id');
    await caughtUp();
  }, 180_000);

  afterAll(() => Promise.all(servers.map((server) => server.stop())));

  const cluster = () =>
    replicated({
      primary: mysql(primary.url),
      replicas: [mysql(first.url), mysql(second.url)],
      replicaTimeout: 10_000,
      retryInterval: 100,
      logger: { debug() {}, warn: (_, message) => void warnings.push(message) },
    });

  async function open(dataSource: DataSource) {
    const mappers = [Counter, CachedCounter];
    const template = new SqlSessionTemplate(await createSqlSessionFactory({ dataSource: track(dataSource), mappers }));
    return { counter: template.getMapper(Counter), cached: template.getMapper(CachedCounter) };
  }

  test('plain reads and read-only transactions use the replicas, and all else the primary', async () => {
    const { counter } = await open(cluster());
    expect([await counter.node(), await counter.node()]).toEqual([2, 3]);
    expect(await transaction(() => counter.node(), { readOnly: true })).toBe(2);
    expect(await counter.lockingNode()).toBe(1);
    expect(await transaction(() => counter.node())).toBe(1);
    expect(await usePrimary(() => counter.node())).toBe(1);
    expect(await usePrimary(() => transaction(() => counter.node(), { readOnly: true }))).toBe(1);
    await counter.add(1);
    await caughtUp();
    expect([await ask(primary, 'select n from counter'), await counter.value()]).toEqual([[{ n: 1 }], 1]);
  });

  test('the rows of a lagging replica never fill level 2', async () => {
    const { counter, cached } = await open(cluster());
    const before = await counter.value();
    for (const replica of [first, second]) await ask(replica, 'stop slave');
    await counter.add(1);
    const lagging = [await cached.value(), await transaction(() => cached.value(), { readOnly: true })];
    const fresh = [await usePrimary(() => cached.value()), await cached.value()];
    for (const replica of [first, second]) await ask(replica, 'start slave');
    await caughtUp();
    expect({ lagging, fresh }).toEqual({ lagging: [before, before], fresh: [before + 1, before + 1] });
  });

  test('a replica killed under load fails only the reads that it was running, and rejoins', async () => {
    const { counter } = await open(cluster());
    const before = await counter.value();
    const errors: unknown[] = [];
    let nodes: number[] = [];
    let writes = 0;
    let running = true;
    const repeat = async (call: () => Promise<unknown>) => {
      while (running && errors.length < 100) await call().catch((error) => errors.push(error));
    };
    const reach = (condition: () => boolean) =>
      until(() => {
        if (errors.length >= 100) throw errors.at(-1);
        return condition();
      });
    const load = Promise.all([
      repeat(() => counter.add(1).then(() => writes++)),
      ...Array.from({ length: 8 }, () => repeat(() => counter.node().then((node) => nodes.push(node)))),
    ]);
    async function nextNodes() {
      for (const _ of ['under way', 'new']) {
        nodes = [];
        await reach(() => nodes.length >= 100);
      }
      return [...new Set(nodes)];
    }
    try {
      await reach(() => nodes.includes(2) && nodes.includes(3));
      await first.kill();
      expect(await nextNodes()).toEqual([3]);
      await second.kill();
      expect(await nextNodes()).toEqual([1]);
      const failed = errors.length;
      await second.restart();
      await reach(() => nodes.includes(3));
      expect(errors).toHaveLength(failed);
    } finally {
      running = false;
      await load;
    }
    // A pool of 10 can lose no more than 10 connections.
    expect(errors.length).toBeLessThanOrEqual(20);
    expect(errors.filter((error) => !(error instanceof ConnectionLostError))).toEqual([]);
    expect(warnings).toEqual([first, second].map(({ port }) => expect.stringContaining(`:${port}/`)));
    expect(await usePrimary(() => counter.value())).toBe(before + writes);
  }, 60_000);

  test('a list of hosts passes over a dead one, and moves on when its own is killed', async () => {
    await first.kill();
    const dataSource = mysql([first.url, primary.url, second.url]);
    const { counter } = await open(dataSource);
    expect(await Promise.all([counter.node(), counter.node(), counter.node()])).toEqual([1, 1, 1]);
    await primary.kill();
    await until(() => dataSource.stats().idle === 0);
    expect(await Promise.all([counter.node(), counter.node(), counter.node()])).toEqual([3, 3, 3]);
  });
});
