import { isSelected, URL_VARIABLES } from './selection.js';
import { missingServer, type Server, startMariaDb, startPostgres } from './servers/index.js';

const STARTERS = { mysql: startMariaDb, postgres: startPostgres };

/** Starts the servers that all test files share, publishes their URLs, and returns what stops them. */
export async function startSharedServers(): Promise<() => Promise<void>> {
  const needed = (['mysql', 'postgres'] as const).filter(
    (name) => isSelected(name) && !process.env[URL_VARIABLES[name]],
  );
  const missing = [...needed, 'redis' as const].flatMap((name) => missingServer(name) ?? []);
  if (missing.length > 0 && process.env.CI === 'true') throw new Error(missing.join('\n'));

  const started = new Map<string, Server>();
  await Promise.all(
    needed
      .filter((name) => !missingServer(name))
      .map(async (name) => {
        const server = await STARTERS[name]();
        started.set(URL_VARIABLES[name], server);
        process.env[URL_VARIABLES[name]] = server.url;
      }),
  );

  return async () => {
    for (const [variable, server] of started) {
      delete process.env[variable];
      await server.stop();
    }
    for (const reason of missing) console.warn(`Some tests were skipped. ${reason}`);
  };
}
