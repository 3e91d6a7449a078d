import { beforeAll, describe, expect, test } from '@jest/globals';
import { Mapper, many, one, PageRequest, Param, page, Select, SqlSessionTemplate, Statement } from 'typebatis';
import { eachDatabase } from '../support/databases.js';
import { load, mapper, problemsOf, sqlOf } from './files.js';

describe('includes', () => {
  test('cross files in any order, with properties in text, attributes and refid', async () => {
    const factory = await load(
      {
        'a.xml': mapper(
          '<select id="a">select <include refid="z.outer"><property name="t" value="${schema}.b"/><property name="f" value="id"/></include></select>',
        ),
        'z.xml': mapper(
          `<sql id="outer">\${f} from \${t} <include refid="by_\${f}"><property name="c" value="\${t}.\${f}"/></include></sql>
           <sql id="by_id"><if test="\${f} != null">where \${c} = #{\${f}} limit \${size:5}</if></sql>`,
          'z',
        ),
      },
      { variables: { schema: 'main', f: 'shadowed' } },
    );
    expect(sqlOf(factory, 'a', { id: 1 })).toBe('select id from main.b where main.b.id = ? limit 5');
  });

  test("a fragment's own include looks in the statement's namespace first, as in MyBatis", async () => {
    const factory = await load({
      'a.xml': mapper('<sql id="table">book</sql><select id="a"><include refid="z.all"/></select>'),
      'z.xml': mapper('<sql id="table">other</sql><sql id="all">select * from <include refid="table"/></sql>', 'z'),
    });
    expect(sqlOf(factory, 'a')).toBe('select * from book');
  });
});

test('databaseId picks statements and fragments, and the others are not even checked', async () => {
  const factory = await load(`
    <sql id="now" databaseId="sqlite">datetime()</sql><sql id="now">now()</sql><sql id="now" databaseId="oracle">sysdate</sql>
    <select id="a">select 'any'</select>
    <select id="a" databaseId="sqlite">select <include refid="now"/></select>
    <select id="a" databaseId="oracle" resultType="oracle.sql.ROWID"><include refid="gone"/></select>`);
  expect(sqlOf(factory, 'a')).toBe('select datetime()');
});

test('every fault of every file is in one report, with its line and the nearest name', async () => {
  const problems = await problemsOf(
    load({
      'a.xml': mapper(`
        <selct id="a"/>
        <select id="b" resultTyp="map">select 1</select>
        <select id="c" timeout="soon" statementType="PREPARD">select 1</select>
        <select id="d">select <include refid="colums"/></select>
        <sql id="columns">1</sql>
        <sql id="columns">2</sql>
        <select id="e" lang="freemarker">select <if>1</if></select>
        stray`),
      'b.xml': mapper(
        `<resultMap id="m" type="Strng">
          <result property="a"/>
          <association property="b" select="shop.b" column="x,y"/>
        </resultMap>
        <select id="x.y" resultMap="mm">select 1</select>`,
        'b',
      ),
    }),
  );
  for (const expected of [
    /^a.xml:2 <mapper> cannot hold <selct>. Did you mean select\?/,
    /^a.xml:3 .*Did you mean resultType\?/,
    /^a.xml:4 timeout of <select> is "soon"/,
    /^a.xml:4 .*Did you mean prepared\?/,
    /^a.xml:5 .*shop.colums. Did you mean columns\?/,
    /^a.xml:7 .*declared twice; first at .*a.xml:6/,
    /^a.xml:8 .*freemarker is not supported/,
    /^a.xml:8 <if> needs the attribute test/,
    /^a.xml:9 <mapper> cannot hold text/,
    /^b.xml:1 The type Strng is not known. Did you mean string\?/,
    /^b.xml:2 <result> needs the attribute column/,
    /^b.xml:3 The column "x,y"/,
    /^b.xml:5 The id x.y has a dot/,
    /^b.xml:5 .*b\.mm/,
  ]) {
    expect(problems).toContainEqual(expect.stringMatching(expected));
  }
});

test('what means nothing outside JDBC is warned about once', async () => {
  const attributes = 'resultSetType="SCROLL_INSENSITIVE" fetchSize="-2147483648" lang="XML" useCache="TRUE"';
  const { warnings } = await load(
    `<select id="a" ${attributes}>select 1</select>\n<select id="b" ${attributes}>select 2</select>`,
  );
  expect(warnings).toEqual([expect.stringContaining('resultSetType')]);
});

test('a parameterMap fills the question marks', async () => {
  const map =
    '<parameterMap id="p" type="map"><parameter property="a" jdbcType="INTEGER"/><parameter property="b"/></parameterMap>';
  const factory = await load(`${map}<select id="a" parameterMap="p">select ?, '?', ?</select>`);
  expect(factory.render('a', { a: 1, b: 'x' })).toEqual({ sql: "select ?, '?', ?", values: [1, 'x'] });
  expect(await problemsOf(load(`${map}<select id="a" parameterMap="p">select ?</select>`))).toEqual([
    expect.stringContaining('has 2 parameters'),
  ]);
});

