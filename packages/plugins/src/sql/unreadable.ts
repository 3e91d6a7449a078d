/** Why a text cannot be rewritten with certainty. It is kept with the text, and each call gets an error of its own. */
export class Unreadable extends Error {}

export function giveUp(reason: string): never {
  throw new Unreadable(reason);
}

/** What `read` gives, or the reason why it gave up. */
export function orReason<T>(read: () => T): T | Unreadable {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
}
