import { startRedis } from '../support/servers/index.js';

const server = await startRedis();
process.stdout.write(String(server.port), () => process.kill(process.pid, 'SIGKILL'));
