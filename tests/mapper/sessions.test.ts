import { expect, test } from '@jest/globals';
import {
  affected,
  Insert,
  Mapper,
  many,
  one,
  PageRequest,
  Select,
  SqlSessionTemplate,
  transaction,
  UsageError,
} from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { Book, book, open, titlesIn, withBooks } from './library.js';

@Mapper()
class Books {
  @Select('select * from book where id = #{id}')
  find(id: number) {
    return one(Book);
  }

  @Select('select * from book order by id')
  all() {
    return many(Book);
  }

  @Insert('insert into book (title) values (#{title})')
  add(added: Book) {
    return affected();
  }
}

eachDatabase((db) => {
  withBooks(db, 'a', 'b');

  test('a session runs statements by id', async () => {
    const { factory } = await open(db, Books);
    await using session = factory.openSession();
    expect(await session.selectOne('Books.find', 1)).toStrictEqual(book('a', { id: 1 }));
    expect(await session.selectList('all')).toHaveLength(2);
    expect([...(await session.selectMap('all', undefined, 'title')).keys()]).toEqual(['a', 'b']);
    expect(await session.selectPage('all', undefined, new PageRequest(2, 1))).toMatchObject({
      items: [{ id: 2 }],
      total: 2,
    });
    expect(await session.insert('add', book('c'))).toBe(1);
    await expect(session.selectOne('Books.fnd')).rejects.toThrow(/Did you mean Books\.find\?/);
  });

  test('a session keeps what it commits, and closing rolls back the rest', async () => {
    const { factory } = await open(db, Books);
    const session = factory.openSession();
    const books = session.getMapper(Books);
    await books.add(book('undone'));
    await session.rollback();
    await books.add(book('kept'));
    await session.commit();
    await books.add(book('abandoned'));
    await session.close();
    expect(await titlesIn(db)).toEqual(['a', 'b', 'kept']);
    await expect(books.all()).rejects.toThrow(/session is closed/);
  });

  test('the template joins the ambient transaction', async () => {
    const { template } = await open(db, Books);
    const failing = transaction(async () => {
      await template.insert('add', book('c'));
      expect(await template.getMapper(Books).all()).toHaveLength(3);
      throw new Error('no');
    });
    await expect(failing).rejects.toThrow('no');
    expect(await titlesIn(db)).toEqual(['a', 'b']);
  });

  test('the template has no manual commit, rollback or close', async () => {
    const { template } = await open(db, Books);
    for (const method of ['commit', 'rollback', 'close']) await expect(template[method]()).rejects.toThrow(UsageError);
  });

  test('misuse is named', async () => {
    const { factory, template } = await open(db, Books);
    expect(() => template.getMapper(Book)).toThrow(/Book is not among this factory's mappers\. Did you mean Books\?/);
    expect(() => new SqlSessionTemplate(Promise.resolve(factory) as never)).toThrow(/awaited/);
    expect(() => factory.openSession({ autocommit: true } as never)).toThrow(/Did you mean autoCommit\?/);
    await factory.close();
    await expect(template.selectList('all')).rejects.toThrow(/closed/);
  });
});
