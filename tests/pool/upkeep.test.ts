import { describe, expect, jest, test } from '@jest/globals';
import { ConnectionError, ConnectionLostError, PoolError } from 'typebatis';
import { advance, observe, QUERY, refused, stubPool, useFakeClock, wrongPassword } from './stub-driver.js';

useFakeClock();

const releaseAll = (leases: { release(): void }[]) => {
  for (const lease of leases) lease.release();
};

describe('idle connections', () => {
  test('are topped up to minIdle, within max', async () => {
    const { pool, borrow } = stubPool({ max: 4, minIdle: 2 });
    await pool.acquire();
    await advance();
    expect(pool.stats()).toMatchObject({ active: 1, idle: 2 });
    await borrow(2);
    await advance();
    expect(pool.stats()).toMatchObject({ active: 3, idle: 1, total: 4 });
  });

  test('are closed above maxIdle', async () => {
    const { driver, borrow } = stubPool({ maxIdle: 2 });
    releaseAll(await borrow(5));
    expect(driver.open).toHaveLength(2);
  });

  test('time out down to minIdle, counted from their last use', async () => {
    const { pool, borrow } = stubPool({ max: 3, minIdle: 1, idleTimeout: 1000 });
    const leases = await borrow(3);
    await advance(1700);
    releaseAll(leases);
    await advance(999);
    expect(pool.stats().idle).toBe(3);
    await advance(1);
    expect(pool.stats().idle).toBe(1);
    await advance(60_000);
    expect(pool.stats().idle).toBe(1);
  });

  test('retire at different times in the last tenth of their lifetime', async () => {
    const { pool, borrow } = stubPool({ max: 100, maxLifetime: 10_000 });
    releaseAll(await borrow(100));
    await advance(8999);
    expect(pool.stats().idle).toBe(100);
    await advance(501);
    expect(pool.stats().idle).toBeGreaterThan(0);
    expect(pool.stats().idle).toBeLessThan(100);
    await advance(500);
    expect(pool.stats().idle).toBe(0);
  });

  test('one that outlives maxLifetime while lent is retired only on its return', async () => {
    const { driver, pool } = stubPool({ max: 1, maxLifetime: 1000 });
    const lease = await pool.acquire();
    await advance(5000);
    expect(lease.alive).toBe(true);
    const next = pool.acquire();
    lease.release();
    await next;
    expect(driver.connections.map(({ ended }) => ended)).toEqual(['closed', undefined]);
  });
});

describe('pings', () => {
  test('happen only after idleness', async () => {
    const { driver, pool } = stubPool();
    (await pool.acquire()).release();
    await advance(499);
    (await pool.acquire()).release();
    expect(driver.at(0).log).toEqual([]);
    await advance(500);
    await pool.acquire();
    expect(driver.connections.map(({ log }) => log)).toEqual([['ping']]);
  });

  test('with pingAfterIdle 0 come before every loan, with the given query', async () => {
    const { driver, pool } = stubPool({ max: 1, pingAfterIdle: 0, pingQuery: 'select 42' });
    const lease = await pool.acquire();
    const next = pool.acquire();
    lease.release();
    await next;
    expect(driver.at(0).log).toEqual(['select 42', 'select 42']);
  });

  test.each([{ alive: false }, { failing: new Error('gone') }])('a pool full of %o costs no call', async (fault) => {
    const { driver, pool, borrow } = stubPool({ maxBadConnections: 0 });
    releaseAll(await borrow(10));
    for (const connection of driver.connections) Object.assign(connection, fault);
    await advance(1000);
    await (await pool.acquire()).execute(QUERY);
    expect(driver.open).toEqual([driver.at(10)]);
  });

  test('ten stalled links cost one ping timeout', async () => {
    const { driver, pool, borrow } = stubPool();
    releaseAll(await borrow(10));
    for (const connection of driver.connections) connection.stalled = true;
    await advance(1000);
    const waiter = observe(pool.acquire());
    await advance(5000);
    expect(waiter.value?.alive).toBe(true);
    expect(driver.open).toEqual([driver.at(10)]);
  });

  test('too many bad new connections in a row fail the caller with the cause', async () => {
    const { driver, pool } = stubPool({ pingQuery: 'selec 1', maxBadConnections: 2 });
    driver.onConnect = (connection) => Object.assign(connection, { failing: new Error('syntax error') });
    const waiter = observe(pool.acquire());
    await advance(200);
    expect(waiter.error?.message).toMatch(/3 new connection.*syntax error/);
    expect([driver.connections.length, driver.open.length]).toEqual([3, 0]);
  });
});

