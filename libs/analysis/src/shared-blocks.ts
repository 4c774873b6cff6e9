import { valueOf, type BlockRunner, type BlockWork } from '@ballast/engine';
import { doneBlocksOf, openStage, outcomesFrom } from '@ballast/store';
import { follow } from './follow';
import type { Services } from './services';

/** Offers a run's blocks to every worker. A run that starts again comes to the same stages, and finds them partly done. */
export function sharedBlocks(services: Services, runId: string, signal: AbortSignal): BlockRunner {
  const { db } = services;
  let stages = 0;
  async function* runBlocks(work: BlockWork, count: number) {
    const stage = stages++;
    await openStage(db, runId, stage, work, count);
    const outcomes = follow(services, doneBlocksOf(runId), 0, async (number) => {
      const events = await outcomesFrom(db, { runId, stage, number });
      return { events, isFinal: number + events.length === count };
    });
    const stop = () => void outcomes.return?.();
    signal.throwIfAborted();
    signal.addEventListener('abort', stop);
    try {
      for await (const outcome of outcomes) yield valueOf(outcome);
    } finally {
      signal.removeEventListener('abort', stop);
    }
    signal.throwIfAborted();
  }
  return runBlocks as BlockRunner;
}
