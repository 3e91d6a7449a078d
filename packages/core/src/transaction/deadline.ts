import { TimeoutError } from '../errors/database-errors.js';
import { eitherSignal, type Frame, inFrame } from './frame.js';

/** Runs work in a frame. With a timeout it settles by then, even when the work is stuck on something else. */
export function runInFrame<T>(
  frame: Frame,
  timeout: number | undefined,
  work: () => T | PromiseLike<T>,
): T | PromiseLike<T> {
  return timeout === undefined ? inFrame(frame, work) : withDeadline(frame, timeout, work);
}

async function withDeadline<T>(frame: Frame, timeout: number, work: () => T | PromiseLike<T>): Promise<T> {
  const controller = new AbortController();
  const expired = (): TimeoutError => new TimeoutError(`The transaction ran past its timeout of ${timeout} ms.`);
  const deadline = performance.now() + timeout;
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => {
      reject(expired());
      controller.abort(expired());
    }, timeout);
  });
  try {
    const signal = eitherSignal(frame.signal, controller.signal);
    const result = await Promise.race([expiry, inFrame({ ...frame, signal }, work)]);
    // Work that never yields to the event loop, as on SQLite, gives the timer no chance.
    if (performance.now() > deadline) throw expired();
    return result;
  } finally {
    clearTimeout(timer);
  }
}
