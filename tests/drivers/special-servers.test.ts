import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { ConnectionError, TimeoutError } from '@typebatis/core';
import { mysql } from 'typebatis/mysql';
import { postgres } from 'typebatis/postgres';
import { describeWithServers } from '../support/databases.js';
import { type Server, startMariaDb, startPostgres } from '../support/servers/index.js';
import { failureOf, sleepSql, speaking } from './borrow.js';

function createCertificate(folder, name) {
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  const files = ['-keyout', key, '-out', cert];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, ...files], { stdio: 'ignore' });
  chmodSync(folder, 0o755);
  // Under root, PostgreSQL runs as another user, who must own the key.
  if (name === 'postgres' && process.getuid() === 0) chownSync(key, Number(execFileSync('id', ['-u', 'nobody'])), -1);
  return { key, cert };
}

async function using(dataSource, count, work) {
  const borrowed = [];
  try {
    for (let i = 0; i < count; i++) borrowed.push(speaking(await dataSource.acquire(), dataSource));
    await Promise.all(borrowed.map(work));
  } finally {
    for (const { lease } of borrowed) lease.release();
    await dataSource.close();
  }
}

for (const [name, open] of Object.entries({ mysql, postgres })) {
  describeWithServers([name], `${name} with TLS and tight limits`, () => {
    let folder: string;
    let cert: string;
    let server: Server;

    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'typebatis-tls-'));
      const files = createCertificate(folder, name);
      cert = files.cert;
      server = await (name === 'mysql'
        ? startMariaDb({
            args: ['--ssl', `--ssl-cert=${cert}`, `--ssl-key=${files.key}`, '--max-prepared-stmt-count=100'],
          })
        : startPostgres({ args: ['-c', 'ssl=on', '-c', `ssl_cert_file=${cert}`, '-c', `ssl_key_file=${files.key}`] }));
    }, 120_000);

    afterAll(async () => {
      await server?.stop();
      rmSync(folder, { recursive: true });
    });

    async function expectEncrypted(c) {
      const sql =
        name === 'mysql'
          ? "show status like 'Ssl_version'"
          : 'select version from pg_stat_ssl where pid = pg_backend_pid()';
      expect((await c.rows(sql))[0].at(-1)).toMatch(/^TLS/);
    }

    test('statements and cancel requests work over TLS', async () => {
      await using(open(server.url, { ssl: { ca: readFileSync(cert) } }), 1, async (c) => {
        await expectEncrypted(c);
        const failure = failureOf(c.run(sleepSql(name)));
        await c.lease.cancel();
        expect([await failure, c.lease.alive]).toEqual([expect.any(TimeoutError), true]);
      });
    });

    test('TLS can be asked for in the URL', async () => {
      const query = name === 'mysql' ? 'ssl={"rejectUnauthorized":false}' : `sslmode=verify-full&sslrootcert=${cert}`;
      await using(open(`${server.url}?${query}`), 1, expectEncrypted);
    });

    test('a certificate is checked against the host as it was given, an IP address too', async () => {
      const options = { ssl: { ca: readFileSync(cert), verifyIdentity: true } };
      await using(open(server.url, options), 1, expectEncrypted);
      const byName = open(server.url.replace('127.0.0.1', 'localhost'), options);
      await expect(using(byName, 1, () => {})).rejects.toThrow(/does not match/);
    });

    test('an untrusted certificate is refused', async () => {
      const error = await failureOf(using(open(server.url, { ssl: true }), 1, () => {}));
      expect([error, error.message]).toEqual([expect.any(ConnectionError), expect.stringMatching(/certificate/)]);
    });

    test('lists of 1 to 500 values work on ten connections at once', async () => {
      await using(open(server.url), 10, async (c, first) => {
        for (let size = first + 1; size <= 500; size += 10) {
          const values = Array.from({ length: size }, (_, i) => i + 1);
          expect(await c.rows(`select 7 where ${size} in (${values.map(() => '?')})`, ...values)).toEqual([[7]]);
        }
      });
    });
  });
}
