import type { Database, Transaction } from './database';

/** The graphile-worker task. Its payload is `{ runId }`, and its job key is that id. */
export const RUN_TASK = 'run';

export async function enqueueRun(db: Transaction, runId: string): Promise<void> {
  await db.$executeRaw`
    SELECT graphile_worker.add_job(${RUN_TASK}, ${JSON.stringify({ runId })}::json, job_key => ${runId})`;
}

/** The queue is not in a backup, so a restored run that was active has no job. */
export async function enqueueStrandedRuns(db: Database): Promise<void> {
  await db.$executeRaw`
    SELECT graphile_worker.add_job(${RUN_TASK}, json_build_object('runId', run.id), job_key => run.id::text) FROM "Run" run
    WHERE run."finishedAt" IS NULL AND NOT EXISTS (SELECT FROM graphile_worker.jobs job WHERE job.key = run.id::text)`;
}

/** Its payload is `{ portfolioId }`. */
export const LIMITS_TASK = 'limits';

/** For one portfolio, or for all. A check that still waits is replaced, so a burst of changes is checked once. */
export async function enqueueLimitChecks(db: Transaction, portfolioId?: string): Promise<void> {
  await db.$executeRaw`
    SELECT graphile_worker.add_job(${LIMITS_TASK}, json_build_object('portfolioId', id), job_key => 'limits ' || id)
    FROM (
      SELECT DISTINCT "portfolioId" AS id FROM "Limit"
      WHERE "archivedAt" IS NULL AND "portfolioId" = coalesce(${portfolioId ?? null}::uuid, "portfolioId") ORDER BY id
    ) AS limited`;
}

/** A check of limits has no heartbeat, so one that takes this long is queued again. */
const LONGEST_CHECK_SECONDS = 300;

/**
 * Frees the jobs of workers that have gone silent. graphile-worker alone would keep them for four hours.
 * A worker's jobs are freed together, and each then counts an attempt. So a run that has ended, and is silent for that
 * reason, frees nothing while another of its worker's is heard.
 * After the database restarts, living ones first get a few seconds to be heard.
 */
export async function recoverAbandonedJobs(db: Database, silentSeconds: number): Promise<void> {
  await db.$executeRaw`
    SELECT graphile_worker.force_unlock_workers(array_agg(locked_by)) FROM (
      SELECT job.locked_by
      FROM graphile_worker.jobs job JOIN "Run" run ON run.id = CASE WHEN job.task_identifier = ${RUN_TASK} THEN job.key::uuid END,
        LATERAL (SELECT greatest(job.locked_at, run."heartbeatAt") < now() - make_interval(secs => ${silentSeconds}) AS silent) heard
      WHERE job.locked_by IS NOT NULL AND pg_postmaster_start_time() < now() - interval '5 seconds'
      GROUP BY job.locked_by HAVING bool_and(silent) OR bool_or(silent AND run."finishedAt" IS NULL)
    ) AS lost
    HAVING count(*) > 0`;
  const stuck = await db.$queryRaw<{ key: string }[]>`
    SELECT key FROM graphile_worker.jobs
    WHERE task_identifier = ${LIMITS_TASK} AND key IS NOT NULL AND locked_at < now() - make_interval(secs => ${LONGEST_CHECK_SECONDS})`;
  for (const { key } of stuck) await enqueueLimitChecks(db, key.split(' ')[1]);
}
