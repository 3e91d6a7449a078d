import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { binaryOf } from './binaries.js';
import { type Server, type ServerOptions, startServer } from './server.js';

const LIGHT = ['--innodb-buffer-pool-size=64M', '--innodb-log-file-size=16M', '--key-buffer-size=1M'];
const NO_FLUSH = ['--debug-no-sync', '--innodb-flush-log-at-trx-commit=0', '--innodb-flush-method=nosync'];

export async function startMariaDb({ args = [], durable = false }: ServerOptions = {}): Promise<Server> {
  const password = randomUUID();
  const common = (directory: string): string[] => [
    '--no-defaults',
    `--datadir=${directory}/data`,
    `--tmpdir=${directory}`,
    ...(process.getuid?.() === 0 ? ['--user=root'] : []),
    ...LIGHT,
  ];
  return startServer({
    name: 'mariadb',
    binary: binaryOf('mysql', 'mariadbd'),
    crashSignal: 'SIGKILL',
    shutdownSignal: 'SIGTERM',
    ready: /ready for connections/,
    async initialise(directory, run) {
      await run(binaryOf('mysql', 'mariadb-install-db'), [
        ...common(directory),
        ...NO_FLUSH,
        '--skip-test-db',
        '--skip-name-resolve',
      ]);
      // The account stays out of the binary log, so that a replica keeps its own password.
      const statements = [
        'set sql_log_bin = 0;',
        'create database if not exists typebatis;',
        `create user if not exists typebatis@'%' identified by '${password}';`,
        `grant all on *.* to typebatis@'%' with grant option;`,
      ];
      await writeFile(`${directory}/init.sql`, statements.join('\n'));
    },
    args: (directory, port) => [
      ...common(directory),
      `--port=${port}`,
      '--bind-address=127.0.0.1',
      `--socket=${directory}/socket`,
      `--init-file=${directory}/init.sql`,
      '--skip-name-resolve',
      '--character-set-server=utf8mb4',
      '--max-connections=300',
      ...(durable ? [] : NO_FLUSH),
      ...args,
    ],
    url: (port) => `mysql://typebatis:${password}@127.0.0.1:${port}/typebatis`,
  });
}
