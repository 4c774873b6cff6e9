import { checkLimits, executeRun, type Services } from '@ballast/analysis';
import {
  enqueueRun,
  enqueueStrandedRuns,
  LIMITS_TASK,
  RUN_TASK,
  recoverAbandonedJobs,
  deleteStagesOfEndedRuns,
  isOutage,
  outlastingOutage,
} from '@ballast/store';
import type { Task } from 'graphile-worker';
import { startTakingBlocks } from './block-taker';
import { startTakingJobs } from './job-queue';

interface Worker {
  /** Settles when it no longer takes runs, which is early only if the queue has failed for good. */
  readonly ended: Promise<void>;
  /** Hands unfinished runs back to the queue. */
  stop(): Promise<void>;
}

const REAP_INTERVAL_MS = 3000;
const SILENT_SECONDS = 15;

export async function startWorker(services: Services, databaseUrl: string): Promise<Worker> {
  const { db, log } = services;
  const shutdown = new AbortController();
  const leadRun: Task = async (payload, { job }) => {
    const { runId } = payload as { runId: string };
    const outcome = await executeRun(services, runId, { attempt: job.attempts, shutdown: shutdown.signal });
    // A new job, so that only crashes count as attempts.
    if (outcome === 'INTERRUPTED') await enqueueRun(db, runId);
  };
  const check: Task = (payload) =>
    outlastingOutage(
      () => checkLimits(services, (payload as { portfolioId: string }).portfolioId),
      shutdown.signal,
    );
  const tasks = { [RUN_TASK]: leadRun, [LIMITS_TASK]: check };
  await enqueueStrandedRuns(db);
  const { ended } = await startTakingJobs(databaseUrl, tasks, log, shutdown.signal);
  const stopTakingBlocks = startTakingBlocks(services);
  const reaper = setInterval(() => {
    Promise.all([recoverAbandonedJobs(db, SILENT_SECONDS), deleteStagesOfEndedRuns(db)]).catch(
      (error: unknown) => isOutage(error) || log.warn({ err: error }, 'The reaper failed.'),
    );
  }, REAP_INTERVAL_MS);

  return {
    ended,
    async stop() {
      clearInterval(reaper);
      shutdown.abort();
      await Promise.all([ended, stopTakingBlocks()]);
    },
  };
}
