// The parts of pg that are used here, as pg-cursor uses them. Its own declarations leave out several.
import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';

export interface NativeError extends Error {
  /** The SQLSTATE, or Node's code for a failure of the network. */
  readonly code?: string;
  /** Present on errors from the server. */
  readonly severity?: string;
  readonly detail?: string;
  readonly hint?: string;
  readonly position?: string;
  readonly schema?: string;
  readonly table?: string;
  readonly column?: string;
  readonly constraint?: string;
  readonly routine?: string;
}

export interface Field {
  readonly name: string;
  readonly dataTypeID: number;
  readonly dataTypeModifier: number;
}

export type WireValue = string | Buffer | null;

/** Writes protocol messages, and emits those that arrive. */
export interface Wire extends EventEmitter {
  readonly stream: Partial<Socket>;
  connect(portOrPath: number | string, host?: string): void;
  requestSsl(): void;
  cancel(processId: number, secretKey: number): void;
  query(text: string): void;
  parse(message: { name?: string; text: string; types?: readonly number[] }): void;
  bind(message: { statement?: string; portal?: string; values: readonly WireValue[] }): void;
  describe(message: { type: 'S' | 'P'; name?: string }): void;
  execute(message?: { portal: string; rows: number }): void;
  close(message: { type: 'S' | 'P'; name: string }): void;
  sendCopyFail(reason: string): void;
  sync(): void;
}

export interface NativeClient extends EventEmitter {
  readonly connection: Wire;
  readonly host: string;
  readonly port: number;
  readonly user?: string;
  readonly database?: string;
  /** `options` holds the settings that a session starts with, such as `-c search_path=shop`. */
  readonly connectionParameters?: { readonly options?: string };
  readonly ssl: unknown;
  readonly sslNegotiation?: string;
  readonly processID: number;
  readonly secretKey: number;
  connect(): Promise<unknown>;
  query(submittable: object): void;
  end(): Promise<void>;
}

export interface NativePool {
  readonly options?: Readonly<Record<string, unknown>>;
  connect(): Promise<NativeClient & { release(broken?: boolean): void }>;
}

export interface Pg {
  readonly Client: new (options: object) => NativeClient;
  readonly Connection: new (options: object) => Wire;
}
