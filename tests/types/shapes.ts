import { affected, cursor, exactlyOne, Mapper, many, mapBy, one, type Page, page, resultMap, Select } from 'typebatis';
import * as z from 'zod';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function hasType<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Equal<Actual, Expected> extends true ? [] : [never]
) => void;

class Book {
  id = 0;
  title = '';
}
class Author {
  name = '';
}
const Price = z.object({ amount: z.string().transform(Number) });

hasType<Promise<Book | null>>()(one(Book));
hasType<Promise<Book>>()(exactlyOne(Book));
hasType<Promise<Book[]>>()(many(Book));
hasType<Promise<Map<number, Book>>>()(mapBy(Book, 'id'));
hasType<AsyncIterable<Book>>()(cursor(Book));
hasType<Promise<Page<Book>>>()(page(Book));
hasType<Promise<number>>()(affected());
hasType<Promise<{ amount: number }[]>>()(many(Price));
hasType<Promise<number>>()(exactlyOne(Number));
hasType<Promise<string[]>>()(many(String));
hasType<Promise<boolean | null>>()(one(Boolean));
hasType<Promise<bigint | null>>()(one(BigInt));
hasType<Promise<Date | null>>()(one(Date));
hasType<Promise<Book[]>>()(many(resultMap(Book, {})));
hasType<Promise<{ n: number }[]>>()(many<{ n: number }>());
hasType<Promise<Record<string, unknown>[]>>()(many());

@Mapper()
export class Contradictions {
  @Select('…')
  agrees(): Promise<Book[]> {
    return many(Book);
  }

  @Select('…')
  listForOne(): Promise<Book[]> {
    // @ts-expect-error one() gives no list
    return one(Book);
  }

  @Select('…')
  neverNull(): Promise<Book> {
    // @ts-expect-error one() may give null
    return one(Book);
  }

  @Select('…')
  otherClass(): Promise<Author[]> {
    // @ts-expect-error the rows are books
    return many(Book);
  }

  @Select('…')
  plainAsClass(): Promise<Book[]> {
    // @ts-expect-error an annotation alone does not turn plain rows into books
    return many();
  }

  @Select('…')
  unknownKey() {
    // @ts-expect-error a book has no isbn
    return mapBy(Book, 'isbn');
  }
}
