import { expect, test } from '@jest/globals';
import { connectBare } from '../support/bare-client.js';
import { eachDatabase, track } from '../support/databases.js';
import { closeScope, openScope } from '../support/leak-check.js';
import { startTcpProxy } from '../support/tcp-proxy.js';

eachDatabase((db) => {
  test('every column type is valid DDL', async () => {
    const { id, bigId, ...others } = db.types;
    const columns = Object.entries(others).map(([name, type]) => `c_${name} ${type}`);
    await db.run(`create table a (id ${id}, ${columns})`, `create table b (id ${bigId})`);
    await db.run("insert into a (c_text) values ('x')");
    expect(await db.query('select id, c_text from a')).toStrictEqual([{ id: 1, c_text: 'x' }]);
  });
});

eachDatabase(['mysql', 'postgres'], (db) => {
  test('the proxy can lose the reply to a write that the server applied', async () => {
    await db.run('create table t (n integer)');
    const proxy = await startTcpProxy(db.url);
    const client = await connectBare(db.name, proxy.url);
    proxy.cutAfter('insert');
    await expect(client.query('insert into t values (1)')).rejects.toMatchObject({ code: 'ECONNRESET' });
    expect(await db.query('select n from t')).toEqual([{ n: 1 }]);
    await proxy.close();
  });

  test('the proxy holds a stalled request back until it resumes', async () => {
    await db.run('create table held (n integer)');
    const proxy = await startTcpProxy(db.url);
    const client = await connectBare(db.name, proxy.url);
    proxy.stall();
    const insert = client.query('insert into held values (1)');
    expect(await db.query('select n from held')).toEqual([]);
    proxy.resume();
    await insert;
    expect(await db.query('select n from held')).toEqual([{ n: 1 }]);
    await client.close();
    await proxy.close();
  });
});

test('a connection left checked out is a failure', async () => {
  openScope();
  track({ stats: () => ({ active: 1 }), close: async () => {} });
  await expect(closeScope()).rejects.toThrow('1 connection(s) left checked out');
});
