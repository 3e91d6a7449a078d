import { Column, enumHandler, jsonHandler, many, type ResultMap, resultMap } from 'typebatis';
import * as z from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

enum Status {
  Open = 100,
}

class Level {
  static readonly LOW = new Level(1);
  private constructor(readonly code: number) {}
}

class Author {
  id = 0;
  name = '';
}

class Book {
  id = 0;
  @Column({ type: Status }) status = Status.Open;
  @Column({ type: Level, typeHandler: enumHandler('name', Level) }) level = Level.LOW;
  @Column({ typeHandler: jsonHandler([Author]) }) editors: Author[] = [];
  author: Author | null = null;
  tags = new Set<string>();
  sequels: Book[] = [];
  readers!: Promise<Author[]>;
  describe() {
    return this.id;
  }
}

const authorMap = resultMap(Author, { id: { id: 'id' } });
const bookMap: ResultMap<Book> = resultMap(Book, {
  id: { id: 'id' },
  result: { 'author.name': 'author_name', status: { column: 's', typeHandler: enumHandler('name', Status) } },
  association: { author: { resultMap: authorMap, columnPrefix: 'a_' } },
  collection: {
    tags: { type: String, column: 'tag' },
    sequels: { resultMap: () => bookMap, columnPrefix: 's_' },
    readers: { select: 'x.readers', column: 'id', fetchType: 'lazy' },
  },
});
const authors = many(authorMap);
true satisfies Same<typeof authors, Promise<Author[]>>;

const line = z.object({ sku: z.string().transform((sku) => sku.length) });
const orders = many(
  resultMap(z.object({ id: z.number(), lines: z.array(line) }), {
    id: { id: 'id' },
    collection: { lines: { type: line, columnPrefix: 'l_' } },
  }),
);
true satisfies Same<typeof orders, Promise<{ id: number; lines: { sku: number }[] }[]>>;

const plain = many(resultMap<{ total: number }>('object', { result: { total: 'n' } }));
true satisfies Same<typeof plain, Promise<{ total: number }[]>>;

// @ts-expect-error: a misspelt property
resultMap(Book, { id: { idd: 'id' } });
// @ts-expect-error: a misspelt path
resultMap(Book, { result: { 'author.nme': 'name' } });
// @ts-expect-error: a method
resultMap(Book, { result: { describe: 'd' } });
// @ts-expect-error: a misspelt property of a schema
resultMap(line, { result: { skew: 'sku' } });
// @ts-expect-error: not a list
resultMap(Book, { collection: { author: { resultMap: authorMap } } });
// @ts-expect-error: a map of another type
resultMap(Book, { collection: { sequels: { resultMap: authorMap } } });
// @ts-expect-error: a scalar of another type
resultMap(Book, { collection: { tags: { type: Number, column: 'tag' } } });
// @ts-expect-error: a lazy property must be typed as a promise
resultMap(Book, { collection: { sequels: { select: 'x.y', column: 'id', fetchType: 'lazy' } } });
// @ts-expect-error: a promise cannot be joined
resultMap(Book, { collection: { readers: { resultMap: authorMap } } });
// @ts-expect-error: a case must be a Book
resultMap(Book, { discriminator: { column: 'kind', cases: { a: authorMap } } });
