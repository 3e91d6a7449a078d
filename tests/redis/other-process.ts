import { once } from 'node:events';
import { affected, createSqlSessionFactory, Mapper, SqlSessionTemplate, Update } from 'typebatis';
import { mysql } from 'typebatis/mysql';
import { redisStore } from 'typebatis/redis';
import { runHistory } from '../cache/history.js';
import { FAULTS } from './faulty-stores.js';

const { task, databaseUrl, target, storeOptions, fault = 'none', ...history } = JSON.parse(process.argv[2]);
const dataSource = mysql(databaseUrl);
const store = FAULTS[fault](redisStore(target, storeOptions));

@Mapper()
class Writer {
  @Update("update book set title = 'Last words' where id = 1")
  write() {
    return affected();
  }
}

if (task === 'history') {
  process.send?.('ready');
  const result = await runHistory({ dataSource, store, ...history, until: once(process, 'message') });
  // Nothing calls exit: the process must end because its factory has closed.
  process.send?.(result, () => process.disconnect());
} else {
  const die = {
    name: 'die after the commit',
    statement: (_call, proceed) => proceed().finally(() => process.kill(process.pid, 'SIGKILL')),
  };
  const factory = await createSqlSessionFactory({ dataSource, mappers: [Writer], cache: { store }, plugins: [die] });
  await new SqlSessionTemplate(factory).getMapper(Writer).write();
}
