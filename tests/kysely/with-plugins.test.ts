import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { batch, CacheNamespace, Column, Mapper, PageRequest, UniqueViolationError } from 'typebatis';
import { BaseMapper, createKysely, Id, Table, Version } from 'typebatis/kysely';
import { multiTenancy, renameTables } from 'typebatis/plugins';
import { open } from '../mapper/library.js';
import { eachDatabase } from '../support/databases.js';

class Versioned {
  @Id() @Column('pk') id = 0n;
  @Version() version = 0;
}

@Table('event')
class Event extends Versioned {
  code = '';
}

@Mapper()
@CacheNamespace()
class Events extends BaseMapper(Event) {}

const SHARDS = ['event_1', 'event_2'];

eachDatabase((db) => {
  const columns = `pk ${db.types.id}, tenant_id integer not null, version integer, code varchar(9)`;
  beforeEach(() => db.run(...SHARDS.map((name) => `create table ${name} (${columns})`)));
  afterEach(() => db.run(...SHARDS.map((name) => `drop table ${name}`)));

  async function start(renameFirst = false) {
    const current = { tenant: 1, shard: 'event_1' };
    const plugins = [multiTenancy({ tenant: () => current.tenant }), renameTables({ event: () => current.shard })];
    return { current, ...(await open(db, Events, { plugins: renameFirst ? plugins.reverse() : plugins })) };
  }

  test.each([false, true])('cached pages keep to their tenant and shard (renamed first: %s)', async (renameFirst) => {
    const { current, mapper, factory } = await start(renameFirst);
    const events = ['a', 'b', 'c'].map((code) => Object.assign(new Event(), { code }));
    await mapper.insertMany(events);
    await mapper.update(Object.assign(events[2], { code: 'd' }));
    expect(events.map(({ id }) => id)).toEqual([1n, 2n, 3n]);
    const read = async (tenant, shard) => {
      Object.assign(current, { tenant, shard });
      const { total, items } = await mapper.findPage('all', new PageRequest(1, 2, { sort: 'code desc' }));
      return [total, ...items.map(({ code }) => code)];
    };
    expect([await read(1, 'event_1'), await read(2, 'event_1'), await read(1, 'event_2')]).toEqual([
      [3, 'd', 'b'],
      [0],
      [0],
    ]);
    current.shard = 'event_1';
    await createKysely(factory).deleteFrom('event').where('event.code', '=', 'd').execute();
    expect(await read(1, 'event_1')).toEqual([2, 'b', 'a']);
  });

  if (db.name !== 'mysql') {
    test("an upsert that meets another tenant's row fails instead of losing the write, in a batch too", async () => {
      const { current, mapper } = await start();
      await mapper.insert({ id: 1n, code: 'mine' });
      current.tenant = 2;
      const upsert = () => mapper.upsert({ id: 1n, code: 'theirs' });
      await expect(upsert()).rejects.toThrow(UniqueViolationError);
      await expect(batch(upsert)).rejects.toThrow(UniqueViolationError);
      expect(await db.query('select code from event_1')).toEqual([{ code: 'mine' }]);
    });
  }
});
