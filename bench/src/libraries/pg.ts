import pg from 'pg';
import { COLUMNS, type Library, POOL_SIZE } from './library.js';

const BY_ID = `select ${COLUMNS} from book where id = $1`;
const UP_TO = `select ${COLUMNS} from book where id <= $1 order by id`;

export function open(url: string): Library {
  const pool = new pg.Pool({ connectionString: url, max: POOL_SIZE });
  return {
    byId: async (id) => (await pool.query({ name: 'byId', text: BY_ID, values: [id] })).rows[0],
    upTo: async (id) => (await pool.query({ name: 'upTo', text: UP_TO, values: [id] })).rows,
  };
}
