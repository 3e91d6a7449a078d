import { affected, CacheNamespace, Mapper, type PageRequest, Param, page, Statement, Update } from 'typebatis';
import { BaseMapper } from 'typebatis/kysely';
import { Book, type BookFilter } from '../domain/book.js';

/** `findById`, `insert` and the like are inherited. Reads are cached until anyone writes to `book`. */
@Mapper({ namespace: 'books' })
@CacheNamespace()
export class BookMapper extends BaseMapper(Book) {
  /** The SQL is in book-mapper.xml. */
  @Statement()
  search(@Param('filter') filter: BookFilter, request: PageRequest) {
    return page(Book);
  }

  /** Checks and takes in one statement, so two buyers cannot both get the last copy. */
  @Update('update book set stock = stock - #{quantity} where id = #{id} and stock >= #{quantity}')
  takeFromStock(@Param('id') id: number, @Param('quantity') quantity: number) {
    return affected();
  }
}
