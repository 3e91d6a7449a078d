import { and, eq, gte, inArray, like, lte, sql } from 'drizzle-orm';
import { boolean, datetime, decimal, int, mysqlTable, varchar } from 'drizzle-orm/mysql-core';
import { drizzle } from 'drizzle-orm/mysql2';
import { createPool } from 'mysql2/promise';
import { type Library, POOL_SIZE } from './library.js';

const book = mysqlTable('book', {
  id: int('id').primaryKey(),
  title: varchar('title', { length: 100 }).notNull(),
  author: varchar('author', { length: 50 }).notNull(),
  price: decimal('price', { precision: 10, scale: 2 }).notNull(),
  pages: int('pages').notNull(),
  inPrint: boolean('in_print').notNull(),
  publishedAt: datetime('published_at').notNull(),
});

export function open(url: string): Library {
  const db = drizzle({ client: createPool({ uri: url, connectionLimit: POOL_SIZE }) });
  const key = sql.placeholder('id');
  const byId = db.select().from(book).where(eq(book.id, key)).prepare();
  const upTo = db.select().from(book).where(lte(book.id, key)).orderBy(book.id).prepare();
  return {
    byId: async (id) => (await byId.execute({ id }))[0],
    upTo: (id) => upTo.execute({ id }),
    // A query whose conditions vary cannot be prepared ahead.
    search({ author, titlePrefix, minPages, inPrint, since, ids }) {
      const conditions = and(
        author === undefined ? undefined : eq(book.author, author),
        titlePrefix === undefined ? undefined : like(book.title, sql`concat(${titlePrefix}, '%')`),
        minPages === undefined ? undefined : gte(book.pages, minPages),
        inPrint === undefined ? undefined : eq(book.inPrint, inPrint),
        since === undefined ? undefined : gte(book.publishedAt, since),
        ids === undefined ? undefined : inArray(book.id, ids),
      );
      return db.select().from(book).where(conditions).orderBy(book.id).execute();
    },
  };
}
