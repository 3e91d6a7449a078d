import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { Column, enumHandler, jsonHandler, MappedJdbcTypes, MappedTypes, resultMap } from 'typebatis';
import * as z from 'zod';
import { eachDatabase } from '../support/databases.js';
import { failureOf, statementsOn } from './statements.js';

enum Status {
  Open = 100,
  Paid = 200,
  Shipped = 300,
}
enum Size {
  Small = 's',
  Large = 'l',
}

class Level {
  static readonly LOW = new Level(10);
  static readonly HIGH = new Level(20);
  constructor(readonly code: number) {}
}

class Person {
  name = '';
  born = new Date(0);
  greet() {
    return `Hello, ${this.name}`;
  }
}
const ada = Object.assign(new Person(), { name: 'Ada', born: new Date('1815-12-10T00:00:00Z') });

class Money {
  constructor(readonly cents: number) {}
}

@MappedTypes(Money)
class MoneyHandler {
  toDatabase(money) {
    return money.cents;
  }
  fromDatabase(cents) {
    return new Money(Number(cents));
  }
}

class LabelHandler {
  toDatabase(label) {
    return ['gold', 'silver'].indexOf(label) + 1;
  }
  fromDatabase(code) {
    return ['gold', 'silver'][code - 1];
  }
}

