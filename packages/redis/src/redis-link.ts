import { CacheError } from '@typebatis/core';
import type { Client } from './create-client.js';

type Command<T> = (client: Client) => Promise<T>;

const PROBE_PAUSE = 200;

/** One client, with a time limit on every command. It connects at the first. */
export class RedisLink {
  readonly #client: Client;
  readonly #timeout: number;
  /** Commands that wait for the client to connect. */
  readonly #waiting = new Set<() => void>();
  /** Why Redis counts as down, while it does. */
  #fault: string | undefined;
  #nextProbe = 0;

  constructor(client: Client, timeout: number) {
    this.#client = client;
    this.#timeout = timeout;
    client.on('error', (error: Error & { code?: string }) => {
      this.#fault = error.message || error.code || 'the connection failed';
    });
    client.on('ready', () => {
      this.#fault = undefined;
      for (const send of this.#waiting) send();
    });
    // The `error` event reports the failure, and the client keeps trying.
    client.connect().catch(() => {});
  }

  /** For what can be done without: while Redis is down it rejects at once, and now and then tries unawaited. */
  optional<T>(command: Command<T>): Promise<T> {
    if (this.#fault === undefined) return this.required(command);
    if (this.#client.status === 'ready' && performance.now() >= this.#nextProbe) {
      this.#nextProbe = performance.now() + this.#timeout + PROBE_PAUSE;
      this.required(command).catch(() => {});
    }
    return Promise.reject(failure(this.#fault));
  }

  /** Waits up to the timeout, for a connection too. A command that was not sent by then never is. */
  required<T>(command: Command<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      let settled = false;
      const settle = (fault: string | undefined): void => {
        if (settled) return;
        settled = true;
        clearTimeout(timer);
        this.#waiting.delete(send);
        if (fault !== undefined) this.#nextProbe = performance.now() + PROBE_PAUSE;
        this.#fault = fault;
      };
      const send = (): void => {
        this.#waiting.delete(send);
        command(this.#client).then(
          (reply) => {
            settle(undefined);
            resolve(reply);
          },
          (error: Error) => {
            const refused = error.name === 'ReplyError' && !/^(CLUSTERDOWN|LOADING|READONLY)/.test(error.message);
            settle(refused ? undefined : error.message);
            reject(failure(error.message));
          },
        );
      };
      const giveUp = (): void => {
        if (settled) return;
        const fault = (this.#waiting.has(send) && this.#fault) || `no answer within ${this.#timeout} ms`;
        settle(fault);
        reject(failure(fault));
      };
      // After a pause of this process, the reply may already be waiting in the socket.
      const timer = setTimeout(() => setImmediate(giveUp), this.#timeout);
      if (this.#client.status === 'ready') send();
      else this.#waiting.add(send);
    });
  }

  close(): void {
    this.#client.disconnect();
  }
}

/** The client's own errors carry the command, and so passwords and rows. Only their text is passed on. */
function failure(reason: string): CacheError {
  return new CacheError(`Redis failed: ${reason}`);
}
