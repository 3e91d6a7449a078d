// Run by streams.test.ts with a small heap. It must exit by itself.
import { setTimeout as sleep } from 'node:timers/promises';
import { mysql } from 'typebatis/mysql';
import { postgres } from 'typebatis/postgres';
import { sqlite } from 'typebatis/sqlite';

const [name, url, text] = process.argv.slice(2);
const lease = await { mysql, postgres, sqlite }[name](url).acquire();
const stream = lease.stream({ text, values: [], reuse: true }, 500);
let sum = 0;
for (let batch = await stream.next(); batch; batch = await stream.next()) {
  // A driver without back-pressure would fill the heap meanwhile.
  if (sum === 0) await sleep(500);
  for (const [n] of batch.rows) sum += n;
}
const echo = name === 'postgres' ? 'select $1::timestamp' : 'select ?';
const { rows } = await lease.execute({ text: echo, values: [new Date('2024-07-01T23:30:00.123Z')], reuse: true });
lease.release();
console.log(JSON.stringify({ sum, date: rows[0][0].slice(0, 23) }));
