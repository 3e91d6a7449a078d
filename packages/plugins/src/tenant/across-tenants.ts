import { AsyncLocalStorage } from 'node:async_hooks';

const scopes = new AsyncLocalStorage<{ open: boolean }>();

/**
 * Runs work whose statements `multiTenancy` leaves as they are. The exemption ends when the work settles, also for
 * timers and promises that it left behind.
 */
export async function acrossTenants<T>(work: () => T | PromiseLike<T>): Promise<T> {
  const scope = { open: true };
  try {
    return await scopes.run(scope, async () => work());
  } finally {
    scope.open = false;
  }
}

export function isAcrossTenants(): boolean {
  return scopes.getStore()?.open === true;
}
