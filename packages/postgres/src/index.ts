export type { PostgresConnectionOptions, PostgresOptions, PostgresPool } from './options.js';
export { postgres } from './postgres.js';
