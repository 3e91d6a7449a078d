import type { Filter, NewBook } from '../data.js';

export const POOL_SIZE = 10;

/** The work, as one library does it. A library has the operations of the workloads that it enters. */
export interface Operations {
  byId(id: number): Promise<unknown>;
  upTo(id: number): Promise<unknown>;
  search(filter: Filter): Promise<unknown>;
  shelves(): Promise<unknown>;
  /** Moves 1 between two accounts, and gives the sum of the balances that it read. */
  transfer(from: number, to: number): Promise<unknown>;
  insert(books: readonly NewBook[]): Promise<unknown>;
  countAmong(ids: readonly number[]): Promise<unknown>;
}

export type Library = Partial<Operations>;

/** Each is loaded into a process of its own, so that none warms, or deoptimises, another's driver. */
export const LIBRARIES = {
  typebatis: async (url: string) => (await import('./typebatis.js')).open(url, false),
  'typebatis, cached': async (url: string) => (await import('./typebatis.js')).open(url, true),
  mysql2: async (url: string) => (await import('./mysql2.js')).open(url),
  Kysely: async (url: string) => (await import('./kysely.js')).open(url),
  Drizzle: async (url: string) => (await import('./drizzle.js')).open(url),
  TypeORM: async (url: string) => (await import('./typeorm.js')).open(url),
  'mybatis-mapper': async (url: string) => (await import('./mybatis-mapper.js')).open(url),
  pg: async (url: string) => (await import('./pg.js')).open(url),
  'better-sqlite3': async (url: string) => (await import('./better-sqlite3.js')).open(url),
} satisfies Record<string, (url: string) => Promise<Library>>;

export type LibraryName = keyof typeof LIBRARIES;

export const COLUMNS = 'id, title, author, price, pages, in_print, published_at';
export const JOIN = `select s.id, s.name, i.id as item_id, i.sku as item_sku, i.stock as item_stock
  from shelf s left join item i on i.shelf_id = s.id order by s.id`;
