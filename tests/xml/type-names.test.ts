import { expect, test } from '@jest/globals';
import { SqlSessionTemplate } from 'typebatis';
import * as z from 'zod';
import { folderOf, load, problemsOf } from './files.js';

const select = (type, sql = 'select 1 as book_id') => `<select id="a" resultType="${type}">${sql}</select>`;
const read = async (body, options?) => new SqlSessionTemplate(await load(body, options)).selectOne<object>('a');

class Book {}
class Other {}
class Collection {}
class Outer {
  static Inner = Other;
  id = 0;
}

test.each([
  ['_int', '7', 7],
  ['java.lang.Long', '7', 7],
  ['DOUBLE', '1.5', 1.5],
  ['String', '7', '7'],
  ['java.lang.Boolean', '1', true],
  ['java.math.BigDecimal', "'1.10'", '1.10'],
  ['java.math.BigInteger', '9007199254740993', 9007199254740993n],
  ['java.time.LocalDate', "'2024-02-29'", '2024-02-29'],
  ['java.time.LocalDateTime', "'2024-02-29 10:00:00'", new Date('2024-02-29T10:00:00Z')],
  ['date', "'2024-02-29 10:00:00'", new Date('2024-02-29T10:00:00Z')],
  ['_byte[]', "x'01'", Buffer.of(1)],
  ['java.util.HashMap', '1 as book_id', { book_id: 1 }],
])('resultType %s', async (type, value, expected) => {
  expect(await read(select(type, `select ${value}`))).toEqual(expected);
});

test.each([
  ['a listed class by its full Java name', 'com.acme.Book', [Book], Book],
  ['a name in any case', 'BOOK', { Book }, Book],
  ['a full alias by its simple name', 'book', { 'com.acme.Book': Book }, Book],
  ['the full name among equal simple names', 'b.Book', { 'a.Book': Book, 'b.Book': Other }, Other],
  ['the exact case among names that differ only in case', 'book', { Book, book: Other }, Other],
  ['a nested class as a static member', 'com.acme.Outer$Inner', [Outer], Other],
  ['a nested class by its own name', 'com.acme.Outer$Book', [Book], Book],
  ['a name that stands for another', 'Volume', [Book, { Volume: 'com.acme.Book' }], Book],
  ['a class named like a built-in alias', 'com.acme.Collection', [Collection], Collection],
  ['an export of an imported module', 'Book', { [Symbol.toStringTag]: 'Module', Book, limit: 5 }, Book],
])('finds %s', async (_name, type, typeAliases, expected) => {
  expect((await read(select(type), { typeAliases })).constructor).toBe(expected);
});

test('scans a folder', async () => {
  const typeAliases = folderOf({
    'deep/book.mjs': 'export class Scanned {}; export const map = () => {}; export const n = 1;',
  });
  expect((await read(select('com.acme.Scanned'), { typeAliases })).constructor.name).toBe('Scanned');
  expect(await read(select('map'), { typeAliases })).toEqual({ book_id: 1 });
});

test('a schema validates rows, and as parameterType has the names checked at start-up', async () => {
  const typeAliases = { Row: z.object({ bookId: z.string() }) };
  expect(await read(select('Row'), { typeAliases })).toEqual({ bookId: '1' });
  const misspelt = load('<select id="a" parameterType="Row">select #{bokId}</select>', { typeAliases });
  expect(await problemsOf(misspelt)).toEqual([expect.stringContaining('Did you mean bookId?')]);
});

test('an unknown type is an error, or a plain object on request', async () => {
  expect(await problemsOf(load(select('com.acme.Bok'), { typeAliases: [Book] }))).toEqual([
    expect.stringMatching(/^shop.xml:1 The type com.acme.Bok is not known. Did you mean Book\?.*unknownTypes/),
  ]);
  expect(await read(select('com.acme.Bok'), { settings: { unknownTypes: 'object' } })).toEqual({ bookId: 1 });
});

test('an ambiguous name, or one of another package, is an error', async () => {
  const typeAliases = { 'a.Book': Book, 'b.Book': Other };
  expect(await problemsOf(load(select('Book'), { typeAliases }))).toEqual([
    expect.stringContaining('ambiguous: a.Book or b.Book'),
  ]);
  expect(await problemsOf(load(select('c.Book'), { typeAliases }))).toEqual([
    expect.stringContaining('c.Book is not known'),
  ]);
});

test('aliases that name nothing are errors', async () => {
  const typeAliases = [z.object({}), { Open: 'open' }, { Lost: undefined }, folderOf({})];
  expect(await problemsOf(load('', { typeAliases }))).toEqual(
    ['has no name', 'typeAliases.Lost', 'no module', 'typeAliases.Open'].map((text) => expect.stringContaining(text)),
  );
});

test("type handlers go by class name, and MyBatis's own by theirs", async () => {
  class Shout {
    toDatabase(value) {
      return value;
    }
    fromDatabase(value) {
      return value.toUpperCase();
    }
  }
  const Size = { Small: 's', Large: 'l' };
  const body = `
    <resultMap id="m" type="map">
      <result property="a" column="a" typeHandler="com.acme.Shout"/>
      <result property="b" column="b" javaType="com.acme.Size" typeHandler="org.apache.ibatis.type.EnumOrdinalTypeHandler"/>
    </resultMap>
    <select id="a" resultMap="m">select 'x' a, 1 b</select>`;
  expect(await read(body, { typeAliases: { Size }, typeHandlers: [{ handler: new Shout(), types: [Other] }] })).toEqual(
    { a: 'X', b: 'l' },
  );
  expect(await read(body, { typeAliases: { Size, Shout } })).toEqual({ a: 'X', b: 'l' });
});
