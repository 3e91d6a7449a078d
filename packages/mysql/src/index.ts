export { mysql } from './mysql.js';
export type { MysqlConnectionOptions, MysqlOptions, MysqlPool } from './options.js';
