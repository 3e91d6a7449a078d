export interface BookRow {
  id: number;
  title: string;
  author: string;
  price: string;
  pages: number;
  inPrint: boolean;
  publishedAt: Date;
}

export type NewBook = Omit<BookRow, 'id'>;

export interface Filter {
  author?: string;
  titlePrefix?: string;
  minPages?: number;
  inPrint?: boolean;
  since?: Date;
  ids?: number[];
}

export const BOOKS = 100_000;
export const SHELVES = 100;
export const ITEMS_PER_SHELF = 10;
export const ACCOUNTS = 16;
export const BALANCE = 1_000_000;

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index + 1);
}

export function book(id: number): BookRow {
  return {
    id,
    title: `The collected works, volume ${id}`,
    author: `Author ${id % 4}`,
    price: `${5 + (id % 90)}.${10 + (id % 89)}`,
    pages: 100 + (id % 700),
    inPrint: id % 3 !== 0,
    publishedAt: new Date(Date.UTC(2000, 0, 1) + id * 3_601_000),
  };
}

export function shelf(id: number): { id: number; name: string; items: { id: number; sku: string; stock: number }[] } {
  const items = range(ITEMS_PER_SHELF).map((n) => (id - 1) * ITEMS_PER_SHELF + n);
  return { id, name: `Shelf ${id}`, items: items.map((n) => ({ id: n, sku: `SKU-${n}`, stock: n % 50 })) };
}

/** One form for rows that mean the same. The bare drivers keep column names, and some have no booleans or dates. */
export function comparable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(comparable);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([label, cell]) => {
    const name = label.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
    if (name === 'inPrint') return [name, cell === true || cell === 1];
    if (name === 'publishedAt') return [name, new Date(cell).toISOString()];
    return [name, comparable(cell)];
  });
  return Object.fromEntries(entries);
}
