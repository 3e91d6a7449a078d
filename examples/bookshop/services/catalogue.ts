import { inject, injectable } from 'inversify';
import type { Page, PageRequest } from 'typebatis';
import { Book, type BookFilter } from '../domain/book.js';
import { NotFoundError } from '../domain/errors.js';
import { BookMapper } from '../mappers/book-mapper.js';

@injectable()
export class Catalogue {
  constructor(@inject(BookMapper) private readonly books: BookMapper) {}

  search(filter: BookFilter, request: PageRequest): Promise<Page<Book>> {
    return this.books.search(filter, request);
  }

  async find(id: number): Promise<Book> {
    const book = await this.books.findById(id);
    if (!book) throw new NotFoundError(`There is no book ${id}.`);
    return book;
  }

  async add(fields: Omit<Book, 'id'>): Promise<Book> {
    const book = Object.assign(new Book(), fields);
    await this.books.insert(book);
    return book;
  }
}
