// Run as a child process: uses a data source, and must end by itself after the last line.
import { mysql } from 'typebatis/mysql';
import { postgres } from 'typebatis/postgres';

const [name, url = '', ending] = process.argv.slice(2);
const dataSource = (name === 'mysql' ? mysql : postgres)(url, { pool: { max: 3, minIdle: 2, pingAfterIdle: 0 } });

async function call() {
  const lease = await dataSource.acquire();
  await lease.execute({ text: 'select 1', values: [], reuse: true });
  lease.release();
}

await Promise.all([call(), call(), call(), call()]);
await call();
if (ending === 'close') await dataSource.close();
console.log('done');
