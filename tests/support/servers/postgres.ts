import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { binaryOf } from './binaries.js';
import { type Server, type ServerOptions, startServer } from './server.js';

export interface PostgresOptions extends ServerOptions {
  /** Start as a streaming, read-only replica of this server. */
  standbyOf?: Server;
}

/** PostgreSQL refuses to run as root. */
function unprivilegedAccount(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

export async function startPostgres({ args = [], durable = false, standbyOf }: PostgresOptions = {}): Promise<Server> {
  const password = standbyOf ? new URL(standbyOf.url).password : randomUUID();
  const settings = [
    'listen_addresses=127.0.0.1',
    'shared_buffers=32MB',
    'max_connections=200',
    'jit=off',
    ...(durable ? [] : ['fsync=off', 'full_page_writes=off']),
  ];
  return startServer({
    name: 'postgres',
    binary: binaryOf('postgres', 'postgres'),
    account: unprivilegedAccount(),
    // SIGQUIT skips the shutdown checkpoint, as a crash does; SIGKILL would leave the backends behind.
    crashSignal: 'SIGQUIT',
    shutdownSignal: 'SIGINT',
    ready: /ready to accept (read.only )?connections/,
    async initialise(directory, run) {
      const target = [`--pgdata=${directory}/data`, '--no-sync'];
      if (standbyOf) {
        const source = [`--dbname=${standbyOf.url}`, '--write-recovery-conf', '--checkpoint=fast'];
        await run(binaryOf('postgres', 'pg_basebackup'), [...target, ...source]);
        return;
      }
      await writeFile(`${directory}/password`, password);
      const login = ['--username=typebatis', `--pwfile=${directory}/password`, '--auth=scram-sha-256'];
      await run(binaryOf('postgres', 'initdb'), [...target, ...login, '--encoding=UTF8', '--locale=C']);
    },
    args: (directory, port) => [
      ...['-D', `${directory}/data`, '-p', String(port), '-k', directory],
      ...settings.flatMap((setting) => ['-c', setting]),
      ...args,
    ],
    url: (port) => `postgres://typebatis:${password}@127.0.0.1:${port}/postgres`,
  });
}
