import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { NotFoundError } from '../domain/errors.js';
import { BadRequestError, describeFailure } from './failures.js';

/** Handlers by method and path, such as `GET /books/:id`. What one returns is sent as JSON. */
export type Routes = Record<string, (request: { id?: string; query: object; body: unknown }) => unknown>;

const MAX_BODY = 100_000;
const GRACE_PERIOD = 15_000;

export async function serve(
  routes: Routes,
  host: string,
  port: number,
): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer(async (request, response) => {
    const [status, body] = await answer(routes, request);
    // A connection that is kept alive would hold up the shutdown.
    if (!server.listening) response.setHeader('connection', 'close');
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(port, host), 'listening');

  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}`,
    async close() {
      setTimeout(() => server.closeAllConnections(), GRACE_PERIOD).unref();
      await once(server.close(), 'close');
    },
  };
}

async function answer(routes: Routes, request: IncomingMessage): Promise<[status: number, body: unknown]> {
  try {
    const { pathname, searchParams } = new URL(request.url ?? '/', 'http://localhost');
    const [, collection, id] = /^(\/\w+)(?:\/([^/]+))?$/.exec(pathname) ?? [];
    const handler = routes[`${request.method} ${collection}${id ? '/:id' : ''}`];
    if (!handler) throw new NotFoundError(`There is no ${request.method} ${pathname}.`);
    const creates = request.method === 'POST';
    const body = creates ? await readJson(request) : undefined;
    return [creates ? 201 : 200, await handler({ id, query: Object.fromEntries(searchParams), body })];
  } catch (error) {
    const [status, message] = describeFailure(error);
    return [status, { error: message }];
  }
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) if (text.length <= MAX_BODY) text += chunk;
  if (text.length > MAX_BODY) throw new BadRequestError('The body is too large.');
  try {
    return JSON.parse(text);
  } catch {
    throw new BadRequestError('The body is not JSON.');
  }
}
