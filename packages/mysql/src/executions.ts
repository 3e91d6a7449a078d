import type { EventEmitter } from 'node:events';
import type { BoundValue, TimeZone } from '@typebatis/core';
import { executePacket, isExecute } from './execute-packet.js';
import type { Mysql2, NativeConnection, NativePacket, NativeStatement, ResultCallback } from './native.js';
import { encodeValues } from './values.js';

const QUERY_ATTRIBUTES = 0x8000000;
const NO_VALUES: readonly never[] = Object.freeze([]);

/**
 * Runs the prepared statements of one connection.
 *
 * mysql2 takes microseconds to encode each value that is typed as an integer, so we write the packet and put it in
 * place of mysql2's on its way out. That is beneath mysql2's API. A connection therefore goes through the API until
 * it has seen mysql2 send the very bytes that we would have, and for good if it never does.
 */
export class Executions {
  readonly #native: NativeConnection;
  readonly #types: Mysql2['TypedParameter'];
  readonly #zone: TimeZone;
  readonly #named: boolean;
  /** The character set, if it is UTF-8. `SET NAMES` can change it. */
  readonly #utf8: unknown;
  readonly #writePacket: NativeConnection['writePacket'];
  #proven = false;
  #next: Buffer | undefined;

  constructor(mysql2: Mysql2, native: NativeConnection, zone: TimeZone) {
    this.#native = native;
    this.#types = mysql2.TypedParameter;
    this.#zone = zone;
    this.#named = (native.config.clientFlags & native.serverCapabilityFlags & QUERY_ATTRIBUTES) !== 0;
    this.#utf8 = native.clientEncoding === 'utf8' ? native.config.charsetNumber : Number.NaN;
    this.#writePacket = native.writePacket;
    native.writePacket = (packet) => this.#writePacket.call(native, this.#outgoing(packet));
  }

  /** Only one statement may be under way. Throws BindingError. */
  start(statement: NativeStatement, values: readonly BoundValue[], callback: ResultCallback | undefined): EventEmitter {
    const writable = values.length > 0 && this.#native.config.charsetNumber === this.#utf8;
    const packet = writable ? executePacket(statement.id, values, this.#zone, this.#named) : undefined;
    // Should mysql2's own packet ever get out, the server refuses it for its lack of values.
    const encoded = packet && this.#proven ? NO_VALUES : encodeValues(values, this.#zone, this.#types);
    this.#next = packet;
    return statement.execute(encoded, callback);
  }

  /** Leaves a borrowed connection as it was. */
  detach(): void {
    this.#native.writePacket = this.#writePacket;
  }

  #outgoing(theirs: NativePacket): NativePacket {
    const bytes = this.#next;
    if (!bytes || !Buffer.isBuffer(theirs.buffer) || !isExecute(theirs.buffer)) return theirs;
    this.#next = undefined;
    if (this.#proven) return Object.assign(theirs, { buffer: bytes, end: bytes.length });
    this.#proven = theirs.end === bytes.length && theirs.buffer.subarray(4).equals(bytes.subarray(4));
    return theirs;
  }
}
