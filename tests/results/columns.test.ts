import { beforeAll, expect, test } from '@jest/globals';
import { Column, resultMap } from 'typebatis';
import * as z from 'zod';
import { eachDatabase } from '../support/databases.js';
import { statementsOn } from '../values/statements.js';
import { SHOP } from './shop.js';

eachDatabase((db) => {
  const { read, open } = statementsOn(db, beforeAll);
  const quote = (label) =>
    db.name === 'mysql' ? `\`${label.replaceAll('`', '``')}\`` : `"${label.replaceAll('"', '""')}"`;
  const row = async (cells, type?, options?) => {
    const list = Object.entries(cells).map(([label, sql]) => `${sql} as ${quote(label)}`);
    return (await read(`select ${list}`, type, options))[0];
  };
  const warnings = () => {
    const messages = [];
    return { messages, logger: { debug() {}, warn: (_, message) => messages.push(message) } };
  };
  beforeAll(() => db.run(...SHOP));

  test('columns match properties ignoring case and underscores; plain objects get camel-case keys', async () => {
    const cells = { IN_PRINT: 1, isbn_url: "'u'", page_count: 3, 'count(*)': 4 };
    class Book {
      inPrint = false;
      isbnURL = '';
    }
    expect(await row(cells, Book)).toEqual({ inPrint: true, isbnURL: 'u', pageCount: 3, 'count(*)': 4 });
    expect(await row(cells)).toEqual({ inPrint: 1, isbnUrl: 'u', pageCount: 3, 'count(*)': 4 });
    const settings = { mapUnderscoreToCamelCase: false };
    expect(await row({ in_print: 1, ISBNURL: "'u'" }, Book, { settings })).toEqual({
      inPrint: false,
      in_print: 1,
      isbnURL: 'u',
    });
  });

  test('@Column names win over property names, also in a subclass, and setters are used', async () => {
    class Base {
      @Column('full_name') name = '';
    }
    class User extends Base {
      _age = 0;
      set age(age) {
        this._age = age + 1;
      }
      get age() {
        return this._age;
      }
    }
    expect(await row({ name: "'no'", full_name: "'yes'", age: 1 }, User)).toEqual({ name: 'yes', _age: 2 });
  });

  test('of two columns with one label the first wins', async () => {
    const sql = 'select o.*, c.* from orders o join customer c on c.id = o.customer_id where o.id = 3';
    expect(await read(sql)).toMatchObject([{ id: 3, name: 'Bob' }]);
    expect(
      await read(
        sql,
        class {
          id = 0;
        },
      ),
    ).toMatchObject([{ id: 3 }]);
  });

  test('an all-NULL row is an object of nulls', async () => {
    expect(
      await row(
        { id: 'null', name: 'null' },
        class {
          id = 1;
          name = 'x';
        },
      ),
    ).toEqual({ id: null, name: null });
  });

  test('odd labels stay data', async () => {
    const odd = ['__proto__', 'constructor', 'a"];throw 1;//', "b'`\\"];
    for (const type of [undefined, class Row {}]) {
      const object = await row(Object.fromEntries(odd.map((label, i) => [label, i])), type);
      expect(Object.entries(object)).toEqual(odd.map((label, i) => [label, i]));
      expect(Object.getPrototypeOf(object)).toBe((type ?? Object).prototype);
      await row({ '__proto__.polluted': 1, 'constructor.prototype.polluted': 1 }, type);
      expect(type?.prototype.polluted ?? {}.polluted).toBeUndefined();
    }
  });

  test('a column never overwrites a method or a getter, and says so', async () => {
    class Cart {
      total() {
        return 'method';
      }
      get size() {
        return 'getter';
      }
    }
    const { messages, logger } = warnings();
    const cart = await row({ total: 1, size: 2, to_string: 3 }, Cart, { logger });
    expect([cart.total(), cart.size, `${cart}`]).toEqual(['method', 'getter', '[object Object]']);
    expect(messages).toContain('Probe.run: Column total is left out: Cart.total is a method or has no setter.');
  });

  test('unknownColumns ignores, warns or refuses', async () => {
    class Book {
      title = '';
    }
    const { messages, logger } = warnings();
    const under = (unknownColumns) => row({ titel: "'x'" }, Book, { settings: { unknownColumns }, logger });
    expect(await under('ignore')).toEqual({ title: '' });
    expect(messages).toEqual([]);
    expect(await under('warn')).toEqual({ title: '' });
    expect(messages).toEqual(['Probe.run: Column titel matches no property of Book. Did you mean title?']);
    await expect(under('error')).rejects.toThrow(/Column titel matches no property of Book/);
    expect(await row({ any: 1 }, undefined, { settings: { unknownColumns: 'error' } })).toEqual({ any: 1 });
  });

  test('dotted labels and properties fill nested objects, which are null when all their columns are', async () => {
    class Author {
      id = 0n;
      fullName = '';
    }
    class Book {
      author = new Author();
    }
    const book = await row({ 'author.id': 1, 'author.full_name': "'Ann'" }, Book);
    expect(book.author).toStrictEqual(Object.assign(new Author(), { id: 1n, fullName: 'Ann' }));
    expect(await row({ 'author.id': 'null' }, Book)).toEqual({ author: null });
    expect(await row({ a: 1 }, resultMap(Book, { result: { 'author.id': 'a' } }))).toEqual({
      author: { id: 1n, fullName: '' },
    });
    expect(await row({ 'a.b': 1 }, z.object({ a: z.object({ b: z.string() }) }))).toEqual({ a: { b: '1' } });
  });

  test('constructors take arguments by position, or by name in any order', async () => {
    class Frozen {
      constructor(
        readonly id,
        readonly name,
      ) {
        Object.freeze(this);
      }
    }
    const expected = [new Frozen(1, 'Ann')];
    const sql = 'select id, name from customer where id = 1';
    expect(
      await read(sql, resultMap(Frozen, { constructorArguments: [{ column: 'id', id: true }, 'name'] })),
    ).toStrictEqual(expected);
    const template = await open({
      typeAliases: { Frozen },
      xml: `<resultMap id="m" type="Frozen"><constructor><arg name="name" column="name"/><idArg name="id" column="id"/></constructor></resultMap>
        <select id="all" resultMap="m">${sql}</select>
        <select id="short" resultMap="m">select id from customer</select>`,
    });
    expect(await template.selectList('x.all')).toStrictEqual(expected);
    await expect(template.selectList('x.short')).rejects.toThrow(/needs the column name/);
    await expect(read(sql, Frozen)).rejects.toThrow(/cannot fill Frozen: its constructor freezes/);
  });

  test('one statement maps each column list that it produces', async () => {
    const template = await open({
      xml: '<select id="one" resultType="map">select ${column} from customer where id = 1</select>',
    });
    for (const column of ['id', 'name', 'boss_id', 'id']) {
      expect(await template.selectOne('x.one', { column })).toEqual({
        [column]: { id: 1, name: 'Ann', boss_id: 2 }[column],
      });
    }
  });
});
