import { Column } from 'typebatis';
import { Id, Table } from 'typebatis/kysely';

/** Stored by name: the column holds `Paperback`, the API says `paperback`. */
export enum Format {
  Paperback = 'paperback',
  Hardcover = 'hardcover',
}

/** Stored as JSON. */
export class Details {
  pages = 0;
  tags: string[] = [];
}

@Table('book')
export class Book {
  @Id() id = 0;
  isbn = '';
  title = '';
  author = '';
  priceCents = 0;
  stock = 0;
  @Column({ type: Format }) format = Format.Paperback;
  @Column({ type: Details }) details = new Details();
}

export interface BookFilter {
  /** Part of a title or of an author's name. */
  text?: string;
  format?: Format;
  maxPriceCents?: number;
  inStock?: boolean;
}
