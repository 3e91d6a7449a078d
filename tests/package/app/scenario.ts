import { deepStrictEqual, rejects } from 'node:assert';
import { Container, inject, injectable } from 'inversify';
import { Transactional, UniqueViolationError } from 'typebatis';
import { bindMappers, MapperScan } from 'typebatis/inversify';
import { postgres } from 'typebatis/postgres';
import { Book, BookMapper } from './mappers/book-mapper.js';

@injectable()
class Catalogue {
  constructor(@inject(BookMapper) private readonly books: BookMapper) {}

  @Transactional()
  async addAll(books: Book[]) {
    for (const book of books) await this.books.add(book);
  }
}

const titled = (title: string) => Object.assign(new Book(), { title });

/** The rollback and the error's class show that the entries share one transaction context and one set of classes. */
export async function runScenario(mappers: string | object) {
  @MapperScan(mappers)
  class Database {
    dataSource = postgres(process.env.DATABASE_URL as string);
  }

  const container = new Container();
  await bindMappers(container, Database);
  container.bind(Catalogue).toSelf();
  const catalogue = container.get(Catalogue);
  const books = container.get(BookMapper);
  await books.dropTable();
  await books.createTable();

  const emma = titled('Emma');
  await catalogue.addAll([emma]);
  await rejects(catalogue.addAll([titled('Ulysses'), titled('Emma')]), UniqueViolationError);

  const found: Book | null = await books.findById(emma.id);
  deepStrictEqual(found, emma);
  deepStrictEqual(await books.findAll(), [emma]);
  // @ts-expect-error The packed declarations carry the row type.
  found?.author;

  await container.unbindAllAsync();
  console.log('scenario passed');
}
