import { afterEach, expect, jest, test } from '@jest/globals';
import { progressPrinter } from '../../packages/cli/src/command/output.js';

afterEach(() => {
  jest.restoreAllMocks();
});

test('a long check tells its progress on stderr every two seconds, and a short one never', () => {
  const now = jest.spyOn(Date, 'now').mockReturnValue(0);
  const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  const onProgress = progressPrinter();
  for (const [index, time] of [1999, 2000, 3000, 4000].entries()) {
    now.mockReturnValue(time);
    onProgress(index + 1, 4);
  }
  expect(write.mock.calls).toEqual([['Checked 2 of 4 statements…\n'], ['Checked 4 of 4 statements…\n']]);
});
