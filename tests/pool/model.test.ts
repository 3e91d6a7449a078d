import { expect, jest, test } from '@jest/globals';
import type { Lease } from '@typebatis/core';
import fc from 'fast-check';
import { advance, observe, QUERY, refused, stubPool, useFakeClock } from './stub-driver.js';

useFakeClock();

const TIMEOUT = 1000;
const pick = fc.nat(7);

const step = fc.oneof(
  { weight: 5, arbitrary: fc.record({ do: fc.constant('acquire'), holding: fc.option(pick, { freq: 2 }) }) },
  { weight: 4, arbitrary: fc.record({ do: fc.constantFrom('release', 'release', 'abandon', 'break'), pick }) },
  fc.record({ do: fc.constantFrom('abort', 'kill'), pick }),
  fc.record({ do: fc.constant('wait'), time: fc.constantFrom(100, 600, 3000) }),
);

interface Caller {
  id: number;
  since: number;
  holding: Caller | undefined;
  controller: AbortController;
  seen: { value?: Lease; error?: Error; pending: boolean };
  expected: 'waiting' | 'served' | 'POOL' | 'POOL_TIMEOUT' | 'ABORTED';
}

const limits = fc.record({ max: fc.integer({ min: 1, max: 4 }), maxWaiting: fc.nat(4), minIdle: fc.nat(1) });

// The model is a counting semaphore with a queue. It knows nothing of connections, pings or lifetimes.
test('the pool behaves like a fair semaphore, and never shares a connection or lends an unclean one', async () => {
  const property = fc.asyncProperty(limits, fc.array(step, { maxLength: 40, size: 'max' }), async (options, steps) => {
    const { max, maxWaiting } = options;
    const { driver, pool } = stubPool({ ...options, acquireTimeout: TIMEOUT, idleTimeout: 900, maxLifetime: 2500 });
    const callers: Caller[] = [];
    const holders: Caller[] = [];
    const leave = (waiting: (caller: Caller) => boolean, outcome: Caller['expected']) => {
      for (const caller of queue().filter(waiting)) caller.expected = outcome;
    };
    const queue = () => callers.filter(({ expected }) => expected === 'waiting');
    const owners = new Map<object, Caller>();

    for (const action of steps) {
      if (action.do === 'acquire') {
        const holding = action.holding === null ? undefined : holders[action.holding % holders.length];
        const pinned = (holder: Caller) => holder === holding || queue().some((waiter) => waiter.holding === holder);
        const refuse = holders.length === max && (queue().length >= maxWaiting || holders.every(pinned));
        const controller = new AbortController();
        const request = { signal: controller.signal, holding: holding?.seen.value && [holding.seen.value] };
        const seen = observe(pool.acquire(request));
        const expected = refuse ? 'POOL' : 'waiting';
        callers.push({ id: callers.length, since: performance.now(), holding, controller, seen, expected });
      } else if (action.do === 'wait') {
        await advance(action.time);
        leave(({ since }) => performance.now() - since >= TIMEOUT, 'POOL_TIMEOUT');
      } else if (action.do === 'abort') {
        const chosen = queue()[action.pick % queue().length];
        chosen?.controller.abort();
        leave((caller) => caller === chosen, 'ABORTED');
      } else if (action.do === 'kill') {
        driver.open[action.pick % driver.open.length]?.destroy();
      } else {
        const lease = holders.splice(action.pick % holders.length, 1)[0]?.seen.value;
        if (action.do === 'abandon' && lease?.alive) await lease.begin({});
        if (action.do === 'break') lease?.destroy();
        lease?.release();
      }
      await advance();

      for (const caller of queue().slice(0, max - holders.length)) {
        caller.expected = 'served';
        holders.push(caller);
        expect([caller.seen.value?.alive, caller.seen.value?.transactionStatus]).toEqual([true, 'none']);
        await caller.seen.value?.execute({ ...QUERY, text: `caller ${caller.id}` });
        const connection = driver.open.find(({ log }) => log.at(-1) === `caller ${caller.id}`) as object;
        expect(holders.includes(owners.get(connection) as Caller)).toBe(false);
        owners.set(connection, caller);
      }
      const outcome = ({ seen }: Caller) =>
        seen.pending ? 'waiting' : seen.error ? Reflect.get(seen.error, 'code') : 'served';
      expect(callers.map(outcome)).toEqual(callers.map(({ expected }) => expected));
      expect(pool.stats()).toMatchObject({ active: holders.length, waiting: queue().length, max });
      expect(driver.open.length).toBeLessThanOrEqual(max);
    }

    const closing = observe(pool.close());
    await advance(10_000);
    expect([closing.pending, driver.open.length, jest.getTimerCount()]).toEqual([false, 0, 0]);
  });
  await fc.assert(property, { seed: 20_261_220, numRuns: 150 });
});

test('through outages and stalls every caller gets an answer, and the pool recovers', async () => {
  const fault = fc.constantFrom('call', 'call', 'call', 'crash', 'refuse', 'stall', 'slow', 'recover');
  const history = fc.array(fc.tuple(fault, fc.constantFrom(0, 30, 700)), { maxLength: 30, size: 'max' });
  const property = fc.asyncProperty(limits, history, async (options, events) => {
    const logger = { debug() {}, warn() {} };
    const { driver, pool } = stubPool({ ...options, acquireTimeout: TIMEOUT, maxCheckoutTime: 2000, logger });
    const call = async () => {
      const lease = await pool.acquire();
      await lease.execute(QUERY).finally(() => lease.release());
    };
    const calls = [];
    for (const [event, time] of events) {
      if (event === 'call') calls.push(observe(call()));
      if (event === 'crash') driver.crash();
      if (event === 'refuse') driver.failWith = refused;
      if (event === 'stall') for (const connection of driver.open) connection.stalled = true;
      if (event === 'slow') driver.connectTime = 400;
      if (event === 'recover') Object.assign(driver, { failWith: undefined, connectTime: 0 });
      await advance(time);
      expect(driver.open.length).toBeLessThanOrEqual(options.max);
    }
    Object.assign(driver, { failWith: undefined, connectTime: 0 });
    await advance(4000);
    expect(calls.filter(({ pending }) => pending)).toEqual([]);
    const last = observe(call());
    await advance(TIMEOUT);
    expect(last).toEqual({ pending: false, value: undefined });
    expect(pool.stats()).toMatchObject({ active: 0, waiting: 0 });
    await pool.close();
  });
  await fc.assert(property, { seed: 20_261_220, numRuns: 150 });
});
