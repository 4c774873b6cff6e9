// A day's work on a gateway and a worker with their default limits, for a small book and for the largest that is promised.
import { addDays, formatDate } from '@ballast/dates';
import { statSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { startBallast, startServer, type RunningCommand } from '../harness/command';
import { collect, type GraphClient } from '../harness/graph-client';
import { SCENARIOS } from './engine-time';
import { AS_OF, simulatedBook, simulatedMarket } from './simulated-book';
import { accepted, curveFile, holdingsFile, importJob, inScratchFolder } from './simulated-files';
import { formatCount, peakMegabytes, report, REPORTING_MEMORY, timeCalls } from './timing';

const DAYS_A_YEAR = 261;
const WINDOW = 500;
const SIZES = [
  { positions: 1000, years: 10 },
  { positions: 100_000, years: 50 },
];

const asOf = formatDate(AS_OF);
const QUERIES = {
  'Key rates': `analysis(asOf: "${asOf}") { keyRates { pvbp } }`,
  'Historical VaR': `riskMeasure(spec: { asOf: "${asOf}", model: { historical: {} } }) { valueAtRisk }`,
  'The standardised charge': `analysis(asOf: "${asOf}") { standardisedCharge(regime: { name: "BASEL_III" }, method: DURATION) { total } }`,
};

async function step<T>(label: string, work: () => Promise<T>): Promise<T> {
  const { first, result } = await timeCalls(1, work);
  report(label, `${first.toFixed(1)} s`);
  return result;
}

async function finish(client: GraphClient, { run }: { run: { id: string } }): Promise<void> {
  const last = (await collect(client.events<{ status: string }>(run.id, 'status'))).at(-1);
  if (last?.status !== 'SUCCEEDED') throw new Error(`A run ended as ${last?.status}.`);
}

async function work(client: GraphClient, positions: number, days: number): Promise<void> {
  const files = {
    curve: curveFile(simulatedMarket(WINDOW + 1).curve, days),
    holdings: holdingsFile(simulatedBook(positions)),
  };
  const id = await step('Importing both files', () => importJob(client, files));
  for (const [label, fields] of Object.entries(QUERIES))
    await step(label, () => client.data(`{ portfolio(id: "${id}") { ${fields} } }`));

  const simulation = { asOf, model: { monteCarlo: { scenarios: SCENARIOS } } };
  await step(`A run of ${formatCount(SCENARIOS)} scenarios`, async () =>
    finish(client, accepted(await client.startSimulation(id, simulation))),
  );
  const from = formatDate(addDays(AS_OF, WINDOW + 2 - days));
  await step('A backtest of the whole history', async () => {
    const { backtestStart } = await client.data<{
      backtestStart: { run: { id: string }; userErrors: unknown[] };
    }>(
      `mutation { backtestStart(portfolioId: "${id}", spec: { models: [{ model: { historical: {} } }], window: ${WINDOW}, from: "${from}" }) {
        run { id } userErrors { message } } }`,
    );
    await finish(client, accepted(backtestStart));
  });
}

const megabytesIn = (dir: string) =>
  readdirSync(dir, { recursive: true, encoding: 'utf8' }).reduce(
    (sum, file) => sum + statSync(join(dir, file)).size,
    0,
  ) /
  2 ** 20;

export async function benchSizing(): Promise<void> {
  for (const { positions, years } of SIZES) {
    console.log(
      `\nA server with ${formatCount(positions)} simulated positions and ${years} years of history, once each`,
    );
    await inScratchFolder(async (dir) => {
      const gateway = await startServer(dir, ['--no-worker'], REPORTING_MEMORY);
      let worker: RunningCommand | undefined;
      try {
        worker = await startBallast(['worker', '--data-dir', dir], /waiting for runs/, REPORTING_MEMORY);
        await work(gateway.client, positions, years * DAYS_A_YEAR);
      } finally {
        await worker?.stop();
        await gateway.stop();
      }
      report("The gateway's peak memory", `${formatCount(peakMegabytes(gateway.output()))} MB`);
      report("The worker's", `${formatCount(peakMegabytes(worker.output()))} MB`);
      report("The database's tables", `${formatCount(megabytesIn(join(dir, 'postgres', 'base')))} MB`);
    });
  }
}
