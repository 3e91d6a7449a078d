import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connectBare } from './bare-client.js';
import type { DatabaseName } from './selection.js';

export interface ScratchDatabase {
  /** A URL, or a file path for SQLite. */
  readonly url: string;
  drop(): Promise<void>;
}

export async function createScratchFile(): Promise<ScratchDatabase> {
  const directory = await mkdtemp(join(tmpdir(), 'typebatis-sqlite-'));
  return { url: join(directory, 'test.db'), drop: () => rm(directory, { recursive: true, force: true }) };
}

export async function createScratchDatabase(
  name: Exclude<DatabaseName, 'sqlite'>,
  serverUrl: string,
): Promise<ScratchDatabase> {
  async function administer(...statements: string[]): Promise<void> {
    const client = await connectBare(name, serverUrl);
    try {
      for (const statement of statements) await client.query(statement);
    } finally {
      await client.close();
    }
  }

  const database = `typebatis_test_${randomBytes(6).toString('hex')}`;
  await administer(`create database ${database}`);
  const url = new URL(serverUrl);
  url.pathname = `/${database}`;
  return {
    url: url.href,
    drop: () =>
      name === 'postgres'
        ? administer(`drop database ${database} with (force)`)
        : administer('set lock_wait_timeout = 10', `drop database ${database}`),
  };
}
