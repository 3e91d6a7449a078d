import { afterEach, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { Column, json } from 'typebatis';
import { compile } from './scripts.js';

class Declared {
  a = '';
  b = 0;
  c = false;
  @Column({ type: 'decimal' }) d = null;
  @Column({ typeHandler: { toDatabase: (value) => `<${typeof value}>`, fromDatabase: String } }) e = null;
}

class Inheriting {
  get a() {
    if (this.b === 0) throw new Error('secret');
    return this.b;
  }

  getC() {
    return 'from a bean';
  }

  d() {}
}

const OWNERS = {
  'plain objects': (fields) => ({ ...fields }),
  'objects without a prototype': (fields) => Object.assign(Object.create(null), fields),
  'a class that declares types': (fields) => Object.assign(new Declared(), fields),
  'a class with getters': ({ a, ...fields }) => Object.assign(new Inheriting(), fields),
  Maps: (fields) => new Map(Object.entries(fields)),
};
const SQL = 'select #{a}, #{b}, #{c}, #{d}, #{e}, #{b,jdbcType=VARCHAR}, #{b,jdbcType=DOUBLE}, #{f.g}, #{_databaseId}';
const USUAL = [
  { a: 'x', b: 1, c: true, d: '1.5', e: 1, f: null },
  { a: 1, b: '1', c: 1, d: 1, e: 'x', f: null },
  { a: true, b: true, c: 'true', d: true, e: true, f: null },
  { a: new Date(1), b: 1, c: true, d: 1, e: new Date(1), f: null },
];
const odd = [0, -0, 1.5, 2 ** 53, Number.NaN, 1n, '', '1', 'x', false, null, undefined, () => 1, Symbol('s')];
const value = fc.constantFrom(...odd, new Date(5), new Date(Number.NaN), Buffer.from('a'), json([1]), [1], { g: 2 });

/** The values, or the error. */
function outcomeOf(render, parameter) {
  try {
    return render(parameter).values;
  } catch (error) {
    return { name: error.name, message: error.message, cause: error.cause?.message };
  }
}

/** A statement that has been called often enough to get code of its own, and one that never does. */
async function busyAndGeneral(sql, parameters, options?) {
  const [busy, general] = [await compile(sql, options), await compile(`${sql}<if test="false">1</if>`, options)];
  for (let i = 0; i < 500; i++) outcomeOf(busy, parameters[i % parameters.length]);
  return [busy, general];
}

afterEach(() => {
  jest.restoreAllMocks();
  delete Object.prototype.b;
});

const SETTINGS = [{}, { strict: true }, { missingParameters: 'null' }];

test.each(Object.keys(OWNERS))('a busy statement binds and refuses what a new one does, for %s', async (name) => {
  for (const settings of SETTINGS) {
    const [busy, general] = await busyAndGeneral(SQL, USUAL.map(OWNERS[name]), { settings });
    const agrees = (usual, key, changed, leftOut, owner) => {
      const { [leftOut]: _, ...fields } = { ...usual, [key]: changed };
      expect(outcomeOf(busy, OWNERS[owner](fields))).toEqual(outcomeOf(general, OWNERS[owner](fields)));
    };
    const keys = fc.constantFrom(...'abcdef');
    const owner = fc.oneof({ arbitrary: fc.constant(name), weight: 4 }, fc.constantFrom(...Object.keys(OWNERS)));
    fc.assert(fc.property(fc.constantFrom(...USUAL), keys, value, fc.option(keys, { freq: 2 }), owner, agrees), {
      seed: 1,
      numRuns: 400,
    });
  }
});

test('a Date is copied, checked, or cut to its day as before', async () => {
  const sql = 'select #{a}, #{a,jdbcType=DATE}, #{a,jdbcType=TIMESTAMP}';
  const [busy, general] = await busyAndGeneral(sql, [{ a: new Date(1) }]);
  for (const a of [new Date(5), new Date(Number.NaN), new (class extends Date {})(5)]) {
    expect(outcomeOf(busy, { a })).toEqual(outcomeOf(general, { a }));
    expect(outcomeOf(busy, { a })[0]).not.toBe(a);
  }
});

test('it reads its properties without looking them up by name', async () => {
  const [busy] = await busyAndGeneral('select #{a}', [{ a: 1 }]);
  const hasOwn = jest.spyOn(Object, 'hasOwn');
  const { values } = busy({ a: 2 });
  expect([hasOwn.mock.calls.length, values]).toEqual([0, [2]]);
});

test('it still takes a lone value, and no property that was added to every object', async () => {
  const [busy] = await busyAndGeneral('select #{b}', [{ b: 1 }]);
  expect(busy(7).values).toEqual([7]);
  Object.prototype.b = 'planted';
  const [missing, own] = [outcomeOf(busy, { a: 1 }), outcomeOf(busy, { b: 2 })];
  delete Object.prototype.b;
  expect([missing.name, own]).toEqual(['BindingError', [2]]);
});

test('what a Proxy answers for a property that it lacks stays missing', async () => {
  const proxy = new Proxy({ a: 1 }, { get: (target, key) => (key === 'b' ? 7 : target[key]) });
  const [busy] = await busyAndGeneral('select #{a}, #{b}', [proxy], { settings: { missingParameters: 'null' } });
  expect(busy(proxy).values).toEqual([1, null]);
});

test('a named argument is no property of the object that carries it', async () => {
  const carrier = Object.assign(new Declared(), { a: 2 });
  const [busy] = await busyAndGeneral('select #{a}', [carrier], { param: 'a' });
  expect(busy(carrier).values).toEqual([2]);
});
