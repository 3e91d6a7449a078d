import { AsyncLocalStorage } from 'node:async_hooks';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import {
  affected,
  batch,
  CacheNamespace,
  ConfigurationError,
  createSqlSessionFactory,
  Insert,
  Mapper,
  Options,
  one,
  PageRequest,
  Select,
  SqlSessionTemplate,
  transaction,
} from 'typebatis';
import { acrossTenants, multiTenancy, RefusedStatementError } from 'typebatis/plugins';
import { eachDatabase } from '../support/databases.js';
import { AnySql } from './any-sql.js';

class Customer {
  id = 0;
  name = '';
}

@Mapper({ namespace: 'Customers' })
@CacheNamespace()
class Customers {
  @Select('select id, name from customer where phone = #{phone}')
  byPhone(phone) {
    return one(Customer);
  }

  @Insert('insert into customer (name) values (#{name})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  add(customer) {
    return affected();
  }
}

describe('multiTenancy', () => {
  const statement = {
    id: 'x',
    kind: 'select',
    tags: [],
    dialect: { name: 'sqlite', quoteName: (name) => `"${name}"` },
  };

  test('reports every fault of its options', () => {
    const create = () => multiTenancy({ colum: 'a', shared: 'country' } as never);
    expect(create).toThrow(ConfigurationError);
    expect(create).toThrow(/no option colum.*option tenant.*option shared/s);
  });

  test('binds the tenant, and gives the same segments for the same text', () => {
    const plugin = multiTenancy({ tenant: () => "o'neil", column: 'org' });
    const rewrite = () => plugin.rewrite({ segments: ['select 1 from t where a = ', ' or b'], values: [5] }, statement);
    expect(rewrite()).toEqual({
      segments: ['select 1 from t where (a = ', ' or b) and t."org" = ', ''],
      values: [5, "o'neil"],
    });
    expect(rewrite().segments).toBe(rewrite().segments);
  });
});

eachDatabase((db) => {
  const tenants = new AsyncLocalStorage();
  const as = (tenant, work) => tenants.run(tenant, work);
  const sent = [];
  const recorder = {
    name: 'recorder',
    statement(call, proceed) {
      sent.push(call.sql);
      return proceed();
    },
  };
  let factory: Awaited<ReturnType<typeof createSqlSessionFactory>>;
  let template: SqlSessionTemplate;
  const customers = () => template.getMapper(Customers);
  const read = (sql) => template.getMapper(AnySql).read({ sql });

  beforeAll(async () => {
    await db.run(
      `create table customer (id ${db.types.id}, name varchar(20), phone varchar(20), tenant_id varchar(20))`,
      'create table visit (id integer, customer_id integer, tenant_id varchar(20))',
      'create table country (code varchar(2))',
      "insert into country values ('nz')",
      "insert into customer (name, phone, tenant_id) values ('Ann', '555', 'north'), ('Bo', '555', 'south'), ('Cy', '1', 'north'), ('Di', '2', 'north')",
      "insert into visit values (1, 1, 'north'), (2, 1, 'south'), (3, 1, 'north'), (4, 2, 'south')",
    );
    factory = await createSqlSessionFactory({
      dataSource: db.dataSource(),
      mappers: [Customers, AnySql],
      mapperLocations: [new URL('./visits.xml', import.meta.url)],
      plugins: [multiTenancy({ tenant: () => tenants.getStore() as string, shared: ['country'] }), recorder],
    });
    template = new SqlSessionTemplate(factory);
  });
  beforeEach(() => {
    sent.length = 0;
  });
  afterAll(() => factory?.close());

  test("one transaction that loops over tenants gets each one's own row, with both caches on", async () => {
    const loop = () =>
      transaction(async () => {
        const names = [];
        for (const tenant of ['empty', 'north', 'south', 'empty', 'south', 'north']) {
          names.push((await as(tenant, () => customers().byPhone('555')))?.name);
        }
        return names;
      });
    const expected = [undefined, 'Ann', 'Bo', undefined, 'Bo', 'Ann'];
    expect(await loop()).toEqual(expected);
    // Level 1 answered the repeats, and level 2 answers the second transaction.
    expect(sent).toHaveLength(3);
    expect(await loop()).toEqual(expected);
    expect(sent).toHaveLength(3);
  });

  test.each(['nested', 'joined'])('the count, the rows and the %s visits of a page are all filtered', async (id) => {
    expect(await as('north', () => template.selectPage(id, undefined, new PageRequest(1, 2)))).toMatchObject({
      total: 3,
      items: [
        { name: 'Ann', visits: [{ id: 1 }, { id: 3 }] },
        { name: 'Cy', visits: [] },
      ],
    });
  });

  test('a cursor is filtered', async () => {
    const names = [];
    await as('south', async () => {
      for await (const { name } of template.selectCursor<Customer>('Customers.byPhone', '555')) names.push(name);
    });
    expect(names).toEqual(['Bo']);
  });

  test.each([undefined, null, '', Number.NaN, Promise.resolve('north')])('refuses the tenant %p', async (tenant) => {
    await expect(as(tenant, () => customers().byPhone('555'))).rejects.toThrow(RefusedStatementError);
    expect(sent).toEqual([]);
  });

  test('a statement on shared tables needs no tenant', async () => {
    expect(await read('select code from country')).toEqual([{ code: 'nz' }]);
  });

  test('a tag exempts one statement', async () => {
    expect(await template.getMapper(AnySql).exempt({ sql: 'update visit set id = id' })).toBe(4);
  });

  test('acrossTenants exempts its work, and neither its neighbours nor what it leaves behind', async () => {
    let release: () => void;
    let leftBehind: Promise<unknown[]>;
    const visits = () => read('select id from visit');
    const [all, own] = await as('south', () =>
      Promise.all([
        acrossTenants(() => {
          leftBehind = new Promise<void>((resolve) => {
            release = resolve;
          }).then(visits);
          return visits();
        }),
        visits(),
      ]),
    );
    release();
    expect([all.length, own.length, (await leftBehind).length]).toEqual([4, 2, 2]);
  });

  test('batched inserts of several tenants still merge into one statement and get their keys', async () => {
    const added = ['east', 'west', 'east'].map((name) => ({ id: 0, name }));
    await batch(async () => {
      for (const customer of added) await as(customer.name, () => customers().add(customer));
    });
    expect(sent).toHaveLength(1);
    expect(await db.query('select id, tenant_id as name from customer where id > 4 order by id')).toEqual(added);
  });
});