describe('a server that cannot be reached', () => {
  test('is tried one attempt at a time with back-off, and all are served when it is back', async () => {
    const { driver, borrow } = stubPool();
    driver.failWith = refused;
    const waiters = observe(borrow(5));
    await advance(10_000);
    const retries = driver.attempts.slice(4);
    const gaps = retries.slice(1).map((time, i) => time - (retries[i] ?? 0));
    gaps.forEach((gap, i) => {
      expect(gap).toBeGreaterThanOrEqual(0.75 * Math.min(1000, 50 * 2 ** i));
      expect(gap).toBeLessThanOrEqual(Math.min(1000, 50 * 2 ** i));
    });
    expect(gaps.length).toBeGreaterThan(10);
    driver.failWith = undefined;
    await advance(1000);
    expect(waiters.value).toHaveLength(5);
  });

  test('is left alone once nobody waits', async () => {
    const { driver, pool } = stubPool({ acquireTimeout: 100 });
    driver.failWith = refused;
    observe(pool.acquire());
    await advance(100);
    const attempts = driver.attempts.length;
    await advance(60_000);
    expect(driver.attempts).toHaveLength(attempts);
  });

  test('a wrong password fails every waiter at once, each with its own error, and is not remembered', async () => {
    const { driver, pool } = stubPool({ max: 1, minIdle: 1 });
    driver.failWith = wrongPassword;
    const [a, b] = [observe(pool.acquire()), observe(pool.acquire())];
    await advance();
    expect(a.error).toBeInstanceOf(ConnectionError);
    expect(b.error).toMatchObject({ message: 'Access denied', sqlState: '28000' });
    expect(a.error).not.toBe(b.error);
    await advance(60_000);
    expect(driver.attempts).toHaveLength(1);
    driver.failWith = undefined;
    expect((await pool.acquire()).alive).toBe(true);
  });

  test('a changed password leaves the waiters to the connections that still work', async () => {
    const { driver, pool } = stubPool();
    const lease = await pool.acquire();
    driver.failWith = wrongPassword;
    const waiter = observe(pool.acquire());
    await advance(100);
    lease.release();
    await advance();
    expect(waiter.value?.alive).toBe(true);
  });

  test('an unknown host name is waited for only if it once resolved', async () => {
    const { driver, pool } = stubPool();
    const unknownHost = () => new ConnectionError('getaddrinfo ENOTFOUND', { vendorCode: 'ENOTFOUND' });
    driver.failWith = unknownHost;
    await expect(pool.acquire()).rejects.toThrow('ENOTFOUND');
    driver.failWith = undefined;
    (await pool.acquire()).release();
    driver.crash();
    driver.failWith = unknownHost;
    const waiter = observe(pool.acquire());
    await advance(5000);
    expect(waiter.pending).toBe(true);
  });
});

describe('a connection held too long', () => {
  const logger = () => ({ debug() {}, warn: jest.fn<(fields: Record<string, unknown>, message: string) => void>() });

  test('is reported once, with the stack of a borrower that had to wait', async () => {
    const log = logger();
    const { pool } = stubPool({ leakThreshold: 1000, logger: log });
    const forgetfulCaller = () => pool.acquire();
    const lease = await forgetfulCaller();
    (await pool.acquire()).release();
    await advance(10_000);
    expect(log.warn.mock.calls).toEqual([
      [expect.objectContaining({ stack: expect.stringContaining('forgetfulCaller') }), expect.stringContaining('1000')],
    ]);
    expect(lease.alive).toBe(true);
  });

  test('is a process warning when there is no logger', async () => {
    const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
    await stubPool({ leakThreshold: 1 }).pool.acquire();
    await advance(1);
    expect(warn).toHaveBeenCalledTimes(1);
    warn.mockRestore();
  });

  test('past maxCheckoutTime is destroyed and replaced', async () => {
    const log = logger();
    const { driver, pool } = stubPool({ max: 1, maxCheckoutTime: 1000, logger: log });
    const lease = await pool.acquire();
    driver.at(0).stalled = true;
    const running = observe(lease.execute(QUERY));
    const waiter = observe(pool.acquire());
    await advance(1000);
    expect(running.error).toBeInstanceOf(ConnectionLostError);
    await expect(lease.commit()).rejects.toThrow(/maxCheckoutTime \(1000 ms\)/);
    lease.release();
    expect([waiter.value?.alive, driver.at(0).ended, pool.stats().active]).toEqual([true, 'destroyed', 1]);
    expect(log.warn).toHaveBeenCalledTimes(1);
  });
});

describe('close', () => {
  test('lets running and queued work finish, refuses new work, and leaves no timer', async () => {
    const { driver, pool } = stubPool({ max: 1 });
    const lease = await pool.acquire();
    const queued = pool.acquire();
    const closing = observe(pool.close());
    await expect(pool.acquire()).rejects.toThrow(/is closed/);
    await lease.execute(QUERY);
    lease.release();
    await advance(100);
    expect(closing.pending).toBe(true);
    (await queued).release();
    await advance();
    expect([closing.pending, driver.at(0).ended, jest.getTimerCount()]).toEqual([false, 'closed', 0]);
    await pool.close();
  });

  test('still lends to running work that needs a second connection', async () => {
    const { pool } = stubPool();
    const outer = await pool.acquire();
    const closing = pool.close();
    const inner = await pool.acquire({ holding: [outer] });
    expect(inner.alive).toBe(true);
    releaseAll([inner, outer]);
    await closing;
  });

  test('destroys what is left at the deadline', async () => {
    const { driver, pool } = stubPool({ max: 1, closeTimeout: 2000 });
    const lease = await pool.acquire();
    const [waiter, closing] = [observe(pool.acquire()), observe(pool.close())];
    await advance(2000);
    expect(waiter.error).toBeInstanceOf(PoolError);
    await expect(lease.execute(QUERY)).rejects.toThrow('closeTimeout');
    expect([closing.pending, driver.at(0).ended, pool.stats().total]).toEqual([false, 'destroyed', 0]);
  });

  test('does not wait for a server that is down', async () => {
    const { driver, pool } = stubPool();
    driver.failWith = refused;
    const [waiter, closing] = [observe(pool.acquire()), observe(pool.close())];
    await advance();
    expect([waiter.error?.message, closing.pending]).toEqual(['connect ECONNREFUSED', false]);
  });

  test('also closes a connection that arrives after the deadline', async () => {
    const { driver, pool } = stubPool({ closeTimeout: 100 });
    driver.connectTime = 500;
    observe(pool.acquire());
    observe(pool.close());
    await advance(500);
    expect(driver.at(0).ended).toBe('closed');
  });
});
