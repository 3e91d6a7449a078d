import type { Field, NativeError, Wire, WireValue } from './native.js';

/**
 * The messages up to one Sync, and the server's answers. pg calls the `handle` methods, as it does for its own
 * queries; going beneath those spares its result objects and leaves its type parsers out of play.
 */
export class Exchange {
  /** Writes the messages, the closing Sync included. */
  readonly write: (wire: Wire) => void;
  /** Absent unless a description was asked for and the statement returns rows. */
  fields: readonly Field[] | undefined;
  readonly rows: unknown[][] = [];
  /** The last command tag, such as `UPDATE 3`. */
  tag = '';
  /** Whether the server got as far as binding, and so may have run something. */
  bound = false;
  /** Whether a portal has more rows. */
  suspended = false;
  error: NativeError | undefined;
  /** Whether the server has said all but that it is ready. */
  answered = false;
  /** Set by pg when a borrowed client has `query_timeout`; calling it stops that timer. */
  callback: (() => void) | undefined;
  /** Set by the link. */
  submit: ((wire: Wire) => void) | undefined;
  onBroken: ((error: NativeError) => void) | undefined;

  constructor(write: (wire: Wire) => void) {
    this.write = write;
  }

  /** SQL of our own, by the simple protocol. */
  static simple(text: string): Exchange {
    return new Exchange((wire) => wire.query(text));
  }

  /** SQL of our own with values, whose columns are known. */
  static statement(text: string, values: readonly WireValue[]): Exchange {
    return new Exchange((wire) => {
      wire.parse({ text });
      wire.bind({ values });
      wire.execute();
      wire.sync();
    });
  }

  handleRowDescription(message: { fields: Field[] }): void {
    this.fields = message.fields;
  }

  handleDataRow(message: { fields: unknown[] }): void {
    this.rows.push(message.fields);
  }

  handleCommandComplete(message: { text: string }): void {
    this.tag = message.text;
  }

  handlePortalSuspended(): void {
    this.suspended = true;
  }

  handleError(error: NativeError): void {
    // pg calls this ahead of the message that tells the transaction's state, and then forgets the exchange.
    this.answered = true;
    if (error.severity === undefined) this.onBroken?.(error);
    else this.error = error;
  }

  handleCopyInResponse(wire: Wire): void {
    wire.sendCopyFail('typebatis does not support COPY FROM STDIN');
    // The server passed over the first Sync while it waited for data.
    wire.sync();
  }

  handleCopyData(): void {
    this.error ??= new Error('typebatis does not support COPY TO STDOUT. Use a cursor.');
  }

  handleEmptyQuery(): void {}

  handleReadyForQuery(): void {
    this.answered = true;
  }
}
