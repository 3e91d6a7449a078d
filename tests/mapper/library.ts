import { afterEach, beforeEach } from '@jest/globals';
import { createSqlSessionFactory, SqlSessionTemplate } from 'typebatis';
import { sqlite } from 'typebatis/sqlite';
import type { TestDatabase } from '../support/databases.js';

export class Book {
  id = 0;
  title = '';
  inPrint = true;
}

export const book = (title, more = {}) => Object.assign(new Book(), { title }, more);

/** Gives every test of the block a `book` table with these titles. */
export function withBooks(db: TestDatabase, ...titles: string[]) {
  beforeEach(() =>
    db.run(
      `create table book (id ${db.types.id}, title varchar(100) not null unique, in_print boolean not null default true)`,
      ...titles.map((title) => `insert into book (title) values ('${title}')`),
    ),
  );
  afterEach(() => db.run('drop table book'));
}

export async function open<T>(db: TestDatabase, type: new () => T, options = {}) {
  const factory = await createSqlSessionFactory({ dataSource: db.dataSource(), mappers: [type], ...options });
  const template = new SqlSessionTemplate(factory);
  return { factory, template, mapper: template.getMapper(type) };
}

export const titlesIn = async (db: TestDatabase) =>
  (await db.query('select title from book order by id')).map((row) => row.title);

/** The error that start-up gives for these options. */
export const startUpError = (options) =>
  createSqlSessionFactory({ dataSource: sqlite(), ...options }).then(
    () => Promise.reject(new Error('Start-up succeeded.')),
    (error) => error,
  );

/** A logger that keeps what it is told. */
export function recordingLogger() {
  const entries: Record<string, unknown>[] = [];
  const keep = (level) => (fields, message) => entries.push({ level, message, ...fields });
  return { entries, debug: keep('debug'), warn: keep('warn') };
}
