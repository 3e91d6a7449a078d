import { fileURLToPath } from 'node:url';
import mapper from 'mybatis-mapper';
import { createPool, type RowDataPacket } from 'mysql2/promise';
import { type Library, POOL_SIZE } from './library.js';

export function open(url: string): Library {
  const pool = createPool({ uri: url, connectionLimit: POOL_SIZE });
  // Relative to the bundle in dist/.
  mapper.createMapper([fileURLToPath(new URL('../mappers/mybatis-mapper.xml', import.meta.url))]);
  // Without the optional formatter, which is slow. The SQL holds its values, so it is not prepared.
  const rows = async (id: string, parameters: object): Promise<unknown[]> =>
    (await pool.query<RowDataPacket[]>(mapper.getStatement('book', id, parameters as mapper.Params)))[0];
  return {
    byId: async (id) => (await rows('byId', { id }))[0],
    upTo: (id) => rows('upTo', { id }),
    // It writes every value as text, so dates and booleans are given in MariaDB's own form.
    search: ({ since, inPrint, ...rest }) =>
      rows('search', {
        ...rest,
        since: since?.toISOString().slice(0, 19) ?? null,
        inPrint: inPrint === undefined ? null : Number(inPrint),
      }),
  };
}
