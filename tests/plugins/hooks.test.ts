import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { composeHooks } from '@typebatis/core';
import {
  affected,
  batch,
  createSqlSessionFactory,
  cursor,
  Insert,
  Mapper,
  many,
  Options,
  PageRequest,
  type Plugin,
  page,
  Select,
  SelectKey,
  SqlSessionTemplate,
  transaction,
} from 'typebatis';
import { eachDatabase } from '../support/databases.js';

@Mapper()
class Names {
  @Select('select name from customer where id >= #{id} order by id')
  @Options({ tags: ['marked'] })
  from(id) {
    return many(String);
  }

  @Select('select name from customer order by id')
  @Options({ fetchSize: 2 })
  stream() {
    return cursor(String);
  }

  @Select('select name from customer order by id')
  paged(request) {
    return page(String);
  }

  @Insert('insert into customer (id, name) values (#{id}, #{name})')
  add(customer) {
    return affected();
  }

  @Insert('insert into customer (id, name) values (#{id}, #{name})')
  @SelectKey({ statement: 'select max(id) + 1 from customer', keyProperty: 'id', before: true, resultType: Number })
  addNext(customer) {
    return affected();
  }
}

/** A plugin with every hook, which notes when each begins and ends. */
function tracer(name, trace): Plugin {
  const around = async (hook, proceed) => {
    trace.push(`${name} ${hook}`);
    const result = await proceed();
    trace.push(`${name} /${hook}`);
    return result;
  };
  return {
    name,
    query: (call, proceed) => around('query', proceed),
    update: (call, proceed) => around('update', proceed),
    commit: (proceed) => around('commit', proceed),
    rollback: (proceed) => around('rollback', proceed),
    statement: (call, proceed) => around('statement', proceed),
    results: (statement, proceed) => around('results', proceed),
    parameters(call, proceed) {
      trace.push(`${name} parameters`);
      return proceed();
    },
    rewrite(sql) {
      trace.push(`${name} rewrite`);
      return sql;
    },
  };
}

