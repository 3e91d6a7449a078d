import { binaryOf } from './binaries.js';
import { type Server, type ServerOptions, startServer } from './server.js';

export async function startRedis({ args = [], durable = false }: ServerOptions = {}): Promise<Server> {
  return startServer({
    name: 'redis',
    binary: binaryOf('redis', 'redis-server'),
    crashSignal: 'SIGKILL',
    shutdownSignal: 'SIGTERM',
    ready: /ready to accept connections/i,
    args: (directory, port) => [
      ...['--port', String(port), '--bind', '127.0.0.1', '--dir', directory, '--save', ''],
      ...(durable ? ['--appendonly', 'yes', '--appendfsync', 'always'] : []),
      ...args,
    ],
    url: (port) => `redis://127.0.0.1:${port}`,
  });
}
