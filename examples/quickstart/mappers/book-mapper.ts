import { affected, Insert, Mapper, many, Options, one, Param, Select } from 'typebatis';

export class Book {
  id = 0;
  title = '';
  inPrint = true;
}

@Mapper()
export class BookMapper {
  @Select('select * from quickstart_book where id = #{id}')
  findById(@Param('id') id: number) {
    return one(Book); // Promise<Book | null>
  }

  @Select('select * from quickstart_book order by title')
  findAll() {
    return many(Book); // Promise<Book[]>
  }

  @Insert('insert into quickstart_book (title, in_print) values (#{title}, #{inPrint})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  add(book: Book) {
    return affected(); // Promise<number>
  }
}
