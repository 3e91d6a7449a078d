import type { RowStream } from '../driver/driver.js';
import { TransactionError, UsageError } from '../errors/call-errors.js';

interface OpenStream {
  readonly statementId: string;
  readonly exclusive: boolean;
  readonly stream: RowStream;
}

/** The cursors that are open on one connection. */
export class OpenStreams {
  readonly #open = new Set<OpenStream>();

  get size(): number {
    return this.#open.size;
  }

  /** Watches a stream, so that the end of its transaction is an error to its reader and not a short result. */
  add(entry: OpenStream): RowStream {
    this.#open.add(entry);
    return {
      next: async () => {
        if (this.#open.has(entry)) return entry.stream.next();
        throw new TransactionError('The cursor was closed because its transaction ended. Read it before the end.');
      },
      close: async () => {
        if (this.#open.delete(entry)) await entry.stream.close();
      },
    };
  }

  assertConnectionFree(): void {
    for (const { exclusive, statementId } of this.#open) {
      if (!exclusive) continue;
      throw new UsageError(
        `The cursor of ${statementId} occupies this transaction's connection until it is read to the end or closed. ` +
          "Collect the rows first, or run this statement under propagation 'requires_new' or 'not_supported'.",
      );
    }
  }

  /** Returns a function that closes the streams opened from now on. */
  mark(): () => Promise<void> {
    const earlier = new Set(this.#open);
    return () => this.closeAll(earlier);
  }

  async closeAll(except?: ReadonlySet<OpenStream>): Promise<void> {
    for (const entry of this.#open) {
      if (except?.has(entry)) continue;
      this.#open.delete(entry);
      await entry.stream.close();
    }
  }
}
