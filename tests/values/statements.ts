import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { affected, createSqlSessionFactory, Mapper, many, Param, Select, SqlSessionTemplate, Update } from 'typebatis';

/** A mapper class whose one method, `run`, is this statement. */
function mapperOf(decorator, shape, parameterType?) {
  class Probe {
    run(_parameter) {
      return shape();
    }
  }
  if (parameterType) Param({ type: parameterType })(Probe.prototype, 'run', 0);
  const descriptor = Object.getOwnPropertyDescriptor(Probe.prototype, 'run');
  Object.defineProperty(Probe.prototype, 'run', decorator(Probe.prototype, 'run', descriptor) ?? descriptor);
  Mapper()(Probe);
  return Probe;
}

/** Runs single statements, each through a factory of its own. `source` gives the data source. */
export function statements(source) {
  async function open({ xml = undefined, ...options }) {
    const folder = xml && mkdtempSync(join(tmpdir(), 'typebatis-results-'));
    try {
      if (folder) writeFileSync(join(folder, 'x.xml'), `<mapper namespace="x">${xml}</mapper>`);
      const mapperLocations = folder ? [join(folder, 'x.xml')] : [];
      return new SqlSessionTemplate(
        await createSqlSessionFactory({ dataSource: source(), mapperLocations, ...options }),
      );
    } finally {
      if (folder) rmSync(folder, { recursive: true });
    }
  }
  const run = async (type, parameter, options) =>
    (await open({ mappers: [type], ...options })).getMapper(type).run(parameter);
  return {
    open,
    read: (sql, type?, { parameter = undefined, shape = many, ...options } = {}) =>
      run(
        mapperOf(Select(sql), () => (type ? shape(type) : shape())),
        parameter,
        options,
      ),
    write: (sql, parameter, { type = undefined, ...options } = {}) =>
      run(mapperOf(Update(sql), affected, type), parameter, options),
  };
}

/** The same, on one data source that lives as long as the describe block. */
export function statementsOn(db, beforeAll) {
  let dataSource = null;
  beforeAll(() => {
    dataSource = db.dataSource();
  });
  return statements(() => dataSource);
}

export async function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error('The call should have failed.')),
    (error) => error,
  );
}
