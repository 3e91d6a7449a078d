import { getEventListeners } from 'node:events';
import { Socket } from 'node:net';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import {
  AbortError,
  affected,
  ConfigurationError,
  createSqlSessionFactory,
  Insert,
  Mapper,
  PoolError,
  raw,
  SelectKey,
  Transactional,
  transaction,
} from 'typebatis';
import { postgres } from 'typebatis/postgres';
import { describeWithServers, eachDatabase, track } from '../support/databases.js';
import { startPostgres } from '../support/servers/index.js';
import { failureOf, gate, until, useNotes } from './notes.js';

afterEach(() => void jest.restoreAllMocks());

@Mapper()
class Keyed {
  @Insert('insert into note (id, n) values (7, 0)')
  @SelectKey({ statement: 'select 7', keyProperty: 'id', before: false, resultType: Number })
  add(_notes: { id: number }[]) {
    return affected();
  }
}

eachDatabase((db) => {
  const { open, stored } = useNotes(db);

  test('a data source stays open until the last factory on it is closed', async () => {
    const first = await open();
    const second = await open({ dataSource: first.dataSource });
    await first.factory.close();
    await first.factory.close();
    await second.notes.add(1);
    await expect(first.notes.add(2)).rejects.toThrow('closed');
    await second.factory.close();
    await expect(first.dataSource.acquire()).rejects.toThrow(PoolError);
    expect(await stored()).toEqual([1]);
  });

  test('a transaction in flight outlives the closing of its factory', async () => {
    const { factory, notes } = await open();
    let closing: Promise<void> | undefined;
    await transaction(async () => {
      await notes.add(1);
      closing = factory.close();
      await notes.add(2);
    });
    await closing;
    expect(await stored()).toEqual([1, 2]);
  });
});

eachDatabase(['mysql', 'postgres'], (db) => {
  const { open, seed, sleep } = useNotes(db);

  test('one signal serves many calls with one listener, and keeps nothing of them', async () => {
    const { notes, dataSource } = await open({ pool: { max: 2 } });
    const any = jest.spyOn(AbortSignal, 'any');
    const controller = new AbortController();
    const call = () => notes.text(sleep(30), controller.signal);
    const calls = Array.from({ length: 20 }, (_, i) =>
      failureOf(i % 2 ? call() : transaction(call, { timeout: 60_000 })),
    );
    await until(() => dataSource.stats().active === 2);
    const listeners = getEventListeners(controller.signal, 'abort').length;
    controller.abort();
    for (const error of await Promise.all(calls)) expect(error).toBeInstanceOf(AbortError);
    expect([listeners, getEventListeners(controller.signal, 'abort')]).toEqual([1, []]);
    // On Node 20 its sources remember every signal that it has made.
    expect(any).not.toHaveBeenCalled();
  });

  test('TCP keep-alive starts after 30 s of silence', async () => {
    const setKeepAlive = jest.spyOn(Socket.prototype, 'setKeepAlive');
    await (await open()).notes.ids();
    expect(setKeepAlive).toHaveBeenCalledWith(true, 30_000);
  });

  test('a caller waits for a cursor that is being read', async () => {
    const { notes } = await open({ pool: { max: 1 } });
    await seed(1, 2, 3);
    let other: Promise<unknown> | undefined;
    for await (const _ of notes.stream()) other ??= notes.text(raw("select 'served'")).catch(String);
    expect(await other).toBe('served');
  });

  test("a session's connection that is lost at the BEGIN of a compound statement leaks no other", async () => {
    const dataSource = db.dataSource();
    const factory = await createSqlSessionFactory({ dataSource, mappers: [Keyed] });
    const session = factory.openSession({ autoCommit: true });
    const lease = await session.getConnection();
    const begin = lease.begin.bind(lease);
    lease.begin = (options) => {
      lease.destroy();
      return begin(options);
    };
    const error = await failureOf(session.getMapper(Keyed).add([{ id: 0 }, { id: 0 }]));
    await session.close();
    expect([error.name, dataSource.stats().active]).toEqual(['ConnectionLostError', 0]);
  });
});

describeWithServers(['postgres'], 'a list of PostgreSQL hosts', () => {
  test('passes over a standby, and waits for its promotion', async () => {
    const primary = await startPostgres();
    const standby = await startPostgres({ standbyOf: primary });
    const hosts = track(postgres([standby.url, primary.url]));
    const alone = track(postgres(standby.url));
    const ask = async (source: typeof hosts, text: string) => {
      const lease = await source.acquire();
      return (await lease.execute({ text, values: [], reuse: false }).finally(() => lease.release())).rows[0]?.[0];
    };
    const port = "select current_setting('port')";
    try {
      expect(await ask(hosts, port)).toBe(new URL(primary.url).port);
      await primary.stop();
      await until(() => hosts.stats().total === 0);
      const waiting = ask(hosts, port);
      await ask(alone, 'select pg_promote()');
      expect(await waiting).toBe(new URL(standby.url).port);
    } finally {
      await Promise.all([primary.stop(), standby.stop()]);
    }
  }, 120_000);
});

describe('@Transactional', () => {
  test('refuses an async generator, whose body would run outside the transaction', async () => {
    const define = (decorate: MethodDecorator) => {
      @Transactional()
      class Report {
        @decorate
        async *rows() {
          yield 1;
        }
      }
      return new Report();
    };
    expect(() => define(() => {})).toThrow(/rows\(\) is an async generator.*'supports'/);
    expect(() => define(Transactional())).toThrow(ConfigurationError);
    expect(
      (
        await define(Transactional({ propagation: 'supports' }))
          .rows()
          .next()
      ).value,
    ).toBe(1);
  });

  test('refuses one that was compiled to a plain function, when it is called outside a transaction', async () => {
    async function* body() {}
    class Report {
      @Transactional()
      rows() {
        return body();
      }
    }
    expect(() => new Report().rows()).toThrow(/rows\(\) is an async generator/);
    expect((await transaction(() => new Report().rows().next())).done).toBe(true);
  });

  test('keeps a synchronous method synchronous after the transaction has ended', async () => {
    @Transactional()
    class Prices {
      double(price: number) {
        return price * 2;
      }
    }
    const ended = gate();
    let late: Promise<unknown[]> | undefined;
    await transaction(() => {
      late = ended.opened.then(() => [new Prices().double(2)]);
    });
    ended.open();
    expect(await late).toEqual([4]);
  });
});
