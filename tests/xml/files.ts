import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';
import { ConfigurationError, createSqlSessionFactory } from 'typebatis';
import { sqlite } from 'typebatis/sqlite';

const root = mkdtempSync(join(tmpdir(), 'typebatis-xml-'));
const factories = [];

afterAll(async () => {
  for (const factory of factories) await factory.close();
  rmSync(root, { recursive: true, force: true });
});

/** Writes the files into a new folder, and returns its path. */
export function folderOf(files) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content as string);
  }
  return folder;
}

export const mapper = (body, namespace = 'shop') => `<mapper namespace="${namespace}">${body}</mapper>`;

/** A factory that is closed with the test file, and the warnings of its start-up. */
export async function start(options) {
  const warnings = [];
  const logger = { debug() {}, warn: (_fields, message) => warnings.push(message) };
  const factory = await createSqlSessionFactory({ logger, ...options });
  factories.push(factory);
  return Object.assign(factory, { warnings });
}

/** A factory over one mapper body, or over files by name. */
export function load(files, options = {}) {
  const folder = folderOf(typeof files === 'string' ? { 'shop.xml': mapper(files) } : files);
  return start({ dataSource: sqlite(), mapperLocations: [folder], ...options });
}

/** Each problem of a failed start-up as `file:line message`. */
export async function problemsOf(starting) {
  const error = await starting.then(
    () => new Error('Start-up succeeded.'),
    (reason) => reason,
  );
  if (!(error instanceof ConfigurationError)) throw error;
  return error.problems.map(({ message, place }) =>
    place ? `${place.source.replace(/.*[\\/]/, '')}${place.line ? `:${place.line}` : ''} ${message}` : message,
  );
}

export const sqlOf = (factory, id, parameter?) => factory.render(id, parameter).sql.replace(/\s+/g, ' ').trim();
