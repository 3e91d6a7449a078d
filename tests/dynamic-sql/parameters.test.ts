import { describe, expect, test } from '@jest/globals';
import { Column, createSqlSessionFactory, Mapper, many, Param, Select } from 'typebatis';
import * as z from 'zod';
import { compile, OFFLINE, render } from './scripts.js';

const valuesOf = async (...args: Parameters<typeof render>) => (await render(...args)).values;

describe('one unnamed argument', () => {
  test('gives its properties, as an object or a Map', async () => {
    expect(await valuesOf('select #{a}, #{b.c}', { a: 1, b: new Map([['c', 2]]) })).toEqual([1, 2]);
    expect(await valuesOf('select #{a}, #{b[c]}', new Map(Object.entries({ a: 1, b: { c: 2 } })))).toEqual([1, 2]);
  });

  test('answers to any name as a scalar', async () => {
    expect(await valuesOf('select #{a}, #{b}', Buffer.from('x'))).toEqual([Buffer.from('x'), Buffer.from('x')]);
  });

  test('answers to list, collection and array as a collection, and to nothing else even in a test', async () => {
    expect(await valuesOf('select 1 in (#{list}, #{collection}, #{array})', new Set([4]))).toEqual([4, 4, 4]);
    await expect(render('select 1 <if test="ids != null">where a</if>', [1])).rejects.toThrow("@Param('ids')");
  });
});

describe('a property', () => {
  test('binds NULL when it is null or undefined, or lies under one', async () => {
    expect(await valuesOf('select #{a}, #{b}, #{a.x.y}', { a: null, b: undefined })).toEqual([null, null, null]);
  });

  test('that is not there is an error naming the path and the nearest name', async () => {
    await expect(render('select #{titel}', { title: 'a', author: 'b' })).rejects.toThrow(
      'Books.find uses #{titel}, but its parameters are title, author. Did you mean title?',
    );
    await expect(render('select #{book.titel}', { book: { title: 'a' } })).rejects.toThrow(/#\{book\.titel\}.*title\?/);
    await expect(render('select #{xs[2]}', { xs: [1] })).rejects.toThrow('there is no [2] in an array');
    await expect(render('select 1 limit #{size}', new Map([['page', 1]]))).rejects.toThrow('its parameters are page');
    await expect(render('select #{toString}', {})).rejects.toThrow('#{toString}');
  });

  test('that is not there binds NULL with missingParameters', async () => {
    expect(await valuesOf('select #{titel}', {}, { settings: { missingParameters: 'null' } })).toEqual([null]);
  });
});

describe('a collection', () => {
  const script =
    'select 1 <foreach collection="xs" item="x" open="where a in (" separator="," close=")">#{x}</foreach>';

  test('may be null only if it is nullable', async () => {
    await expect(render(script, { xs: null })).rejects.toThrow('nullable="true"');
    expect((await render(script, { xs: null }, { settings: { nullableOnForEach: true } })).sql).toBe('select 1');
  });

  test.each([['1,2'], [3], [new Set([1]).values()]])('is not %p', async (xs) => {
    await expect(render(script, { xs })).rejects.toThrow('Pass an array, a Set, a Map or an object');
  });

  test('gives the keys of a Map as its index', async () => {
    const entries = 'select <foreach collection="m.entrySet()" index="k" item="v" separator=",">#{k}, #{v}</foreach>';
    expect(await valuesOf(entries, { m: new Map([[1, 'a']]) })).toEqual([1, 'a']);
  });
});

describe('a declared type', () => {
  const line = z.object({ sku: z.string(), note: z.string().optional() });
  const param = { type: z.object({ title: z.string(), year: z.number().optional(), lines: z.array(line) }) };

  test.each([
    ['select #{titel}', 'title'],
    ['select 1 <if test="yaer != null">, 2</if>', 'year'],
    ['select 1 <if test="_parameter.getTitel()">, 2</if>', 'title'],
    ['select 1 order by ${titel}', 'title'],
    ['select #{lines[0].skew}', 'sku'],
    ['select <foreach collection="line" item="l">1</foreach>', 'lines'],
    ['select <foreach collection="lines" item="l">#{l.not}</foreach>', 'note'],
  ])('has its names checked at start-up: %s', async (script, nearest) => {
    await expect(compile(script, { param })).rejects.toThrow(`Did you mean ${nearest}?`);
  });

  test('binds NULL for an omitted optional property, but not for a required one', async () => {
    const find = await compile('select #{title}, #{year} <foreach collection="lines" item="l">, #{l.note}</foreach>', {
      param,
    });
    expect(find({ title: 'a', lines: [{ sku: 'x' }] }).values).toEqual(['a', null, null]);
    expect(() => find({ lines: [] })).toThrow('#{title}');
  });

  test("applies a class's type handlers to a plain object", async () => {
    class Book {
      @Column({ typeHandler: { toDatabase: (tags: string[]) => tags.join('|'), fromDatabase: () => [] } })
      tags: string[] = [];
    }
    expect(await valuesOf('select #{tags}', { tags: ['a', 'b'] }, { param: { type: Book } })).toEqual(['a|b']);
    expect(await valuesOf('select #{b.tags}', { b: Object.assign(new Book(), { tags: ['c', 'd'] }) })).toEqual(['c|d']);
  });
});

describe('named arguments', () => {
  @Mapper({ namespace: 'Named' })
  class Named {
    @Select('select #{title}, #{param2}, #{arg0}, #{1}')
    two(@Param('title') _title: string, @Param('year') _year: number) {
      return many();
    }

    @Select('select 1 in (#{ids})')
    one(@Param('ids') _ids: number[]) {
      return many();
    }
  }

  test('take a lone value in a call by id only where there is one name', async () => {
    const factory = await createSqlSessionFactory({ dataSource: OFFLINE.mysql(), mappers: [Named] });
    expect(factory.render('Named.one', [1, 2]).values).toEqual([1, 2]);
    expect(factory.render('Named.one', 3).values).toEqual([3]);
    expect(factory.render('Named.one', { ids: [4] }).values).toEqual([4]);
    expect(() => factory.render('Named.two', 'a')).toThrow('takes an object with title, year');
  });

  test('are checked at start-up', async () => {
    @Mapper({ namespace: 'Wrong' })
    class Wrong {
      @Select('<script>select #{titel} <if test="auther != null">, 1</if>, #{title,mode=OUT}</script>')
      search(@Param('title') _title: string, @Param('author') _author: string) {
        return many();
      }
    }
    const error = await createSqlSessionFactory({ dataSource: OFFLINE.mysql(), mappers: [Wrong] }).catch((e) => e);
    expect(error.message).toContain(
      'Wrong.search uses #{titel}, but its parameters are title, author. Did you mean title?',
    );
    expect(error.message).toContain('Did you mean author?');
    expect(error.message).toContain('an OUT value needs a property of an object');
  });
});
