import { affected, Insert, Mapper, many, Options, one, Param, Select, Update } from 'typebatis';

export class Book {
  id = 0;
  title = '';
  inPrint = true;
}

@Mapper()
export class BookMapper {
  @Update('create table book (id serial primary key, title text unique, in_print boolean)')
  createTable() {
    return affected();
  }

  @Update('drop table if exists book')
  dropTable() {
    return affected();
  }

  @Select('select * from book where id = #{id}')
  findById(@Param('id') id: number) {
    return one(Book);
  }

  @Select('select * from book order by title')
  findAll() {
    return many(Book);
  }

  @Insert('insert into book (title, in_print) values (#{title}, #{inPrint})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  add(book: Book) {
    return affected();
  }
}
