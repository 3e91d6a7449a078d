// The parts of mysql2 that are used here. Its own declarations leave out several of them.
import type { EventEmitter } from 'node:events';
import { isIP, type Socket } from 'node:net';

export interface NativeError extends Error {
  readonly code?: string | number;
  readonly errno?: number;
  readonly sqlState?: string;
  readonly fatal?: boolean;
}

export interface Field {
  readonly name: string;
  readonly columnType: number;
  readonly columnLength: number;
  readonly characterSet: number;
  readonly extendedTypeName?: string;
  readonly extendedFormat?: string;
}

export interface Header {
  readonly affectedRows: number;
  /** Text when it is no safe integer. */
  readonly insertId: number | string;
  readonly stateChanges?: { readonly schema: string | null };
}

/** One result, or for a procedure a list of them; `fields` has the same shape. */
export type ResultCallback = (error: NativeError | null, results?: unknown, fields?: unknown) => void;

export interface NativePacket {
  buffer: Buffer;
  end: number;
}

export interface NativeStatement {
  readonly id: number;
  readonly columns: readonly Field[];
  readonly parameterCount: number;
  execute(values: readonly unknown[], callback?: ResultCallback): EventEmitter;
  close(): void;
}

export interface NativeConfig extends Record<string, unknown> {
  readonly clientFlags: number;
}

export interface NativeConnection extends EventEmitter {
  readonly config: NativeConfig;
  readonly stream: Partial<Socket>;
  readonly threadId: number;
  /** The flags of the last OK or EOF packet. */
  readonly serverStatus: number;
  readonly serverCapabilityFlags: number;
  readonly clientEncoding: string;
  writePacket(packet: NativePacket): void;
  connect(callback: (error: NativeError | null) => void): void;
  query(sql: string, callback?: ResultCallback): EventEmitter;
  prepare(sql: string, callback: (error: NativeError | null, statement: NativeStatement) => void): void;
  ping(callback: (error?: NativeError) => void): void;
  pause(): void;
  resume(): void;
  end(callback: () => void): void;
  destroy(): void;
}

export interface NativePool {
  readonly config?: { readonly connectionConfig?: NativeConfig };
  getConnection(
    callback: (error: NativeError | null, connection: NativeConnection & { release(): void }) => void,
  ): void;
}

type Typed = (value: number | bigint | string) => unknown;

export interface Mysql2 {
  readonly Connection: new (options: { config: NativeConfig }) => NativeConnection;
  readonly ConnectionConfig: new (options: object) => NativeConfig;
  readonly TypedParameter: { readonly LONGLONG: Typed & { unsigned: Typed }; readonly NEWDECIMAL: Typed };
}

/** Opens a connection of its own from a configuration, which mysql2 would otherwise write to. */
export function openNative(mysql2: Mysql2, config: NativeConfig): NativeConnection {
  const copy = Object.create(Object.getPrototypeOf(config), Object.getOwnPropertyDescriptors(config));
  const native = new mysql2.Connection({ config: copy });
  // mysql2 names no host to TLS for an IP address. Node then checks the certificate against this field, or `localhost`.
  if (config.ssl && isIP(String(config.host))) Object.assign(native.stream, { _host: config.host });
  return native;
}

/** mysql2's own `destroy` only half-closes the socket, which a stalled peer never answers. */
export function dropNative(native: NativeConnection): void {
  native.on('error', () => {});
  native.destroy();
  native.stream.destroy?.();
}

/** Runs SQL of our own, which has no values, and gives its first row if there is one. */
export function ask(native: NativeConnection, sql: string): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    native.query(sql, (error, rows) => (error ? reject(error) : resolve((rows as unknown[][])[0] ?? [])));
  });
}
