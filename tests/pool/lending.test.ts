import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { describe, expect, jest, test } from '@jest/globals';
import type { Lease } from '@typebatis/core';
import { AbortError, ConfigurationError, PoolError, PoolTimeoutError, UsageError } from 'typebatis';
import { advance, observe, QUERY, refused, StubDriver, stubPool, useFakeClock } from './stub-driver.js';

useFakeClock();

describe('lending', () => {
  test('a new data source opens nothing and sets no timer, even with minIdle', async () => {
    const { driver, pool } = stubPool({ minIdle: 2 });
    expect(jest.getTimerCount()).toBe(0);
    await advance(60_000);
    expect(driver.attempts).toEqual([]);
    expect(pool.stats()).toEqual({ active: 0, idle: 0, waiting: 0, total: 0, max: 10 });
  });

  test('an idle connection is lent with no promise, timer, ping or stack', async () => {
    const { driver, pool } = stubPool();
    (await pool.acquire()).release();
    const timers = jest.getTimerCount();
    const capture = jest.spyOn(Error, 'captureStackTrace');
    const lease = pool.acquire();
    const captures = capture.mock.calls.length;
    capture.mockRestore();
    expect(lease).not.toBeInstanceOf(Promise);
    expect([captures, jest.getTimerCount(), driver.at(0).log]).toEqual([0, timers, []]);
  });

  test('a lease adds no promise to a connection that says when it is busy', async () => {
    const { driver, pool } = stubPool();
    const lease = await pool.acquire();
    const result = Promise.resolve({ columns: [], rows: [], affected: 0 });
    const then = jest.spyOn(result, 'then');
    Object.assign(driver.at(0), { busy: false, execute: () => result });
    expect(lease.execute(QUERY) === result).toBe(true);
    expect(then).not.toHaveBeenCalled();
  });

  test('only a lent connection keeps the process alive', async () => {
    const { driver, pool } = stubPool();
    (await pool.acquire()).release();
    expect(driver.at(0).keepsAlive).toBe(false);
    await pool.acquire();
    expect(driver.at(0).keepsAlive).toBe(true);
  });

  test('connections are opened and pinged outside the context of the caller', async () => {
    const context = new AsyncLocalStorage<string>();
    const seen: unknown[] = [];
    const { driver, pool } = stubPool({ pingAfterIdle: 0 });
    driver.onConnect = (connection) => {
      seen.push(context.getStore());
      connection.ping = async () => void seen.push(context.getStore());
    };
    await context.run('request', async () => {
      (await pool.acquire()).release();
      await pool.acquire();
      seen.push(context.getStore());
    });
    expect(seen).toEqual([undefined, undefined, 'request']);
  });

  test('waiters are served in order of arrival, and a newcomer does not overtake', async () => {
    const { pool } = stubPool({ max: 1 });
    const first = await pool.acquire();
    const order: number[] = [];
    const use = async (id: number) => {
      const lease = await pool.acquire();
      order.push(id);
      lease.release();
    };
    const calls = [use(1), use(2), use(3)];
    expect(pool.stats()).toEqual({ active: 1, idle: 0, waiting: 3, total: 1, max: 1 });
    first.release();
    await Promise.all([...calls, use(4)]);
    expect(order).toEqual([1, 2, 3, 4]);
  });

  test('each waiter times out 30 s after its own arrival, with the counts', async () => {
    const { pool, borrow } = stubPool();
    await borrow(10);
    const early = observe(pool.acquire());
    await advance(10_000);
    const late = observe(pool.acquire());
    await advance(19_999);
    expect(early.pending).toBe(true);
    await advance(1);
    expect(early.error).toBeInstanceOf(PoolTimeoutError);
    expect(early.error?.message).toContain('30000 ms (active 10, idle 0, waiting 2, total 10, max 10)');
    await advance(9999);
    expect(late.pending).toBe(true);
    await advance(1);
    expect(late.error).toBeInstanceOf(PoolTimeoutError);
  });

  test('a timeout names the last failure', async () => {
    const { driver, pool } = stubPool({ acquireTimeout: 1000 });
    driver.failWith = refused;
    const waiter = observe(pool.acquire());
    await advance(1000);
    expect(waiter.error?.message).toContain('Last failure: connect ECONNREFUSED');
    expect(waiter.error?.cause).toMatchObject({ vendorCode: 'ECONNREFUSED' });
  });

  test('maxWaiting bounds the queue behind a full pool, not the callers it can serve', async () => {
    const { pool } = stubPool({ max: 2, maxWaiting: 1 });
    const calls = [1, 2, 3, 4].map(() => observe(pool.acquire()));
    await advance();
    expect(calls.map((call) => (call.pending ? 'waits' : call.error ? 'refused' : 'served'))).toEqual([
      'served',
      'served',
      'waits',
      'refused',
    ]);
    expect(calls[3]?.error?.message).toContain('pool.maxWaiting (1)');
  });

  test('an aborted waiter leaves the queue, and a served one leaves no listener', async () => {
    const { pool } = stubPool({ max: 1 });
    const lease = await pool.acquire();
    const [leaving, staying] = [new AbortController(), new AbortController()];
    const aborted = observe(pool.acquire({ signal: leaving.signal }));
    const served = observe(pool.acquire({ signal: staying.signal }));
    leaving.abort('gone');
    lease.release();
    await advance();
    expect(aborted.error).toBeInstanceOf(AbortError);
    expect(aborted.error?.cause).toBe('gone');
    expect(served.value?.alive).toBe(true);
    expect(getEventListeners(staying.signal, 'abort')).toEqual([]);
    served.value?.release();
    await expect(pool.acquire({ signal: leaving.signal })).rejects.toThrow(AbortError);
  });
});