test('a Java parameterType restricts nothing', async () => {
  const factory = await load(
    '<select id="a" parameterType="java.lang.Long">select <foreach collection="list" item="x" separator=",">#{x}</foreach></select>',
  );
  expect(factory.render('a', ['x', 1.5]).values).toEqual(['x', 1.5]);
});

test('timeout is in seconds, and tags reach plugins', async () => {
  const seen = [];
  const spy = {
    name: 'spy',
    statement(call, proceed) {
      seen.push([call.timeout, call.statement.tags]);
      return proceed();
    },
  };
  const factory = await load('<select id="a" timeout="3" tags="x, y">select 1</select>', { plugins: [spy] });
  await new SqlSessionTemplate(factory).selectList('a');
  expect(seen).toEqual([[3000, ['x', 'y']]]);
});

class Author {
  id = 0;
  name = '';
  declare books;
}
class Book {
  id = 0;
  title = '';
}
class Novel extends Book {}
class Pair {
  constructor(
    readonly left,
    readonly right,
  ) {}
}

@Mapper({ namespace: 'com.acme.BookMapper' })
class BookMapper {
  @Statement()
  byId(@Param('id') id) {
    return one(Book);
  }

  @Statement()
  paged(request) {
    return page(Book);
  }

  @Select(
    '<script>select <include refid="columns"/> from book <where><if test="id gt 0">id > #{id}</if></where> order by id</script>',
  )
  after(@Param('id') id) {
    return many(Book);
  }

  @Select('select id, name from author where id = #{id}')
  author(@Param('id') id) {
    return one(Author);
  }
}

const FILES = {
  'authors.xml': mapper(
    `<resultMap id="base" type="com.acme.Author"><id property="id" column="id"/><result property="name" column="name"/></resultMap>
    <resultMap id="joined" type="Author" extends="base">
      <collection property="books" ofType="Book" javaType="java.util.ArrayList" columnPrefix="b_" notNullColumn="id">
        <id property="id" column="id"/><result property="title" column="title"/>
        <discriminator column="kind" javaType="int"><case value="1" resultType="Novel"/></discriminator>
      </collection>
    </resultMap>
    <resultMap id="batched" type="Author" extends="base">
      <collection property="books" column="id" select="booksOf" foreignColumn="author_id"/>
    </resultMap>
    <resultMap id="pair" type="Pair">
      <constructor><idArg column="id" javaType="string"/><arg resultMap="base" javaType="Author"/></constructor>
    </resultMap>
    <resultMap id="title" type="Book"><id property="id" column="id"/><result property="title" column="title"/></resultMap>
    <select id="joined" resultMap="joined">
      select a.*, b.id b_id, b.title b_title, b.kind b_kind from author a left join book b on b.author_id = a.id order by a.id, b.id
    </select>
    <select id="batched" resultMap="batched">select * from author order by id</select>
    <select id="booksOf" resultMap="title">select id, title, author_id from book where author_id in (#{list}) order by id</select>
    <select id="pair" resultMap="pair">select * from author where id = 1</select>
    <select id="all" resultType="map" maxRows="1">select * from author</select>`,
    'authors',
  ),
  'books.xml': mapper(
    `<sql id="columns">id, title</sql>
    <resultMap id="withAuthor" type="Book">
      <association property="author" column="{id=author_id}" select="author"/>
    </resultMap>
    <select id="byId" resultType="com.acme.Book">select <include refid="columns"/> from book where id = #{id}</select>
    <select id="withAuthor" resultMap="withAuthor">select id, title, author_id from book where id = #{id}</select>
    <select id="paged" resultType="Book" count="total" sortable="title, key=coalesce(id, 0)">select id, title from book</select>
    <select id="total" resultType="long">select 42</select>
    <select id="all" resultType="map">select * from book</select>
    <insert id="add" parameterType="Book">
      insert into book (id, title)
      <selectKey keyProperty="id" resultType="int" order="BEFORE" databaseId="oracle">select s.nextval from dual</selectKey>
      <selectKey keyProperty="id" resultType="int" order="BEFORE">select max(id) + 1 from book</selectKey>
      values (#{id}, #{title});
    </insert>
    <update id="touch" allowEmptyWhere="true">update author set name = name <where><if test="id != null">id = #{id}</if></where></update>
    <delete id="remove">delete from book <where><if test="id != null">id = #{id}</if></where></delete>`,
    'com.acme.BookMapper',
  ),
};

