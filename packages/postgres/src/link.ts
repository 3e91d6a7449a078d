import { connectionLost } from './errors.js';
import type { Exchange } from './exchange.js';
import type { NativeClient, NativeError, Wire } from './native.js';

export type TransactionStatus = 'none' | 'open' | 'failed';

/** Runs one exchange at a time on a pg client, and knows whether the client lives and is in a transaction. */
export class Link {
  /** Asks the server, over another socket, to stop what this one runs. */
  readonly requestCancel: (signal: AbortSignal) => Promise<void>;
  alive = true;
  status: TransactionStatus = 'none';
  /** Goes up whenever the server is found outside a transaction. */
  transactionCount = 0;
  /** Why the link is dead, unless we ended it. */
  lostTo: NativeError | undefined;
  readonly #client: NativeClient;
  readonly #discard: () => void;
  #unwanted: { type: 'S' | 'P'; name: string }[] = [];
  #exchange: Exchange | undefined;
  #done: ((exchange: Exchange) => void) | undefined;

  constructor(client: NativeClient, discard: () => void, requestCancel: Link['requestCancel']) {
    this.#client = client;
    this.#discard = discard;
    this.requestCancel = requestCancel;
    client.on('error', this.#lose).on('end', this.#lose);
    client.connection.on('readyForQuery', this.#onReady).on('bindComplete', this.#onBound);
  }

  /** Calls `done` when the server is ready again, or the link has died. Only a live link may be used. */
  send(exchange: Exchange, done: (exchange: Exchange) => void): void {
    this.#exchange = exchange;
    this.#done = done;
    exchange.submit = this.#submit;
    exchange.onBroken = this.#lose;
    this.#client.query(exchange);
  }

  /** `send` as a promise, which rejects with the server's own error or ConnectionLostError. */
  ask(exchange: Exchange): Promise<Exchange> {
    return new Promise((resolve, reject) => {
      const done = (): void => {
        if (!this.alive) reject(connectionLost(this.lostTo));
        else if (exchange.error) reject(exchange.error);
        else resolve(exchange);
      };
      if (this.alive) this.send(exchange, done);
      else done();
    });
  }

  /** Closes a statement or portal with the next exchange, ahead of anything that could fail. */
  closeLater(type: 'S' | 'P', name: string): void {
    this.#unwanted.push({ type, name });
  }

  keepProcessAlive(keep: boolean): void {
    if (this.alive) this.#client.connection.stream[keep ? 'ref' : 'unref']?.();
  }

  destroy(): void {
    this.#lose();
  }

  /** Lets go of a client that was ended or given back. */
  detach(): void {
    this.alive = false;
    this.#client.off('error', this.#lose).off('end', this.#lose);
    this.#client.connection.off('readyForQuery', this.#onReady).off('bindComplete', this.#onBound);
  }

  readonly #submit = (wire: Wire): void => {
    wire.stream.cork?.();
    try {
      if (this.#unwanted.length > 0) for (const message of this.#unwanted.splice(0)) wire.close(message);
      this.#exchange?.write(wire);
    } catch (error) {
      this.#lose(error as NativeError);
    }
    wire.stream.uncork?.();
  };

  readonly #onBound = (): void => {
    if (this.#exchange) this.#exchange.bound = true;
  };

  readonly #onReady = ({ status }: { status: string }): void => {
    if (!this.alive) return;
    this.status = status === 'I' ? 'none' : status === 'T' ? 'open' : 'failed';
    if (status === 'I') this.transactionCount++;
    // A borrowed client may still be finishing its last user's query, whose end is not ours.
    if (this.#exchange?.answered) this.#finish();
  };

  readonly #lose = (error?: NativeError): void => {
    if (!this.alive) return;
    this.alive = false;
    this.status = 'none';
    // The server's last words say more than the closing of the socket.
    this.lostTo = this.#exchange?.error ?? error;
    this.#discard();
    this.#finish();
  };

  #finish(): void {
    const exchange = this.#exchange;
    const done = this.#done;
    this.#exchange = this.#done = undefined;
    if (!exchange) return;
    exchange.callback?.();
    done?.(exchange);
  }
}
