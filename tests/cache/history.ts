import { setTimeout as sleep } from 'node:timers/promises';
import {
  affected,
  CacheError,
  CacheNamespace,
  createSqlSessionFactory,
  exactlyOne,
  Mapper,
  Param,
  Select,
  SqlSessionTemplate,
  transaction,
  Update,
} from 'typebatis';

// Each writer owns one row of every table and counts it upwards: `a` and `b` together in transactions, `c` alone.
// A value that is going to be rolled back is negative.

export const ROWS = [1, 2, 3, 4];
export const HISTORY_TABLES = ['a', 'b', 'c'].flatMap((table) => [
  `drop table if exists ${table}`,
  `create table ${table} (id int primary key, v int)`,
  `insert into ${table} values ${ROWS.map((id) => `(${id}, 0)`).join(', ')}`,
]);

/** For a write, `start` is when its commit could first begin. Times compare across the processes of one machine. */
export interface Event {
  kind: 'read' | 'write' | 'refused' | 'broken';
  cell: string;
  value: number;
  start: number;
  end: number;
}

const now = () => Number(process.hrtime.bigint() / 1000n);

function tableMapper(table, cache) {
  @Mapper({ namespace: table })
  @CacheNamespace(cache)
  class Table {
    @Select(`select v from ${table} where id = #{id}`)
    get(@Param('id') id: number) {
      return exactlyOne(Number);
    }

    @Update(`update ${table} set v = #{v} where id = #{id}`)
    set(@Param('id') id: number, @Param('v') v: number) {
      return affected();
    }
  }
  return Table;
}

@Mapper({ namespace: 'joined' })
@CacheNamespace({ blocking: true })
class Joined {
  @Select('select b.v as b, c.v as c from b join c on b.id = c.id where b.id = #{id}')
  get(@Param('id') id: number) {
    return exactlyOne<{ b: number; c: number }>();
  }
}

function seeded(seed) {
  let state = seed * 7919 + 1;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** Runs a writer for each of `rows`, and readers, until every writer has had `rounds` turns and `until` has settled. */
export async function runHistory({ dataSource, store = undefined, seed, rows, rounds, until = undefined }) {
  const jitter = seeded(seed);
  const dawdle = () => (jitter(4) === 0 ? sleep(jitter(12)) : undefined);
  const slowly = (proceed) => Promise.resolve(dawdle()).then(proceed).finally(dawdle);
  const mappers = [tableMapper('a', {}), tableMapper('b', { blocking: true }), tableMapper('c', { readOnly: true })];
  const factory = await createSqlSessionFactory({
    dataSource,
    mappers: [...mappers, Joined],
    cache: { store },
    logger: { debug() {}, warn() {} },
    plugins: [
      {
        name: 'delays',
        statement: (_call, proceed) => slowly(() => proceed()),
        commit: (proceed) => slowly(() => proceed()),
      },
    ],
  });
  const template = new SqlSessionTemplate(factory);
  const [a, b, c] = mappers.map((mapper) => template.getMapper(mapper));
  const events: Event[] = [];
  const record = (kind, cell, value, start) => void events.push({ kind, cell, value, start, end: now() });
  const undo = new Error('undo');
  const undone = (error) => {
    if (error !== undo) throw error;
  };
  let reads = 0;
  let writing = true;
  let waiting = until !== undefined;
  Promise.resolve(until)
    .finally(() => (waiting = false))
    .catch(() => {});

  async function setBoth(id, value) {
    await a.get(id);
    await a.set(id, value);
    await b.set(id, value);
    const own = [await a.get(id), (await template.getMapper(Joined).get(id)).b];
    if (own.some((seen) => seen !== value)) record('broken', `own write of row ${id}`, value, now());
  }

  async function write(id, kind, value) {
    let start = now();
    if (kind === 0) await transaction(() => setBoth(id, -value).then(() => Promise.reject(undo))).catch(undone);
    else if (kind === 1) {
      await c.set(id, value);
      record('write', `c${id}`, value, start);
    } else {
      await transaction(async () => {
        await setBoth(id, value);
        const inner = () => setBoth(id, -value).then(() => Promise.reject(undo));
        if (kind === 2) await transaction(inner, { propagation: 'nested' }).catch(undone);
        start = now();
      });
      for (const table of ['a', 'b']) record('write', table + id, value, start);
    }
  }

  async function writer(id) {
    const random = seeded(seed + id * 100);
    for (let value = 1; value <= rounds || waiting; value++) {
      // Paced by reads and not by time, so that a busy machine gives as rich a history.
      for (const due = reads + random(80); writing && reads < due; ) await sleep(2);
      await write(id, random(4), value).catch((error) => {
        if (!(error instanceof CacheError)) throw error;
        record('refused', `row ${id}`, value, now());
      });
    }
  }

  async function read(id, kind) {
    reads++;
    const start = now();
    if (kind < 9) {
      const value = await [a, b, c][kind % 3].get(id);
      return record('read', 'abc'[kind % 3] + id, value, start);
    }
    if (kind < 12) {
      const row = await template.getMapper(Joined).get(id);
      for (const table of ['b', 'c']) record('read', table + id, row[table], start);
      return;
    }
    const snapshot = kind === 12 && dataSource.dialect.name !== 'sqlite';
    const work = async () => [await a.get(id), await sleep(5), await b.get(id)];
    const [first, , second] = await transaction(work, snapshot ? { isolation: 'repeatable_read' } : {});
    record('read', `a${id}`, first, start);
    record('read', `b${id}`, second, start);
    if (snapshot && first !== second) record('broken', `snapshot of row ${id}`, second, start);
  }

  async function reader(index) {
    const random = seeded(seed + index * 1000);
    for (; writing; await sleep(random(3))) await read(ROWS[random(ROWS.length)], random(14));
  }

  try {
    const writers = Promise.all(rows.map(writer)).finally(() => (writing = false));
    await Promise.all([writers, ...[1, 2, 3, 4].map(reader)]);
    return { events, hits: Object.values(factory.cache.stats()).reduce((sum, { hits }) => sum + hits, 0) };
  } finally {
    writing = false;
    waiting = false;
    await factory.close();
  }
}

/** Every stale or dirty read, and every transaction that missed its own write or left its snapshot. */
export function faultsIn(events: Event[]): string[] {
  const writes = events.filter(({ kind }) => kind === 'write');
  return events.flatMap(({ kind, cell, value, start, end }) => {
    if (kind !== 'read') return kind === 'broken' ? [`broken: ${cell}`] : [];
    const ofCell = writes.filter((write) => write.cell === cell);
    if (value !== 0 && !ofCell.some((write) => write.value === value && write.start <= end)) {
      return [`dirty: ${cell} = ${value}`];
    }
    const newer = ofCell.find((write) => write.end < start && write.value > value);
    return newer ? [`stale: ${cell} = ${value} after ${newer.value}`] : [];
  });
}
