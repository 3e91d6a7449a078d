import type { NativeClient, Pg } from './native.js';

/**
 * Sends a CancelRequest, over TLS if the client uses it. The server hangs up once it has signalled the backend.
 * Rejects only when it is unknown whether the request will arrive.
 */
export function requestCancel(pg: Pg, client: NativeClient, stream: unknown, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const { ssl, sslNegotiation, host, port } = client;
    const wire = new pg.Connection({ stream, ssl, sslNegotiation });
    let sent = false;
    const send = (): void => {
      sent = true;
      wire.cancel(client.processID, client.secretKey);
    };
    const finish = (error?: Error): void => {
      signal.removeEventListener('abort', abort);
      wire.stream.destroy?.();
      if (error && sent) reject(error);
      else resolve();
    };
    const abort = (): void => finish(signal.reason);
    signal.addEventListener('abort', abort);
    wire.on('error', finish).on('end', finish).on('sslconnect', send);
    wire.on('connect', () => {
      if (!ssl) send();
      else if (sslNegotiation !== 'direct') wire.requestSsl();
    });
    if (host.startsWith('/')) wire.connect(`${host}/.s.PGSQL.${port}`);
    else wire.connect(port, host);
  });
}
