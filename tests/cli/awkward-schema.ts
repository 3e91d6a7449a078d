import type { TestDatabase } from '../support/databases.js';

export const AWKWARD_COLUMNS = [
  '__proto__',
  'constructor',
  'class',
  'new',
  'user_name',
  'userName',
  'user name',
  'it\'s "so" `\\`',
  '*/ ${x} #{y} ?',
  'a.b',
  '价格',
  '1st',
  '%',
];

export async function createAwkwardSchema(db: TestDatabase) {
  const { types: t, name } = db;
  const { quoteName: q } = db.dataSource().dialect;
  // Only PostgreSQL tells these apart.
  const columns = [...AWKWARD_COLUMNS, ...(name === 'postgres' ? ['USER_NAME'] : [])];
  const tables = [
    'select',
    'date',
    'base',
    'book_mapper',
    'Book Mapper',
    'o\'*/ "x" `y`',
    '订单',
    '__proto__',
    '9',
    'con',
  ];
  await db.run(
    `create table book (id ${t.id}, title varchar(50) not null default 'untitled', big bigint, price decimal(8,2),
       ratio ${t.double}, in_print boolean not null default true, at ${t.datetime}, day date, clock time, extras ${t.json},
       cover ${t.binary}, twice bigint generated always as (big * 2) stored ${name === 'postgres' ? ', tags text[]' : ''})`,
    'create view cheap as select id, title from book',
    'create table pair (a integer, b varchar(9), note text, primary key (a, b))',
    'create table coded (code varchar(9) primary key, id integer)',
    'create table log (id integer, line text)',
    `create table odd (id ${t.id}, ${columns.map((column) => `${q(column)} varchar(40)`).join(', ')})`,
    `create table ${q('dot.ted')} (n integer)`,
    ...tables.map((table) => `create table ${q(table)} (id ${t.id}, n integer)`),
  );
}
