import { describe, expect, test } from '@jest/globals';
import { BindingError } from 'typebatis';
import { compile, render, sqlOf } from './scripts.js';

const xml = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const ifScript = (condition: string) => `select 0 <if test="${xml(condition)}">+ 1</if>`;

async function holds(condition: string, parameter: unknown, options = {}) {
  return (await sqlOf(ifScript(condition), parameter, options)) !== 'select 0';
}

async function evaluate(expression: string, parameter: unknown) {
  return (await render(`<bind name="it" value="${xml(expression)}"/>select #{it}`, parameter)).values[0];
}

class Criteria {
  items = [1];
  get first() {
    return this.items[0];
  }
  isValid() {
    return this.items.length > 0;
  }
  has(item: number) {
    return this.items.includes(item);
  }
  explode() {
    throw new Error('secret');
  }
}

describe('a test', () => {
  const parameter = {
    n: 5,
    big: 9007199254740993n,
    text: 'Ab c',
    none: null,
    unset: undefined,
    day: new Date(1000),
    sameDay: new Date(1000),
    later: new Date(2000),
    list: [1, 2],
    set: new Set(['a']),
    map: new Map([['k', 1]]),
    bag: { active: true, name: 'x' },
    criteria: new Criteria(),
  };

  test.each([
    'n == 5L and n eq 5.0 && n != 6 && n == "5" && 0x5 == n',
    "big == 9007199254740993 and big == '9007199254740993' and big != 9007199254740992 and big > n",
    'n < 6 and n <= 5 and n lt 6 and -n < 0 and (n & 4) == 4 and (n > 1 | n > 9)',
    "0 != '' and false != '' and day != '' and !('' == 0) and !('' >= 0)",
    'none == null and unset == null and absent == null and absent.deeper == null',
    "'10.00' > '9.00' and '-2' < '-1' and 'a10' < 'a9'",
    '!(none > 0) and !(none <= 0) and !(none.size() > 0) and none.isEmpty()',
    'defined(none) and !defined(unset) and !defined(absent) and !defined(none.deeper) and defined(bag.name)',
    'day == sameDay and day < later and day.before(later) and day.getTime() == 1000',
    'list.length == 2 and list.size == 2 and !list.empty and list.contains(2) and list.get(0) == 1 and list[1] == 2',
    "set.size() == 1 and set.size == 1 and 'a' in set and 3 not in list and n in {4, '5'}",
    "map.k == 1 and map['k'] == 1 and map.get('k') == 1 and map.containsKey('k') and map.size() == 1",
    "bag.getName() == 'x' and bag.isActive() and !bag.isEmpty() and bag.containsKey('name')",
    'criteria.valid and criteria.isValid() and criteria.has(1) and criteria.first == 1 and criteria.getFirst() == 1',
    "text.length == 4 and text.indexOf('c') == 3 and text.substring(1, 2) == 'b' and text.split(' ').size() == 2",
    "text.toUpperCase().replace(' ', '$&') == 'AB$&C' and 'it\\'s' == \"it's\" and '\\u0041' == 'A'",
    '1 + 2 * 3 == 7 and 7 / 2 == 3.5 and (7 / 2).intValue() == 3 and (n > 9 ? 1 : n > 4 ? 2 : 3) == 2',
  ])('holds: %s', async (condition) => {
    expect(await holds(condition, parameter)).toBe(true);
    expect(await holds(`not (${condition})`, parameter)).toBe(false);
  });

  test('knows the constants of JavaScript and SQL, although a lone scalar answers to any name', async () => {
    expect(await holds('id != undefined and id != NULL and TRUE != FALSE', 7)).toBe(true);
  });

  test.each([
    ['list.lenght > 0', parameter, 'an array has no property lenght'],
    ['filter.title != null', 'Dune', 'text has no property title'],
    ['title != null', new URLSearchParams('title=Dune'), 'URLSearchParams has no property title'],
  ])('does not take for null what could never be there: %s', async (condition, given, message) => {
    await expect(holds(condition, given)).rejects.toThrow(message);
  });

  test('calls a method of the parameter itself', async () => {
    expect(await holds('has(1) and valid', new Criteria())).toBe(true);
  });

  test.each([
    ['status = 0', /test="status = 0".*Write == to compare \(column 8\)/],
    ['a !== null', /write == and != for === and !==/],
    ['a != null AND b', /write and in lower case/],
    ['(a', /\) is missing/],
    ["a == 'x", /never closed \(column 6\)/],
    ['#{a} != null', /without # or #\{\}/],
    ['${field} != null', /no start-up variable/],
    ['new java.util.Date()', /cannot create objects/],
    ["defined('a')", /without quotes/],
    [`${'('.repeat(200)}a${')'.repeat(200)}`, /nested too deeply/],
  ])('is refused at start-up: %.30s', async (condition, message) => {
    await expect(compile(ifScript(condition))).rejects.toThrow(message);
  });

  test('that cannot be evaluated names itself and shows no value', async () => {
    await expect(holds('text > 1', { text: 'secret' })).rejects.toThrow(
      'Books.find uses test="text > 1", but text cannot be compared with a number.',
    );
    const error = await holds('explode()', new Criteria()).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(BindingError);
    expect(error.message).not.toContain('secret');
    expect(error.cause.message).toBe('secret');
  });
});

