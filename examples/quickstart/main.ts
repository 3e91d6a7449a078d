import { Container, inject, injectable } from 'inversify';
import { Transactional, UniqueViolationError } from 'typebatis';
import { bindMappers } from 'typebatis/inversify';
import { Database } from './database.js';
import { Book, BookMapper } from './mappers/book-mapper.js';
import { SchemaMapper } from './mappers/schema-mapper.js';

@injectable()
class Catalogue {
  constructor(@inject(BookMapper) private readonly books: BookMapper) {}

  @Transactional()
  async addAll(books: Book[]): Promise<void> {
    for (const book of books) await this.books.add(book);
  }
}

const titled = (title: string): Book => Object.assign(new Book(), { title });

const container = new Container();
await bindMappers(container, Database);
container.bind(Catalogue).toSelf();

const schema = container.get(SchemaMapper);
const catalogue = container.get(Catalogue);
const books = container.get(BookMapper);

await schema.drop();
await schema.create();

const emma = titled('Emma');
await catalogue.addAll([emma, titled('Dracula')]);
console.log('Emma was given the id', emma.id);
console.log(await books.findById(emma.id));

try {
  await catalogue.addAll([titled('Ulysses'), titled('Emma')]);
} catch (error) {
  if (!(error instanceof UniqueViolationError)) throw error;
  console.log('Emma is there already, so the transaction rolled back, Ulysses included.');
}
console.log(await books.findAll());

await schema.drop();
await container.unbindAllAsync(); // closes the pool