eachDatabase((db) => {
  const templateWith = async (...plugins) =>
    new SqlSessionTemplate(
      await createSqlSessionFactory({
        dataSource: db.dataSource(),
        mappers: [Names],
        mapperLocations: [new URL('./visits.xml', import.meta.url)],
        plugins,
      }),
    );
  const namesWith = async (...plugins) => (await templateWith(...plugins)).getMapper(Names);
  const count = async () => (await db.query('select id from customer')).length;
  /** Notes the ids of the statements that reach each hook. */
  const observer = () => {
    const seen = { rewrite: [], statement: [], results: [] };
    const plugin: Plugin = {
      name: 'observer',
      rewrite: (sql, { id }) => seen.rewrite.push(id) && sql,
      statement: (call, proceed) => seen.statement.push(call.statement.id) && proceed(),
      results: ({ id }, proceed) => seen.results.push(id) && proceed(),
    };
    return { seen, plugin };
  };

  beforeAll(() =>
    db.run(
      'create table customer (id integer primary key, name varchar(20))',
      'create table visit (id integer, customer_id integer)',
      'insert into visit values (1, 1)',
    ),
  );
  beforeEach(() => db.run('delete from customer', "insert into customer values (1, 'Ann'), (2, 'Bo'), (3, 'Cy')"));

  test('the first plugin is the outermost, and rewrites first', async () => {
    const trace = [];
    await (await namesWith(tracer('a', trace), tracer('b', trace))).from(1);
    expect(trace.join(', ')).toBe(
      'a query, b query, a parameters, b parameters, a rewrite, b rewrite, ' +
        'a statement, b statement, b /statement, a /statement, a results, b results, b /results, a /results, ' +
        'b /query, a /query',
    );
  });

  test('a write passes update, and its transaction commit or rollback', async () => {
    const trace = [];
    const names = await namesWith(tracer('a', trace));
    await transaction(() => names.add({ id: 4, name: 'Di' }));
    expect(trace.join(', ')).toBe(
      'a update, a parameters, a rewrite, a statement, a /statement, a /update, a commit, a /commit',
    );
    const failing = transaction(async () => {
      await names.add({ id: 5, name: 'Ed' });
      throw new Error('no');
    });
    await expect(failing).rejects.toThrow('no');
    expect(trace.slice(-2)).toEqual(['a rollback', 'a /rollback']);
  });

  test('a commit hook that throws before proceed() undoes the transaction', async () => {
    const names = await namesWith({ name: 'veto', commit: () => Promise.reject(new Error('vetoed')) });
    await expect(transaction(() => names.add({ id: 4, name: 'Di' }))).rejects.toThrow('vetoed');
    expect(await count()).toBe(3);
  });

  test('a commit hook that never proceeds does not pass for a commit', async () => {
    const names = await namesWith({ name: 'forgetful', commit: async () => {} });
    const committed = await transaction(() => names.add({ id: 4, name: 'Di' })).then(
      () => true,
      () => false,
    );
    expect(await count()).toBe(committed ? 4 : 3);
  });

  test('a hook is told the statement, as the same object every time', async () => {
    const infos = [];
    const names = await namesWith({ name: 'p', rewrite: (sql, statement) => infos.push(statement) && sql });
    await names.from(1);
    await names.from(2);
    expect(infos[0]).toMatchObject({ id: 'Names.from', kind: 'select', tags: ['marked'], dialect: { name: db.name } });
    expect(infos[1]).toBe(infos[0]);
  });

  test.each<[string, Partial<Plugin>]>([
    ['query', { query: (call, proceed) => proceed({ ...call, parameter: 3 }) }],
    ['parameters', { parameters: (call, proceed) => proceed({ ...call, parameter: 3 }) }],
    ['rewrite', { rewrite: ({ segments }) => ({ segments, values: [3] }) }],
    ['statement', { statement: (call, proceed) => proceed({ ...call, values: [3] }) }],
    ['statement text', { statement: (call, proceed) => proceed({ ...call, sql: `${call.sql} limit 1 offset 2` }) }],
    ['results', { results: async (statement, proceed) => (await proceed()).slice(2) }],
  ])('a %s hook can change the call', async (name, hooks) => {
    expect(await (await namesWith({ name, ...hooks })).from(1)).toEqual(['Cy']);
  });

  test('an update hook can change the parameter and the count', async () => {
    const names = await namesWith({
      name: 'p',
      update: async (call, proceed) => 10 * (await proceed({ ...call, parameter: { id: 9, name: 'Zed' } })),
    });
    expect(await names.add({ id: 4, name: 'Di' })).toBe(10);
    expect(await names.from(4)).toEqual(['Zed']);
  });

  test('a query hook can answer by itself, and a rewrite can refuse', async () => {
    const { seen, plugin } = observer();
    expect(await (await namesWith({ name: 'p', query: async () => ['canned'] }, plugin)).from(1)).toEqual(['canned']);
    const refusing = {
      name: 'p',
      rewrite() {
        throw new Error('refused');
      },
    };
    await expect((await namesWith(refusing, plugin)).add({ id: 4, name: 'Di' })).rejects.toThrow('refused');
    expect(seen.statement).toEqual([]);
  });

  test('a cache hit passes rewrite and results, but not statement', async () => {
    const { seen, plugin } = observer();
    const names = await namesWith(plugin);
    await transaction(async () => [await names.from(1), await names.from(1)]);
    expect([seen.rewrite.length, seen.statement.length, seen.results.length]).toEqual([2, 1, 2]);
  });

  test('a page is rewritten once, and sends its rows and its count', async () => {
    const { seen, plugin } = observer();
    await (await namesWith(plugin)).paged(new PageRequest(1, 2));
    expect([seen.rewrite.length, seen.statement.length, seen.results.length]).toEqual([1, 2, 1]);
  });

  test('nested selects are rewritten and sent as statements of their own', async () => {
    const { seen, plugin } = observer();
    await (await templateWith(plugin)).selectList('nested');
    const expected = ['Visits.nested', ...Array(3).fill('Visits.visitsOf')];
    expect(seen).toMatchObject({ rewrite: expected, statement: expected });
  });

  test('a selectKey is rewritten and sent as a statement of its own', async () => {
    const { seen, plugin } = observer();
    const customer = { id: 0, name: 'Di' };
    await (await namesWith(plugin)).addNext(customer);
    expect(customer.id).toBe(4);
    expect(seen.rewrite).toEqual([expect.stringMatching(/selectKey/), 'Names.addNext']);
    expect(seen.statement).toEqual(seen.rewrite);
  });

  test('a cursor passes rewrite and statement once, and each batch passes results', async () => {
    const { seen, plugin } = observer();
    const shouting = { name: 'p', results: async (_, proceed) => (await proceed()).map((name) => name.toUpperCase()) };
    const streamed = [];
    for await (const name of (await namesWith(plugin, shouting)).stream()) streamed.push(name);
    expect(streamed).toEqual(['ANN', 'BO', 'CY']);
    expect(seen).toMatchObject({ rewrite: ['Names.stream'], statement: ['Names.stream'] });
  });

  test('batched writes are rewritten one by one and sent together', async () => {
    const { seen, plugin } = observer();
    const names = await namesWith(plugin);
    await batch(async () => {
      for (const id of [4, 5, 6]) await names.add({ id, name: 'New' });
    });
    expect([seen.rewrite.length, seen.statement.length, await count()]).toEqual([3, 1, 6]);
  });

  test('a misspelt hook is a start-up error', async () => {
    await expect(templateWith({ name: 'p', rewirte: (sql) => sql })).rejects.toThrow(/Did you mean rewrite/);
  });
});

test('a point that no plugin uses has no chain for a call to pass', () => {
  const hooks = composeHooks([{ name: 'p', results: (_statement, proceed) => proceed() }]);
  expect(Object.keys(hooks).filter((point) => hooks[point] !== undefined)).toEqual(['results']);
});
