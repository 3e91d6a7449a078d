import Sqlite from 'better-sqlite3';
import { COLUMNS, type Library } from './library.js';

export function open(path: string): Library {
  const byId = new Sqlite(path).prepare(`select ${COLUMNS} from book where id = ?`);
  return { byId: async (id) => byId.get(id) };
}
