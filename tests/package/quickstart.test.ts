import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { eachDatabase } from '../support/databases.js';

eachDatabase((db) => {
  test('the quickstart prints its SQL and results, then exits by itself', () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', 'tsx', 'examples/quickstart/main.ts'], {
      cwd: fileURLToPath(new URL('../..', import.meta.url)),
      env: { ...process.env, DATABASE_URL: db.name === 'sqlite' ? '' : db.url, FORCE_COLOR: '0' },
      encoding: 'utf8',
      timeout: 60_000,
    });
    expect({ status, stderr }).toMatchObject({ status: 0 });
    expect(stdout).toContain('select * from quickstart_book order by title');
    expect(stdout).toContain("Book { id: 1, title: 'Emma', inPrint: true }");
    expect(stdout).not.toContain("title: 'Ulysses'");
  }, 90_000);
});
