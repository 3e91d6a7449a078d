import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export type ServerKind = 'mysql' | 'postgres' | 'redis';

const SERVERS = {
  mysql: { title: 'MariaDB', binaries: ['mariadbd', 'mariadb-install-db'], apt: 'mariadb-server', brew: 'mariadb' },
  postgres: { title: 'PostgreSQL', binaries: ['postgres', 'initdb'], apt: 'postgresql', brew: 'postgresql' },
  redis: { title: 'Redis', binaries: ['redis-server'], apt: 'redis-server', brew: 'redis' },
};

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

function searchPath(): string[] {
  // Debian keeps servers off an ordinary user's PATH.
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  return [
    ...(process.env.PATH ?? '').split(delimiter),
    '/usr/sbin',
    ...versions.sort((a, b) => Number(b) - Number(a)).map((version) => join(DEBIAN_POSTGRES, version, 'bin')),
  ];
}

function find(binary: string): string | undefined {
  return searchPath()
    .map((folder) => join(folder, binary))
    .find((path) => existsSync(path));
}

/** Says what to install when the server's binaries are absent; undefined when they are there. */
export function missingServer(kind: ServerKind): string | undefined {
  const { title, binaries, apt, brew } = SERVERS[kind];
  const absent = binaries.find((binary) => !find(binary));
  return (
    absent &&
    `${title} is not installed (no ${absent} found). Install it with "apt-get install ${apt}" or "brew install ${brew}".`
  );
}

export function binaryOf(kind: ServerKind, binary: string): string {
  const path = find(binary);
  if (!path) throw new Error(missingServer(kind) ?? `${binary} is not installed.`);
  return path;
}