describe('a bind', () => {
  test('keeps whole numbers exact', async () => {
    expect(String(await evaluate('n + 2', { n: Number.MAX_SAFE_INTEGER }))).toBe('9007199254740993');
    await expect(evaluate('1 / n', { n: 0 })).rejects.toThrow('not a finite number');
  });

  test('gives NULL for null in a string, and an error for a property that is not there', async () => {
    expect(await evaluate("'%' + name.trim() + '%'", { name: null })).toBeNull();
    await expect(evaluate("'%' + nmae + '%'", { name: 'x' })).rejects.toThrow('Did you mean name?');
  });

  test('outlives its branch, and leaves the parameter visible where it did not run', async () => {
    const find = await compile('<if test="loose"><bind name="name" value="name + \'%\'"/></if> select #{name}');
    expect(find({ loose: true, name: 'a' }).values).toEqual(['a%']);
    expect(find({ loose: false, name: 'a' }).values).toEqual(['a']);
  });

  test('does not carry over to the next item', async () => {
    const script = `select <foreach collection="xs" item="x" separator=",">
      <if test="x > 1"><bind name="y" value="x"/></if>#{y}</foreach>`;
    expect((await render(script, { xs: [2, 1], y: 0 })).values).toEqual([2, 0]);
  });
});

describe('an expression has no way out', () => {
  test.each(['a.constructor', "a['__proto__']", 'a.prototype.x', 'constructor', "a.__lookupGetter__('x')"])(
    'by name: %s',
    async (condition) => {
      await expect(compile(ifScript(condition))).rejects.toThrow("out of an expression's reach");
    },
  );

  test.each(['a[key]', 'a.get(key)', "a['const' + 'ructor']", 'a.toString', 'a.has', 'globalThis', 'process.env'])(
    'by value: %s',
    async (path) => {
      expect(await holds(`${path} == null`, { a: new Criteria(), key: 'constructor' })).toBe(true);
    },
  );

  test.each(['list.pop()', 'list.push(3)', 'set.clear()', 'day.setTime(0)'])(
    'and changes nothing: %s',
    async (call) => {
      const create = () => ({ list: [1], set: new Set([1]), day: new Date(5) });
      const parameter = create();
      await expect(holds(call, parameter)).rejects.toThrow('has no method');
      expect(parameter).toEqual(create());
    },
  );
});

describe('a static reference', () => {
  const statics = { Strings: { isBlank: (text?: string) => !text?.trim() }, 'com.acme.Status': { OPEN: 1 } };

  test('resolves by full or simple class name', async () => {
    const condition = '@com.acme.Strings@isBlank(absent) and status == @com.acme.Status@OPEN';
    expect(await holds(condition, { status: 1 }, { statics })).toBe(true);
  });

  test.each([
    ['@com.acme.String@isBlank(a)', 'Did you mean Strings?'],
    ['@com.acme.Status@OPNE', 'Did you mean OPEN?'],
    ['@Strings@constructor(a)', 'has no constructor'],
    ['@com.acme.Status@OPEN()', 'is not a function'],
    ['@java.lang.Runtime@getRuntime()', 'the statics option has no java.lang.Runtime'],
  ])('is checked at start-up: %s', async (condition, message) => {
    await expect(compile(ifScript(condition), { statics })).rejects.toThrow(message);
  });
});
