import { BaseMapper } from 'typebatis/kysely';

class Book {
  id = 0;
  title = '';
  subtitle: string | null = null;
  shout() {
    return this.title.toUpperCase();
  }
}
class Books extends BaseMapper(Book) {}
declare const books: Books;

export const found: Promise<Book[]> = books.findMany((eb) => eb('title', 'like', 'A%'), { sort: ['title desc', 'id'] });
books.updateById(1, { subtitle: null });
// @ts-expect-error the id is a number
books.findById('1');
// @ts-expect-error no such property
books.findMany({ titel: 'x' });
// @ts-expect-error no such property
books.findMany((eb) => eb('titel', '=', 'x'));
// @ts-expect-error the title is text
books.findMany((eb) => eb('title', '=', 1));
// @ts-expect-error a method is no sort key
books.findMany('all', { sort: 'shout' });
// @ts-expect-error the title cannot be null
books.updateById(1, { title: null });
// @ts-expect-error an undefined filter does not mean all rows
books.findMany(undefined);