describe('a released lease', () => {
  test('is dead, and cannot touch the next borrower', async () => {
    const { driver, pool } = stubPool({ max: 1 });
    const old = await pool.acquire();
    old.release();
    const next = await pool.acquire();
    const calls = [old.execute(QUERY), old.describe('x'), old.begin({}), old.commit(), old.rollback()];
    for (const call of [...calls, old.stream(QUERY, 1).next()]) await expect(call).rejects.toThrow(UsageError);
    await old.cancel();
    old.destroy();
    old.release();
    old.paused = true;
    expect([old.alive, next.alive, next.paused, driver.at(0).log]).toEqual([false, true, false, []]);
    expect(pool.stats()).toMatchObject({ active: 1, idle: 0 });
  });

  test('has its open transaction rolled back before the next loan', async () => {
    const { driver, pool } = stubPool({ max: 1 });
    const lease = await pool.acquire();
    await lease.begin({});
    lease.release();
    expect((await pool.acquire()).transactionStatus).toBe('none');
    expect(driver.connections.map(({ log }) => log)).toEqual([['begin', 'rollback']]);
  });

  test.each([{ failing: new Error('no') }, { stalled: true }])(
    'is replaced when that rollback is %o',
    async (fault) => {
      const { driver, pool } = stubPool({ max: 1 });
      const lease = await pool.acquire();
      await lease.begin({});
      Object.assign(driver.at(0), fault);
      lease.release();
      const next = observe(pool.acquire());
      await advance(5000);
      expect(next.value?.transactionStatus).toBe('none');
      expect(driver.at(0).ended).toBe('destroyed');
    },
  );

  test.each<[string, (lease: Lease) => unknown]>([
    ['a statement', (lease) => lease.execute(QUERY)],
    ['a cancel', (lease) => lease.cancel()],
    ['a stream', (lease) => lease.stream(QUERY, 1)],
  ])('is destroyed while %s is under way', async (_, start) => {
    const { driver, pool } = stubPool();
    const lease = await pool.acquire();
    driver.at(0).stalled = true;
    observe(start(lease));
    lease.release();
    expect(driver.at(0).ended).toBe('destroyed');
    expect(pool.stats().total).toBe(0);
  });

  test('is kept once its stream is closed', async () => {
    const { pool } = stubPool();
    const lease = await pool.acquire();
    const stream = lease.stream(QUERY, 1);
    await stream.next();
    await stream.close();
    lease.release();
    expect(pool.stats().idle).toBe(1);
  });
});

