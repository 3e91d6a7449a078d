import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

type Direction = 'both' | 'requests' | 'replies';

/** A loopback proxy in front of a test server, to fail the network between it and its clients. */
export interface TcpProxy {
  /** The server's URL with the proxy's address. */
  readonly url: string;
  readonly port: number;
  /** How many client connections are open. */
  readonly links: number;
  /** Resets every open link. New ones are still accepted. */
  cut(): void;
  /** Forwards the next request that contains this text, and resets its link in place of the reply. */
  cutAfter(text: string): void;
  /** Holds back traffic on open and new links, which stay open, until `resume`. */
  stall(direction?: Direction): void;
  /** Resets new links at once, until `resume`. */
  refuse(): void;
  /** Ends `stall` and `refuse`, and delivers what was held back. */
  resume(): void;
  close(): Promise<void>;
}

interface Link {
  client: Socket;
  server: Socket;
}

export async function startTcpProxy(serverUrl: string): Promise<TcpProxy> {
  const target = new URL(serverUrl);
  const links = new Set<Link>();
  let stalled: Direction | undefined;
  let refusing = false;
  let fatalText: string | undefined;

  function cut(link: Link): void {
    if (!links.delete(link)) return;
    // A socket that is already shutting down cannot be reset.
    if (link.client.writableEnded) link.client.destroy();
    else link.client.resetAndDestroy();
    link.server.destroy();
  }

  function applyStall({ client, server }: Link): void {
    client[stalled === 'both' || stalled === 'requests' ? 'pause' : 'resume']();
    server[stalled === 'both' || stalled === 'replies' ? 'pause' : 'resume']();
  }

  function accept(client: Socket): void {
    if (refusing) return void client.resetAndDestroy();
    const server = connect({ host: target.hostname, port: Number(target.port), noDelay: true });
    const link = { client, server };
    let doomed = false;
    links.add(link);
    client.on('data', (chunk) => {
      if (fatalText !== undefined && chunk.includes(fatalText)) {
        fatalText = undefined;
        doomed = true;
      }
      server.write(chunk);
    });
    server.on('data', (chunk) => (doomed ? cut(link) : client.write(chunk)));
    client.on('close', () => {
      links.delete(link);
      server.destroySoon();
    });
    server.on('end', () => client.end());
    client.on('error', () => server.destroy());
    server.on('error', () => cut(link));
    applyStall(link);
  }

  const listener = createServer({ noDelay: true }, accept).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  const url = new URL(serverUrl);
  url.host = `127.0.0.1:${port}`;

  return {
    url: url.href,
    port,
    get links() {
      return links.size;
    },
    cut: () => links.forEach(cut),
    cutAfter(text) {
      fatalText = text;
    },
    stall(direction = 'both') {
      stalled = direction;
      links.forEach(applyStall);
    },
    refuse() {
      refusing = true;
    },
    resume() {
      stalled = undefined;
      refusing = false;
      links.forEach(applyStall);
    },
    async close() {
      links.forEach(cut);
      await once(listener.close(), 'close');
    },
  };
}
