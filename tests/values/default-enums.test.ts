import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { Column, enumHandler, SqlSessionTemplate } from 'typebatis';
import { sqlite } from 'typebatis/sqlite';
import { folderOf, load, mapper, problemsOf, start } from '../xml/files.js';

enum Status {
  Open = 100,
  Paid = 200,
}

class Level {
  static readonly LOW = new Level(10);
  static readonly HIGH = new Level(20);
  constructor(readonly code: number) {}
}

class Ticket {
  @Column({ type: Status }) status = Status.Paid;
  level = Level.HIGH;
  @Column({ typeHandler: enumHandler('code', Status) }) previous = Status.Paid;
}

const nameIn = (type, value) => Object.keys(type).find((name) => type[name] === value);

class StarHandler {
  toDatabase(value, { type }) {
    return `*${nameIn(type, value)}`;
  }
  fromDatabase(value, { type }) {
    return type[value.slice(1)];
  }
}

const STATEMENTS = mapper(`
  <select id="echo" resultType="Ticket">select #{status} status, #{level} level, #{previous} previous</select>
  <select id="lone" parameterType="Status">select #{status}</select>`);

function configured(handler?, settings = {}) {
  const setting = handler ? `<settings><setting name="defaultEnumTypeHandler" value="${handler}"/></settings>` : '';
  const folder = folderOf({ 'config.xml': `<configuration>${setting}</configuration>`, 'shop.xml': STATEMENTS });
  return start({
    dataSource: sqlite(),
    configLocation: join(folder, 'config.xml'),
    mapperLocations: join(folder, 'shop.xml'),
    typeAliases: { Status, Ticket, StarHandler },
    settings,
  });
}

test.each([
  [undefined, {}, ['Paid', 'HIGH']],
  [undefined, { defaultEnumHandler: 'code' }, [200, 20]],
  ['org.apache.ibatis.type.EnumTypeHandler', {}, ['Paid', 'HIGH']],
  ['org.apache.ibatis.type.EnumOrdinalTypeHandler', {}, [1, 1]],
  ['com.baomidou.mybatisplus.core.handlers.MybatisEnumTypeHandler', {}, [200, 20]],
  ['com.acme.StarHandler', {}, ['*Paid', '*HIGH']],
])('a config file with the default enum handler %s and %j stores %j', async (handler, settings, stored) => {
  const factory = await configured(handler, settings);
  expect(factory.warnings).toEqual([]);
  expect(factory.render('echo', new Ticket()).values).toEqual([...stored, 200]);
  expect(factory.render('lone', Status.Paid).values).toEqual([stored[0]]);
  const ticket = Object.assign(new Ticket(), { status: Status.Open, level: Level.LOW });
  expect(await new SqlSessionTemplate(factory).selectOne('echo', ticket)).toEqual(ticket);
});

test('a default enum handler that is none stops start-up', async () => {
  expect(await problemsOf(configured('com.acme.Missing'))).toEqual([
    expect.stringMatching(/^config.xml:1 .*com.acme.Missing is not known/),
  ]);
  await expect(load('', { settings: { defaultEnumHandler: 'names' } })).rejects.toThrow(/'name', 'ordinal' or a/);
});
