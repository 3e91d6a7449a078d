export { missingServer, type ServerKind } from './binaries.js';
export { startMariaDb } from './mariadb.js';
export { startPostgres } from './postgres.js';
export { startRedis } from './redis.js';
export { freePort, type Server, type ServerOptions } from './server.js';