eachDatabase((db) => {
  const { read, write, open } = statementsOn(db, beforeAll);
  const stored = async (column) => (await read(`select ${column} from h`))[0][column];

  /** Writes an entity's one property to a column, and reads it back through the same class. */
  async function roundTrip(column, value, columnOptions, options?) {
    class Entity {
      @Column({ name: column, ...columnOptions }) value = undefined;
    }
    await db.run('delete from h');
    await write(`insert into h (${column}) values (#{value})`, Object.assign(new Entity(), { value }), options);
    return (await read(`select ${column} from h`, Entity, options))[0].value;
  }

  beforeAll(() =>
    db.run(`create table h (n integer, word varchar(200), doc ${db.types.json}, bytes ${db.types.binary},
      uid ${db.name === 'postgres' ? 'uuid' : 'char(36)'})`),
  );
  beforeEach(() => db.run('delete from h'));

  test.each(['doc', 'word'])(
    'a Person, a list of them and a checked value are stored as JSON in %s',
    async (column) => {
      expect(await roundTrip(column, ada, { type: Person })).toStrictEqual(ada);
      expect((await roundTrip(column, ada, { typeHandler: jsonHandler(Person) })).greet()).toBe('Hello, Ada');
      expect(await roundTrip(column, [ada, ada], { typeHandler: jsonHandler([Person]) })).toStrictEqual([ada, ada]);
      expect(await roundTrip(column, '123', { typeHandler: jsonHandler() })).toBe('123');
      await write(`update h set ${column} = #{person}`, ada, { typeHandlers: [jsonHandler(Person)] });
      expect(await read(`select ${column} from h`, Person, { typeHandlers: [jsonHandler(Person)] })).toStrictEqual([
        ada,
      ]);
    },
  );

  test('JSON is checked by a schema, and must have the declared form', async () => {
    const type = z.object({ tags: z.array(z.string()).min(1) });
    expect(await roundTrip('doc', { tags: ['a'] }, { type })).toEqual({ tags: ['a'] });
    await expect(roundTrip('doc', { tags: [] }, { type })).rejects.toThrow(
      /Column doc, for Entity\.value.*tags: Too small/,
    );
    await expect(roundTrip('doc', [1], { type: Person })).rejects.toThrow(/not an object \(Person\)/);
    expect(await roundTrip('doc', [], { type: 'list' })).toEqual([]);
    expect(await roundTrip('doc', new Set([1]), { type: Set })).toEqual(new Set([1]));
  });

  test.each([
    ['a numeric enum by code', 'n', Status.Paid, { type: Status }, 200],
    ['a numeric enum by name', 'word', Status.Paid, { typeHandler: enumHandler('name', Status) }, 'Paid'],
    ['a numeric enum by ordinal', 'n', Status.Open, { type: Status, typeHandler: enumHandler('ordinal') }, 0],
    ['a string enum by code', 'word', Size.Large, { type: Size }, 'l'],
    ['a zod enum', 'word', Size.Large, { type: z.enum(Size) }, 'l'],
    ['a class by code', 'n', Level.HIGH, { type: Level }, 20],
    ['a class by name', 'word', Level.HIGH, { typeHandler: enumHandler('name', Level) }, 'HIGH'],
    ['a class by ordinal', 'n', Level.HIGH, { type: Level, typeHandler: enumHandler('ordinal') }, 1],
  ])('%s round-trips', async (_, column, value, options, cell) => {
    expect(await roundTrip(column, value, options)).toBe(value);
    expect(await stored(column)).toBe(cell);
  });

  test('an unknown code names statement, column and property, and is not written', async () => {
    class Order {
      @Column({ name: 'n', type: Status }) status = Status.Open;
    }
    await db.run('insert into h (n) values (456)');
    const { message } = await failureOf(read('select n from h', Order));
    expect(message).toMatch(
      /^Probe\.run: Column n, for Order\.status, holds an unknown enum code; known are 100, 200, 300/,
    );
    expect(message).not.toContain('456');
    await expect(write('update h set n = #{status}', { status: 7 }, { type: Order })).rejects.toThrow(
      /#\{status\} is not a constant/,
    );
  });

  test('a handler on one string property leaves other strings alone, for instances and plain objects', async () => {
    class Medal {
      @Column({ name: 'n', typeHandler: LabelHandler }) label = '';
      word = '';
    }
    const insert = 'insert into h (n, word) values (#{label}, #{word})';
    await write(insert, Object.assign(new Medal(), { label: 'gold', word: 'gold' }));
    await write(insert, { label: 'silver', word: 'silver' }, { type: Medal });
    await write(insert, { label: null, word: 'none' }, { type: Medal });
    expect(await read('select n, word from h order by word')).toEqual([
      { n: 1, word: 'gold' },
      { n: null, word: 'none' },
      { n: 2, word: 'silver' },
    ]);
    expect((await read('select * from h order by word', Medal)).map(({ label }) => label)).toEqual([
      'gold',
      null,
      'silver',
    ]);
  });

  test('a registered class is one value: as an argument, a property, a subclass and a row', async () => {
    const options = { typeHandlers: [MoneyHandler] };
    class Euros extends Money {}
    await write('insert into h (n) values (#{anyName})', new Euros(5), options);
    expect(await read('select n from h', Money, options)).toStrictEqual([new Money(5)]);
    expect(
      (
        await read(
          'select n from h',
          class {
            n = new Money(0);
          },
          options,
        )
      )[0].n,
    ).toStrictEqual(new Money(5));
    expect(await read('select n from h', z.object({ n: z.instanceof(Money) }), options)).toEqual([{ n: new Money(5) }]);
  });

  test('handlers are found among the exports of a module, and an instance stands for its class', async () => {
    class Scaled {
      constructor(readonly factor) {}
      toDatabase(value) {
        return value * this.factor;
      }
      fromDatabase(value) {
        return value / this.factor;
      }
    }
    const typeHandlers = [{ MoneyHandler, Money, unrelated: 1 }, new Scaled(100)];
    expect(await roundTrip('n', new Money(7), { type: Money }, { typeHandlers })).toStrictEqual(new Money(7));
    expect(await roundTrip('n', 2, { typeHandler: Scaled }, { typeHandlers })).toBe(2);
    expect(await stored('n')).toBe(200);
  });

  test('the most specific handler wins, and a generic one is told its target', async () => {
    const tagging = (tag) => ({ toDatabase: () => tag, fromDatabase: (_, { type }) => `${tag} ${type.name}` });
    class Base {}
    class Derived extends Base {}
    class Row {
      @Column({ type: Derived }) word = null;
    }
    class Named {
      @Column({ type: Derived, typeHandler: tagging('column') }) word = null;
    }
    const ladder = [
      { handler: tagging('jdbc'), jdbcTypes: ['VARCHAR'] },
      { handler: tagging('base'), types: [Base] },
      { handler: tagging('class'), types: [Derived] },
      { handler: tagging('both'), types: [Derived], jdbcTypes: ['varchar'] },
    ];
    await db.run("insert into h (word) values ('x')");
    const word = async (type, count) =>
      (await read('select word from h', type, { typeHandlers: ladder.slice(0, count) }))[0].word;
    const mapped = resultMap(Named, { result: { word: { column: 'word', typeHandler: tagging('map') } } });
    const words = [
      await word(Row, 1),
      await word(Row, 2),
      await word(Row, 3),
      await word(Row, 4),
      await word(Named, 4),
      await word(mapped, 4),
    ];
    expect(words).toEqual(['jdbc', 'base', 'class', 'both', 'column', 'map'].map((tag) => `${tag} Derived`));
    await write('update h set word = #{v,jdbcType=VARCHAR}', new Derived(), { typeHandlers: ladder });
    expect(await stored('word')).toBe('both');
    await write('update h set word = #{v}', new Derived(), { typeHandlers: ladder });
    expect(await stored('word')).toBe('class');
  });

  test('a handler for strings of one JDBC type leaves the others alone', async () => {
    @MappedTypes(String)
    @MappedJdbcTypes('CLOB')
    class Shouting {
      toDatabase = (text) => text.toUpperCase();
      fromDatabase = String;
    }
    await write(
      'insert into h (word) values (#{a,jdbcType=CLOB}), (#{b})',
      { a: 'a', b: 'b' },
      { typeHandlers: [Shouting] },
    );
    expect(await read('select word from h order by word', String)).toEqual(['A', 'b']);
  });

  test('a UUID is the same text from its own column and from 16 bytes', async () => {
    const id = '0f8fad5b-d9cb-469f-a165-70867728950e';
    expect(await roundTrip('uid', id.toUpperCase(), { type: 'uuid' })).toBe(id);
    expect(await roundTrip('bytes', id, { type: 'uuid', jdbcType: 'BINARY' })).toBe(id);
    expect(await stored('bytes')).toHaveLength(16);
    await expect(roundTrip('uid', 'nonsense', { type: 'uuid' })).rejects.toThrow(/is not a UUID/);
  });

  test("MyBatis's handlers and the user's own work by name in XML", async () => {
    const template = await open({
      typeAliases: { Status },
      typeHandlers: [LabelHandler],
      xml: `
        <insert id="add">insert into h (n, word) values (#{label,typeHandler=com.acme.LabelHandler},
          #{status,javaType=Status,typeHandler=org.apache.ibatis.type.EnumTypeHandler})</insert>
        <resultMap id="m" type="map">
          <result property="label" column="n" typeHandler="LabelHandler"/>
          <result property="text" column="n" typeHandler="org.apache.ibatis.type.StringTypeHandler"/>
          <result property="ordinal" column="n" javaType="Status" typeHandler="org.apache.ibatis.type.EnumOrdinalTypeHandler"/>
          <result property="status" column="word" javaType="Status" typeHandler="org.apache.ibatis.type.EnumTypeHandler"/>
        </resultMap>
        <select id="get" resultMap="m">select n, word from h</select>`,
    });
    await template.insert('x.add', { label: 'silver', status: Status.Paid });
    expect(await template.selectOne('x.get')).toEqual({
      label: 'silver',
      text: '2',
      ordinal: Status.Shipped,
      status: Status.Paid,
    });
  });

  test('a handler that throws is the cause of an error that says where', async () => {
    const cause = new Error('no');
    const fail = () => {
      throw cause;
    };
    await expect(roundTrip('n', 1, { typeHandler: { toDatabase: fail, fromDatabase: fail } })).rejects.toMatchObject({
      code: 'BINDING',
      cause,
      message: expect.stringContaining('#{value}'),
    });
    await expect(roundTrip('n', 1, { typeHandler: { toDatabase: Number, fromDatabase: fail } })).rejects.toMatchObject({
      code: 'MAPPING',
      cause,
      message: expect.stringContaining('Column n, for Entity.value'),
    });
  });

  if (db.name === 'sqlite') {
    test('faulty registrations stop start-up', async () => {
      const rival = { handler: LabelHandler, types: [Money] };
      await expect(open({ typeHandlers: [MoneyHandler, rival] })).rejects.toThrow(
        /MoneyHandler and LabelHandler are both registered for Money/,
      );
      await expect(open({ typeHandlers: [{ ...rival, jdbcTypes: ['INTEGR'] }] })).rejects.toThrow(
        /Did you mean INTEGER/,
      );
      class Row {
        @Column({ typeHandler: enumHandler('name') }) n = 0;
      }
      await expect(read('select n from h', Row)).rejects.toMatchObject({
        code: 'CONFIGURATION',
        message: expect.stringContaining('no enum'),
      });
      expect(() => Column({ nme: 'n' })(Row.prototype, 'n')).toThrow(/Did you mean name/);
    });
  }

  if (db.name === 'postgres') {
    test('an undeclared list is an array, which a JSON column refuses even when it is empty', async () => {
      await db.run('create table e (tags text[], doc jsonb)');
      for (const doc of [[], [1], [[]]]) {
        await expect(write('insert into e (doc) values (#{doc})', { doc })).rejects.toThrow(/pass json\(value\)/);
      }
      await write('insert into e (tags) values (#{tags})', { tags: [] });
      expect(await read('select * from e')).toEqual([{ tags: [], doc: null }]);
    });

    test('arrays travel in both directions, with typed elements', async () => {
      await db.run('create table a (tags text[], grid bigint[], times timestamptz[])');
      class Row {
        @Column({ jdbcType: 'ARRAY' }) tags = [];
      }
      const row = {
        tags: ['a,"b"', null, ''],
        grid: [
          [1, 2],
          [3, 4],
        ],
        times: [new Date(1000)],
      };
      await write('insert into a values (#{tags}, #{grid}, #{times})', row, { type: Row });
      expect(await read('select * from a where 4 = any(#{ids})', Row, { parameter: { ids: [4] } })).toEqual([row]);
      expect(await read('select grid[1:1] as g from a', z.object({ g: z.array(z.array(z.bigint())) }))).toEqual([
        { g: [[1n, 2n]] },
      ]);
      await expect(read('select array[9007199254740993] as big')).rejects.toThrow(/Column big.*past 2\^53/);
    });
  }
});
