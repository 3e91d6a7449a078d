import { expect, test } from '@jest/globals';
import { eachDatabase } from '../support/databases.js';
import { faultsIn, HISTORY_TABLES, ROWS, runHistory } from './history.js';

eachDatabase((db) => {
  test('concurrent readers and writers see no stale and no dirty row', async () => {
    await db.run(...HISTORY_TABLES);
    const { events, hits } = await runHistory({ dataSource: db.dataSource(), seed: 1, rows: ROWS, rounds: 25 });
    expect(faultsIn(events)).toEqual([]);
    expect(hits).toBeGreaterThan(20);
  });
});

test('the checker tells stale and dirty reads from concurrent ones', () => {
  const write = { kind: 'write', cell: 'a1', value: 1, start: 10, end: 20 } as const;
  const check = (value, start, end) => faultsIn([write, { kind: 'read', cell: 'a1', value, start, end }]);
  expect([check(0, 15, 25), check(1, 5, 15), check(1, 21, 22)].flat()).toEqual([]);
  expect([check(0, 21, 22), check(1, 5, 9), check(-1, 15, 16)].flat()).toEqual([
    'stale: a1 = 0 after 1',
    'dirty: a1 = 1',
    'dirty: a1 = -1',
  ]);
});
