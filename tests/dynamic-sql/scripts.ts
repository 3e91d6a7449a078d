import { createSqlSessionFactory, Mapper, many, Param, Select } from 'typebatis';
import { mysql } from 'typebatis/mysql';
import { postgres } from 'typebatis/postgres';
import { sqlite } from 'typebatis/sqlite';

/** Data sources that are never connected to. */
export const OFFLINE = {
  mysql: () => mysql('mysql://app@127.0.0.1/unused'),
  postgres: () => postgres('postgres://app@127.0.0.1/unused'),
  sqlite: () => sqlite(':memory:'),
};

type FactoryOptions = Partial<Parameters<typeof createSqlSessionFactory>[0]>;
type Options = FactoryOptions & { dialect?: keyof typeof OFFLINE; param?: object };

/** Compiles one script, and gives a function that renders it with single spaces. `param` declares its argument. */
export async function compile(script: string, { dialect = 'mysql', param = {}, ...options }: Options = {}) {
  @Mapper({ namespace: 'Books' })
  class Books {
    @Select(`<script>${script}</script>`)
    find(@Param(param) _parameter: unknown) {
      return many();
    }
  }
  const factory = await createSqlSessionFactory({ dataSource: OFFLINE[dialect](), mappers: [Books], ...options });
  return (parameter?: unknown) => {
    const { sql, values } = factory.render('Books.find', parameter);
    return { sql: sql.replace(/[^\S\n]+/g, ' '), values };
  };
}

export async function render(script: string, parameter?: unknown, options?: Options) {
  return (await compile(script, options))(parameter);
}

export async function sqlOf(script: string, parameter?: unknown, options?: Options) {
  return (await render(script, parameter, options)).sql;
}
