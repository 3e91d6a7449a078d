import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { CacheNamespace, CacheNamespaceRef, Mapper, one, Select } from 'typebatis';
import { redisStore } from 'typebatis/redis';
import { sqlite } from 'typebatis/sqlite';
import { track } from '../support/databases.js';
import { freePort } from '../support/servers/index.js';
import { openShop } from './shop.js';

const folder = mkdtempSync(join(tmpdir(), 'typebatis-cache-'));
afterAll(() => rmSync(folder, { recursive: true }));

const open = (cache, options = {}) => openShop(track(sqlite()), cache, options);

function mapper(options, ...decorators) {
  @Mapper(options)
  class Other {
    @Select('select 1')
    read() {
      return one(Number);
    }
  }
  for (const decorate of decorators) decorate(Other);
  return Other;
}

function xml(body) {
  const file = join(folder, 'mapper.xml');
  writeFileSync(file, `<mapper namespace="x">${body}<select id="read" resultType="int">select 1</select></mapper>`);
  return [file];
}

test.each([
  [{ sise: 3 }, /no option sise. Did you mean size\?/],
  [{ eviction: 'random' }, /option eviction/],
  [{ size: 0 }, /option size/],
  [{ store: {} }, /get and set methods/],
])('a bad cache option is refused: %j', async (cache, message) => {
  await expect(open(cache)).rejects.toThrow(message);
});

test.each([
  ['book', /there is no namespace book. Did you mean books\?/],
  ['authors', /authors has none/],
  ['other', /in a circle: other → other/],
])('a reference to %s is refused', async (target, message) => {
  await expect(open({}, { mappers: [mapper({ namespace: 'other' }, CacheNamespaceRef(target))] })).rejects.toThrow(
    message,
  );
});

test('references are followed to the cache at their end', async () => {
  const mappers = [mapper({ namespace: 'other' }, CacheNamespaceRef('books'))];
  const { template, factory } = await open({}, { mappers, mapperLocations: xml('<cache-ref namespace="other"/>') });
  await template.selectOne('x.read');
  await template.selectOne('x.read');
  expect(factory.cache.stats()).toEqual({ books: { hits: 1, misses: 1, hitRatio: 0.5 } });
});

test('<cache type> builds a store class with its properties', async () => {
  const seen = [];
  class Store {
    constructor(properties) {
      seen.push(properties);
    }
    get() {}
    set(_key, _value, lifetime) {
      seen.push(lifetime > 0 && lifetime <= 60_000);
    }
  }
  const mapperLocations = xml('<cache type="Store" flushInterval="60000"><property name="host" value="h"/></cache>');
  await (await open(false, { mapperLocations, typeAliases: { Store } })).template.selectOne('x.read');
  expect(seen).toEqual([{ host: 'h' }, true]);
});

test('a shared store requires an explicit namespace', async () => {
  const cache = { store: redisStore(`redis://127.0.0.1:${await freePort()}`) };
  await expect(open({}, { cache, mappers: [mapper(undefined, CacheNamespace())] })).rejects.toThrow(
    "Write @Mapper({ namespace: 'Other' })",
  );
  await open({}, { cache, mappers: [mapper(undefined, CacheNamespace({ store: 'memory' }))] });
});

test('size on a cache in a store is reported as having no effect', async () => {
  const { warnings } = await open({ size: 5, store: new Map() });
  expect(warnings).toEqual([expect.stringContaining('eviction and size have no effect')]);
});
