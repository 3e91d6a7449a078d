import { afterEach, beforeEach } from '@jest/globals';
import {
  affected,
  CacheNamespace,
  createSqlSessionFactory,
  Insert,
  Mapper,
  many,
  Options,
  one,
  Param,
  Select,
  SqlSessionTemplate,
  Update,
} from 'typebatis';

const factories = new Set<{ close(): Promise<void> }>();
afterEach(async () => {
  for (const factory of factories) await factory.close();
  factories.clear();
});

/** Gives each test two authors with a book each, and an empty log. */
export function withShopTables(db) {
  beforeEach(() =>
    db.run(
      ...['author', 'book', 'log'].map((table) => `drop table if exists ${table}`),
      'create table author (id int primary key, name varchar(50))',
      'create table book (id int primary key, title varchar(50), author_id int)',
      'create table log (line varchar(50))',
      "insert into author values (1, 'Austen'), (2, 'Stoker')",
      "insert into book values (1, 'Emma', 1), (2, 'Dracula', 2)",
    ),
  );
}

function bookMapper(cache) {
  @Mapper({ namespace: 'books' })
  class Books {
    @Select('select title from book where id = #{id}')
    title(@Param('id') id: number, signal?: AbortSignal) {
      return one(String);
    }

    @Select('select id, title from book order by id')
    all() {
      return many<{ id: number; title: string }>();
    }

    @Select('select a.name from book b join author a on a.id = b.author_id where b.id = #{id}')
    authorOf(@Param('id') id: number) {
      return one(String);
    }

    @Select('select title from book where id = #{id} and 1 = 1')
    @Options({ useCache: false })
    uncached(@Param('id') id: number) {
      return one(String);
    }

    @Update('update book set title = #{title} where id = #{id}')
    retitle(@Param('id') id: number, @Param('title') title: string) {
      return affected();
    }

    @Insert("insert into book values (#{id}, 'New', 1)")
    add(@Param('id') id: number) {
      return affected();
    }

    @Insert("insert into log values ('books')")
    log() {
      return affected();
    }
  }
  if (cache) CacheNamespace(cache)(Books);
  return Books;
}

@Mapper({ namespace: 'authors' })
class Authors {
  @Update('update author set name = #{name} where id = #{id}')
  rename(@Param('id') id: number, @Param('name') name: string) {
    return affected();
  }

  @Insert("insert into log values ('authors')")
  log() {
    return affected();
  }
}

/** A factory whose `books` namespace has this cache (none for `false`), and that counts and can pause its SQL. */
export async function openShop(dataSource, cache: object | false = {}, options: Record<string, never[] | object> = {}) {
  const Books = bookMapper(cache);
  const warnings: string[] = [];
  let selects = 0;
  let pause: { when: string; wait(): Promise<void> } | undefined;

  async function pauseIf(when) {
    const current = pause;
    if (current?.when !== when) return;
    pause = undefined;
    await current.wait();
  }

  const watcher = {
    name: 'watcher',
    async statement(call, proceed) {
      if (call.statement.kind === 'select') selects++;
      await pauseIf('before');
      const outcome = await proceed();
      await pauseIf('after');
      return outcome;
    },
  };
  const factory = await createSqlSessionFactory({
    dataSource,
    logger: { debug() {}, warn: (_fields, message) => void warnings.push(message) },
    ...options,
    mappers: [Books, Authors, ...((options.mappers as never[]) ?? [])],
    plugins: [...((options.plugins as never[]) ?? []), watcher],
  });
  factories.add(factory);
  const template = new SqlSessionTemplate(factory);

  return {
    factory,
    template,
    warnings,
    Books,
    books: template.getMapper(Books),
    authors: template.getMapper(Authors),
    /** How many selects the work sends to the database. */
    async queries(work: () => Promise<unknown>) {
      const before = selects;
      await work();
      return selects - before;
    },
    /** Stops the next statement before or after the database runs it. `resume` with an error fails it. */
    pauseNext(when: 'before' | 'after') {
      let resume: (error?: Error) => void = () => {};
      const reached = new Promise<void>((arrive) => {
        pause = {
          when,
          wait: () =>
            new Promise<void>((resolve, reject) => {
              resume = (error) => (error ? reject(error) : resolve());
              arrive();
            }),
        };
      });
      return { reached, resume: (error?: Error) => resume(error) };
    },
  };
}

/** Repeats a check until it passes, for what a server does in its own time. */
export async function eventually(check: () => Promise<unknown>) {
  for (const deadline = Date.now() + 20_000; ; await new Promise((resolve) => setTimeout(resolve, 25))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
