import { clearTimeout, setTimeout } from 'node:timers';
import { afterAll, afterEach, beforeEach } from '@jest/globals';

interface Tracked {
  stats(): { active: number };
  close(): Promise<unknown>;
}

const CLOSE_TIMEOUT = 10_000;

// One set per open scope: the file, a database block, a test.
const scopes: Set<Tracked>[] = [new Set()];

/** Fails any test that leaves one of its connections checked out, and closes it when its test or block ends. */
export function track<T extends Tracked>(dataSource: T): T {
  if (!scopes.some((scope) => scope.has(dataSource))) scopes.at(-1)?.add(dataSource);
  return dataSource;
}

export function openScope(): void {
  scopes.push(new Set());
}

export async function closeScope(): Promise<void> {
  const active = scopes.flatMap((scope) => [...scope]).reduce((sum, source) => sum + source.stats().active, 0);
  const closing = Promise.all([...(scopes.pop() ?? [])].map((source) => source.close()));
  if (active > 0) {
    // Closing may wait for the leaked connection, and the leak is the failure to report.
    closing.catch(() => {});
    throw new Error(`${active} connection(s) left checked out. Close every session and cursor, and await every call.`);
  }
  await new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error('A data source with no active connection did not close.')),
      CLOSE_TIMEOUT,
    );
    closing.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

beforeEach(openScope);
afterEach(closeScope);
afterAll(closeScope);