eachDatabase((db) => {
  let template: SqlSessionTemplate;
  const [ann, bob] = [
    { id: 1, name: 'Ann' },
    { id: 2, name: 'Bob' },
  ];
  const [emma, odes] = [
    { id: 1, title: 'Emma' },
    { id: 2, title: 'Odes' },
  ];

  beforeAll(async () => {
    await db.run(
      'create table author (id integer primary key, name varchar(20))',
      'create table book (id integer primary key, title varchar(20), author_id integer, kind integer)',
      "insert into author values (1, 'Ann'), (2, 'Bob')",
      "insert into book values (1, 'Emma', 1, 1), (2, 'Odes', 1, 2)",
    );
    const options = { dataSource: db.dataSource(), mappers: [BookMapper], typeAliases: [Author, Book, Novel, Pair] };
    template = new SqlSessionTemplate(await load(FILES, options));
  });

  test('a statement is callable by full id, by short id and through @Statement()', async () => {
    expect(await template.selectOne('com.acme.BookMapper.byId', 1)).toEqual(emma);
    expect(await template.selectOne('byId', 1)).toBeInstanceOf(Book);
    expect(await template.getMapper(BookMapper).byId(2)).toEqual(odes);
    await expect(template.selectList('all')).rejects.toThrow(/authors\.all/);
  });

  test('XML and decorators share a namespace in both directions', async () => {
    expect(await template.getMapper(BookMapper).after(1)).toEqual([odes]);
    expect(await template.selectOne('withAuthor', 1)).toMatchObject({ ...emma, author: ann });
  });

  test('joined rows fold through extends, a prefix and a discriminator written in place', async () => {
    const authors = await template.selectList<Author>('joined');
    expect(authors).toEqual([
      { ...ann, books: [emma, odes] },
      { ...bob, books: [] },
    ]);
    expect(authors[0].books.map((book) => book.constructor)).toEqual([Novel, Book]);
  });

  test('select with foreignColumn loads all parents at once', async () => {
    expect(await template.selectList('batched')).toMatchObject([
      { ...ann, books: [emma, odes] },
      { ...bob, books: [] },
    ]);
  });

  test('constructor arguments may be columns or result maps', async () => {
    expect(await template.selectOne('pair')).toMatchObject({ left: '1', right: ann });
  });

  test('selectKey works from the middle of the text', async () => {
    const book = { id: 0, title: 'New' };
    await template.insert('add', book);
    expect(book.id).toBe(3);
    expect(await template.delete('remove', book)).toBe(1);
  });

  test('allowEmptyWhere, maxRows, count and sortable are attributes', async () => {
    expect(await template.update('touch', {})).toBe(2);
    await expect(template.delete('remove', {})).rejects.toThrow(/allowEmptyWhere/);
    await expect(template.selectList('authors.all')).rejects.toThrow(/maxRows/);
    const found = await template.getMapper(BookMapper).paged(new PageRequest(1, 1, { sort: 'key desc' }));
    expect([found.items, found.total]).toEqual([[odes], 42]);
  });

  test('cache and cache-ref share a cache that a write clears', async () => {
    const files = {
      'a.xml': mapper(
        `<cache-ref namespace="z"/><select id="name" resultType="string">select name from author where id = 2</select>`,
        'a',
      ),
      'z.xml': mapper(
        `<cache eviction="FIFO" size="8" flushInterval="60000" readOnly="TRUE"/><update id="flush">update book set kind = kind</update>`,
        'z',
      ),
    };
    const cached = new SqlSessionTemplate(await load(files, { dataSource: db.dataSource() }));
    expect(await cached.selectOne('name')).toBe('Bob');
    await db.run("update author set name = 'Rob' where id = 2");
    expect(await cached.selectOne('name')).toBe('Bob');
    await cached.update('flush');
    expect(await cached.selectOne('name')).toBe('Rob');
  });
});

test('the type of a cache is a store class, built with its properties', async () => {
  const entries = new Map();
  class MapCache {
    constructor(readonly properties) {}
    get = (key) => entries.get(this.properties.prefix + key);
    set = (key, text) => entries.set(this.properties.prefix + key, text);
  }
  const body = `<cache type="com.acme.MapCache"><property name="prefix" value="shop:"/></cache>
    <select id="a" resultType="string">select 'fresh' as word</select>`;
  const template = new SqlSessionTemplate(await load(body, { typeAliases: [MapCache] }));
  await template.selectOne('a');
  const [[key, text]] = entries;
  entries.set(key, text.replace('fresh', 'stored'));
  expect([key, await template.selectOne('a')]).toEqual([expect.stringMatching(/^shop:/), 'stored']);
  expect(await problemsOf(load(body))).toEqual([expect.stringContaining('The class com.acme.MapCache is not known')]);
});
