import { afterAll, beforeAll, beforeEach } from '@jest/globals';
import { createSqlSessionFactory, type Plugin, SqlSessionTemplate, type StatementCall } from 'typebatis';
import type { TestDatabase } from '../support/databases.js';

/** Ten books by three authors, and three orders of five lines with a fourth that has none. */
export function useShop(db: TestDatabase, mappers) {
  const shop = { sent: [] as StatementCall[], template: undefined as unknown as SqlSessionTemplate };
  const recorder: Plugin = {
    name: 'recorder',
    statement(call, proceed) {
      shop.sent.push(call);
      return proceed();
    },
  };
  let factory: Awaited<ReturnType<typeof createSqlSessionFactory>>;
  beforeAll(async () => {
    const { types } = db;
    const books = Array.from(
      { length: 10 },
      (_, i) => `(${i + 1}, ${(i % 3) + 1}, 'book ${i}', ${100 - (i % 5) * 10})`,
    );
    // The lines of the orders are interleaved, and the cheapest belongs to order 3.
    const lines = Array.from({ length: 15 }, (_, i) => `(${i + 1}, ${(i % 3) + 1}, ${50 - i})`);
    await db.run(
      'create table author (id integer primary key, name varchar(20))',
      'create table book (id integer primary key, author_id integer, title varchar(20), price integer)',
      `create table orders (id integer primary key, customer varchar(20), paid ${types.boolean}, notes ${types.json}, placed ${types.datetime})`,
      'create table line (id integer primary key, order_id integer, price integer)',
      "insert into author values (1, 'Ann'), (2, 'Bo'), (3, 'Cy')",
      `insert into book values ${books}`,
      `insert into orders values (1, 'mia', true, '[1]', '2024-01-02 03:04:05'), (2, 'zed', false, '[2]', null), (3, 'abe', true, null, null), (4, 'MIA', false, null, null)`,
      `insert into line values ${lines}`,
    );
    factory = await createSqlSessionFactory({
      dataSource: db.dataSource(),
      mappers,
      mapperLocations: [new URL('./orders.xml', import.meta.url)],
      plugins: [recorder],
      settings: { maxPageSize: 50 },
    });
    shop.template = new SqlSessionTemplate(factory);
  });
  beforeEach(() => {
    shop.sent.length = 0;
  });
  afterAll(() => factory?.close());
  return shop;
}
