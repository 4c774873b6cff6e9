import { ENGINE_VERSION } from '@ballast/engine';
import {
  finishBlock,
  isOutage,
  openStage,
  outcomesFrom,
  recoverAbandonedJobs,
  enqueueRun,
  enqueueStrandedRuns,
} from '@ballast/store';
import { scratchFolder, until } from '../testing/fixtures';
import { startInProcess } from '../testing/in-process';

const scratch = scratchFolder();
let server, db;

const LONG_AGO = new Date(0);
const newRun = async (more) =>
  (
    await db.run.create({
      data: { kind: 'SIMULATION', status: 'RUNNING', progress: 0, lastSequence: 1, spec: {}, ...more },
    })
  ).id;

beforeAll(async () => {
  server = await startInProcess(scratch.dir);
  db = server.services.db;
});

afterAll(async () => {
  await server.stop();
  scratch.remove();
});

it("frees a dead worker's jobs, and not those of a living one that still holds a run that has ended", async () => {
  const ended = { status: 'CANCELLED', finishedAt: LONG_AGO, heartbeatAt: LONG_AGO };
  for (const [worker, run] of [
    ['living', ended],
    ['living', { heartbeatAt: new Date() }],
    ['dead', { heartbeatAt: LONG_AGO }],
    ['dead too', ended],
  ]) {
    const id = await newRun(run);
    await enqueueRun(db, id);
    await db.$executeRaw`UPDATE graphile_worker._private_jobs SET locked_by = ${worker}, locked_at = ${LONG_AGO} WHERE key = ${id}`;
  }
  const holders = async () =>
    (await db.$queryRaw`SELECT locked_by FROM graphile_worker.jobs WHERE locked_by IS NOT NULL`).map(
      (job) => job.locked_by,
    );
  // Nothing is freed in the database's first seconds.
  await until(async () => {
    await recoverAbandonedJobs(db, 600);
    return !(await holders()).includes('dead');
  });
  expect(await holders()).toEqual(['living', 'living']);
});

it('queues an active run that has no job, and no other', async () => {
  const [stranded, ended, held] = [await newRun(), await newRun({ finishedAt: LONG_AGO }), await newRun()];
  await enqueueRun(db, held);
  await db.$executeRaw`UPDATE graphile_worker._private_jobs SET locked_by = 'busy', locked_at = now() WHERE key = ${held}`;
  await enqueueStrandedRuns(db);
  expect(
    await db.$queryRaw`SELECT key, locked_by FROM graphile_worker.jobs WHERE key IN (${stranded}, ${ended}, ${held}) ORDER BY id`,
  ).toEqual([
    { key: held, locked_by: 'busy' },
    { key: stranded, locked_by: null },
  ]);
});

it("keeps a block out of another engine's stage", async () => {
  const block = { runId: await newRun(), stage: 0, number: 0 };
  await openStage(db, block.runId, 0, {}, 1);
  for (const [engineVersion, outcomes] of [
    ['another', 0],
    [ENGINE_VERSION, 1],
  ]) {
    await db.runStage.updateMany({ data: { engineVersion } });
    await finishBlock(db, block, { value: 1 });
    expect(await outcomesFrom(db, block)).toHaveLength(outcomes);
  }
});

it.each([
  [new Error('connect ECONNREFUSED 127.0.0.1:5432'), true],
  [new Error('Raw query failed. Code: `08006`.'), true],
  [new Error('No root lies near 0.08006.'), false],
  [new RangeError('"P1001" has no such tenor.'), false],
])('tells whether %s is an outage', (error, expected) => expect(isOutage(error)).toBe(expected));