describe('a wait that could never end', () => {
  test('fails for the caller that closes the circle, and the other goes on', async () => {
    const { pool, borrow } = stubPool({ max: 2 });
    const leases = await borrow(2);
    const [first, second] = leases.map((lease) => observe(pool.acquire({ holding: [lease] })));
    await advance();
    expect(first?.pending).toBe(true);
    expect(second?.error).toBeInstanceOf(PoolError);
    expect(second?.error?.message).toMatch(/never end.*requires_new.*raise pool\.max/);
    leases[1]?.release();
    await advance();
    expect(first?.value?.alive).toBe(true);
  });

  test('is not mistaken for one behind a lease that is at work, or one of another pool', async () => {
    const { pool } = stubPool({ max: 1 });
    await pool.acquire();
    const waiter = observe(pool.acquire({ holding: [await stubPool().pool.acquire()] }));
    await advance(5000);
    expect(waiter.pending).toBe(true);
  });

  test('fails behind a cursor that stays paused, and from then on at once', async () => {
    const { pool } = stubPool({ max: 1 });
    (await pool.acquire()).paused = true;
    await advance(200);
    const waiters = [observe(pool.acquire()), observe(pool.acquire())];
    await advance(299);
    expect(waiters.map(({ pending }) => pending)).toEqual([true, true]);
    await advance(101);
    for (const { error } of waiters) expect(error?.message).toMatch(/never end.*cursor.*list/);
    await expect(pool.acquire()).rejects.toThrow('never end');
  });

  test('fails when a cursor pauses later and stays so, but not while it moves on', async () => {
    const { pool } = stubPool({ max: 1 });
    const cursor = await pool.acquire();
    const waiter = observe(pool.acquire());
    for (let batch = 0; batch < 5; batch++) {
      cursor.paused = true;
      await advance(400);
      cursor.paused = false;
    }
    expect(waiter.pending).toBe(true);
    cursor.paused = true;
    await advance(1000);
    expect(waiter.error?.message).toContain('never end');
  });
});

describe('a single connection', () => {
  const single = () => Object.assign(new StubDriver(), { singleConnection: true });

  test('is never pinged or retired', async () => {
    const { driver, pool } = stubPool(undefined, single());
    (await pool.acquire()).release();
    await advance(7 * 24 * 3_600_000);
    expect(pool.acquire()).not.toBeInstanceOf(Promise);
    expect([driver.connections.length, pool.stats().max]).toEqual([1, 1]);
  });

  test('is rolled back, not destroyed, past maxCheckoutTime', async () => {
    const logger = { debug() {}, warn() {} };
    const { driver, pool } = stubPool({ maxCheckoutTime: 100, logger }, single());
    const lease = await pool.acquire();
    await lease.begin({});
    await advance(100);
    await expect(lease.commit()).rejects.toThrow('maxCheckoutTime');
    expect([driver.at(0).log, driver.at(0).alive]).toEqual([['begin', 'rollback'], true]);
  });

  test.each([false as const, { max: 2 }, { maxIdle: 0 }, { idleTimeout: 1 }, { maxLifetime: 1 }])(
    'refuses %j',
    (options) => expect(() => stubPool(options, single())).toThrow(/one connection that stays open/),
  );
});

describe('unpooled', () => {
  test('every loan has its own connection, with no limit', async () => {
    const { driver, pool, borrow } = stubPool(false);
    for (const lease of await borrow(30)) lease.release();
    (await pool.acquire()).release();
    expect(driver.connections.map(({ ended }) => ended)).toEqual(Array(31).fill('closed'));
    expect(pool.stats()).toEqual({ active: 0, idle: 0, waiting: 0, total: 0, max: Infinity });
  });

  test('an open transaction is rolled back before the connection goes back to its owner', async () => {
    const { driver, pool } = stubPool(false);
    const lease = await pool.acquire();
    await lease.begin({});
    lease.release();
    await advance();
    expect([driver.at(0).log, driver.at(0).ended]).toEqual([['begin', 'rollback'], 'closed']);
  });

  test('a failure to connect is not retried', async () => {
    const { driver, pool } = stubPool(false);
    driver.failWith = refused;
    await expect(pool.acquire()).rejects.toThrow('ECONNREFUSED');
    expect(driver.attempts).toHaveLength(1);
  });
});

test.each<[object, RegExp]>([
  [{ maxx: 1 }, /no option maxx.*max/],
  [{ max: 0 }, /option max/],
  [{ acquireTimeout: 2 ** 31 }, /option acquireTimeout/],
  [{ pingQuery: ' ' }, /option pingQuery/],
  [{ logger: {} }, /debug and warn/],
  [{ minIdle: 11 }, /minIdle \(11\) is more than pool.max/],
  [{ minIdle: 3, maxIdle: 2 }, /more than pool.maxIdle/],
  [{ max: 2, maxIdle: 3 }, /maxIdle \(3\)/],
  [{ leakThreshold: 5, maxCheckoutTime: 5 }, /must be less/],
])('the options %j are refused', (options, message) => {
  expect(() => stubPool(options)).toThrow(ConfigurationError);
  expect(() => stubPool(options)).toThrow(message);
});
