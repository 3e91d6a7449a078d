import { expect, jest, test } from '@jest/globals';
import { eachDatabase } from '../support/databases.js';

jest.unstable_mockModule('../../packages/core/src/cache/entries.js', () => ({ unchangedSince: () => true }));
const { faultsIn, HISTORY_TABLES, ROWS, runHistory } = await import('./history.js');

eachDatabase(['sqlite'], (db) => {
  test('without the version check, the history has stale reads', async () => {
    await db.run(...HISTORY_TABLES);
    const { events } = await runHistory({ dataSource: db.dataSource(), seed: 1, rows: ROWS, rounds: 5 });
    expect(faultsIn(events)).toContainEqual(expect.stringMatching(/^stale/));
  });
});
