import { expect, jest, test } from '@jest/globals';

jest.unstable_mockModule('../../packages/core/src/cache/entries.js', () => ({ unchangedSince: () => true }));
// Whatever loads typebatis must come after the mutation.
const { eachDatabase } = await import('../support/databases.js');
const { faultsIn, HISTORY_TABLES, ROWS, runHistory } = await import('./history.js');

eachDatabase(['sqlite'], (db) => {
  test('without the version check, the history has stale reads', async () => {
    await db.run(...HISTORY_TABLES);
    const { events } = await runHistory({ dataSource: db.dataSource(), seed: 1, rows: ROWS, rounds: 10 });
    expect(faultsIn(events)).toContainEqual(expect.stringMatching(/^stale/));
  });
});
