import type { BatchResult } from '../executor/batch-queue.js';
import { currentFrame, inFrame } from './frame.js';
import { transaction } from './transaction.js';

/**
 * Queues the writes that the work makes and sends them together, in the ambient transaction or in one of its own.
 * Inside it a write resolves to `BATCHED`; the counts and keys are what this returns.
 */
export function batch(work: () => unknown): Promise<BatchResult[]> {
  return transaction(async () => {
    const frame = currentFrame();
    const results: BatchResult[] = [];
    await inFrame(frame && { ...frame, batch: results }, work);
    const unit = frame?.scope?.unit;
    if (unit)
      await frame.scope?.run(unit.environment, { signal: frame.signal, holding: undefined }, () => unit.flush());
    frame?.batch?.push(...results);
    return results;
  });
}
