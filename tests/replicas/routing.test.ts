import { describe, expect, jest, test } from '@jest/globals';
import { type AcquireRequest, failoverDriver } from '@typebatis/core';
import { AbortError, type PoolOptions, replicated, UsageError, usePrimary } from 'typebatis';
import { advance, observe, QUERY, StubDriver, stubPool, useFakeClock, wrongPassword } from '../pool/stub-driver.js';

useFakeClock();

function cluster(options?: PoolOptions) {
  const [primary, a, b] = [new StubDriver('primary'), new StubDriver('a'), new StubDriver('b')];
  const poolOf = (driver: StubDriver) => stubPool(options, driver).pool;
  const logger = { debug() {}, warn: jest.fn() };
  const source = replicated({ primary: poolOf(primary), replicas: [poolOf(a), poolOf(b)], logger });
  let calls = 0;
  async function servedBy(request: AcquireRequest = { readOnly: true }) {
    const text = `call ${calls++}`;
    const lease = await source.acquire(request);
    await lease.execute({ ...QUERY, text });
    const driver = [primary, a, b].find(({ connections }) => connections.some(({ log }) => log.includes(text)));
    expect(lease.replica).toBe(driver !== primary);
    lease.release();
    return driver?.identity;
  }
  const reads = async (count: number) => {
    const names = [];
    while (names.length < count) names.push(await servedBy());
    return names.join(' ');
  };
  return { primary, a, b, source, logger, servedBy, reads };
}

describe('replicated', () => {
  test('reads take turns on the replicas, and the rest goes to the primary', async () => {
    const { reads, servedBy } = cluster();
    expect([await reads(4), await servedBy({})]).toEqual(['a b a b', 'primary']);
  });

  test('reads avoid the busier replica', async () => {
    const { source, reads } = cluster();
    await source.acquire({ readOnly: true });
    expect(await reads(3)).toBe('b b b');
  });

  test('usePrimary holds across awaits, for its own work only', async () => {
    const { reads } = cluster();
    expect(await Promise.all([usePrimary(() => reads(2)), reads(2)])).toEqual(['primary primary', 'a b']);
    expect(() => usePrimary(Promise.resolve() as never)).toThrow(UsageError);
  });

  test('a dead replica costs no wait and one warning, and is used again once it answers', async () => {
    const { a, b, reads, logger } = cluster();
    await reads(2);
    a.crash();
    expect(await reads(3)).toBe('b b b');
    b.crash();
    expect(await reads(2)).toBe('primary primary');
    await advance(2000);
    await reads(1);
    await advance(2000);
    expect(logger.warn).toHaveBeenCalledTimes(2);
    a.failWith = undefined;
    await reads(1);
    await advance();
    expect(await reads(2)).toBe('a a');
  });

  test('a silent replica costs one replicaTimeout', async () => {
    const { a, reads } = cluster();
    a.connectTime = 10_000;
    const result = observe(reads(3));
    await advance(1000);
    expect(result.value).toBe('b b b');
  });

  test('full replicas overflow to the primary and stay in use', async () => {
    const { source, reads, logger } = cluster({ max: 1 });
    const held = [await source.acquire({ readOnly: true }), await source.acquire({ readOnly: true })];
    const overflow = observe(reads(1));
    await advance(2000);
    expect(overflow.value).toBe('primary');
    for (const lease of held) lease.release();
    expect((await reads(2)).split(' ').sort()).toEqual(['a', 'b']);
    expect(logger.warn).not.toHaveBeenCalled();
  });

  test('an abort is not an outage', async () => {
    const { source, reads } = cluster();
    await expect(source.acquire({ readOnly: true, signal: AbortSignal.abort() })).rejects.toThrow(AbortError);
    expect(await reads(2)).toBe('b a');
  });

  test('stats and close cover every member', async () => {
    const { primary, a, b, source, reads, servedBy, logger } = cluster();
    await reads(2);
    await servedBy({});
    expect(source.stats()).toEqual({ active: 0, idle: 3, waiting: 0, total: 3, max: 30 });
    await source.close();
    expect([...primary.open, ...a.open, ...b.open]).toEqual([]);
    await expect(reads(1)).rejects.toThrow('primary is closed');
    expect(logger.warn).not.toHaveBeenCalled();
  });

  test('members that do not fit are refused', () => {
    const { pool: primary } = stubPool();
    const shifted = stubPool({}, Object.assign(new StubDriver(), { timezone: '+08:00' })).pool;
    expect(() => replicated({ primary, replicas: [primary, shifted] })).toThrow(/listed twice[\s\S]*timezone \+08:00/);
    expect(() => replicated({ primary, replicas: ['mysql://host' as never] })).toThrow('expected a data source');
    expect(() => replicated({ primary, replica: [] } as never)).toThrow('Did you mean replicas');
  });
});

describe('a list of hosts', () => {
  const hosts = () => [new StubDriver('one'), new StubDriver('two')] as const;

  test('stays with the host that answered, and wraps around', async () => {
    const [one, two] = hosts();
    const driver = failoverDriver([one, two]);
    expect(await driver.connect()).toBe(one.at(0));
    one.crash();
    expect(await driver.connect()).toBe(two.at(0));
    one.failWith = undefined;
    expect(await driver.connect()).toBe(two.at(1));
    two.crash();
    expect(await driver.connect()).toBe(one.at(1));
  });

  test('is waited for while one host may come back, and fails at once when all refuse the password', async () => {
    const [one, two] = hosts();
    one.failWith = wrongPassword;
    two.crash();
    const waiter = observe(stubPool({}, failoverDriver([one, two]) as StubDriver).pool.acquire());
    await advance(5000);
    expect(waiter.pending).toBe(true);
    two.failWith = wrongPassword;
    await advance(1000);
    expect(waiter.error?.message).toMatch(/one: Access denied\s+two: Access denied/);
  });

  test('has one identity in any order, and cannot be empty', () => {
    expect(failoverDriver([...hosts()].reverse()).identity).toBe(failoverDriver(hosts()).identity);
    expect(() => failoverDriver([])).toThrow('empty');
  });
});
