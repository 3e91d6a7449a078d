import { TransactionError } from '../errors/call-errors.js';

/** Gives concurrent callers a connection one after another, first come first served. */
export class Lane {
  readonly #waiting: (() => void)[] = [];
  #next = 0;
  #busy = false;
  #failure: { readonly error: unknown } | undefined;

  /** Waits for the turn. There is no promise when it is free. */
  take(): Promise<void> | undefined {
    if (this.#busy) return new Promise((resolve) => this.#waiting.push(resolve));
    this.#busy = true;
    return undefined;
  }

  pass(): void {
    const resume = this.#waiting[this.#next++];
    if (this.#next >= this.#waiting.length) this.#next = this.#waiting.length = 0;
    if (resume) resume();
    else this.#busy = false;
  }

  /** Runs work in its turn, whatever happened before it. */
  async always<T>(work: () => T | Promise<T>): Promise<T> {
    await this.take();
    try {
      return await work();
    } finally {
      this.pass();
    }
  }

  /** Runs work in its turn, unless something failed while it waited: it was asked for on hopes that no longer hold. */
  async run<T>(work: () => T | Promise<T>): Promise<T> {
    const before = this.#failure;
    const turn = this.take();
    if (turn) await turn;
    const failure = this.#failure;
    try {
      if (failure && failure !== before) {
        throw new TransactionError('Not run: a statement of the same transaction failed while this one was waiting.', {
          cause: failure.error,
        });
      }
      return await work();
    } catch (error) {
      if (failure === before) this.#failure = { error };
      throw error;
    } finally {
      this.pass();
    }
  }
}
