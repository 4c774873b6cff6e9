import { historyFromDays } from '@ballast/curves';
import { addDays } from '@ballast/dates';
import { ComputePool, resolveBacktestSpec, runBacktest, type BacktestRequest } from '@ballast/engine';
import { RandomStream } from '@ballast/numerics';
import { fitGarch, resolveGarchSpec } from '@ballast/time-series';
import { join } from 'node:path';
import { Checks } from '../conformance/checks';
import { bookFlags } from '../conformance/federal-reserve-book';
import { runBallast } from '../harness/command';
import { ROOT } from '../run-tool';
import { runFGarch } from './fgarch';
import { AS_OF } from './simulated-book';
import { formatCount, median, report, requireAgreement, timeCalls } from './timing';

const [WINDOW, WINDOWS, SAMPLED] = [250, 2985, 30];

/** Two series of GARCH-t log returns, with the correlation and the tails of Ab Razak and Ismail's first pair. */
function simulatedPair(): number[][] {
  const random = new RandomStream(1, 0);
  const variances = [1e-4, 1e-4];
  const days = Array.from({ length: WINDOW + WINDOWS }, () => {
    const [first, scale] = [random.nextNormal(), Math.sqrt(6 / random.nextChiSquare(8))];
    return [first, 0.895 * first + 0.446 * random.nextNormal()].map((shock, i) => {
      const move = Math.sqrt(variances[i]) * scale * shock;
      variances[i] = 2e-6 + 0.1 * move ** 2 + 0.88 * variances[i];
      return move;
    });
  });
  return [0, 1].map((i) => days.map((day) => day[i]));
}

function pairRequest(pair: number[][], scenarios: number): BacktestRequest {
  const market = Object.fromEntries(
    pair.map((returns, i) => {
      let level = 1;
      const days = [0, ...returns].map((move, day) => ({
        date: addDays(AS_OF, day - returns.length),
        labels: ['value'],
        values: [(level *= Math.exp(move))],
      }));
      const labels = { role: 'PRICE', currency: 'MYR', simulated: true, settings: {} } as const;
      return [`index ${i}`, { ...historyFromDays(`index ${i}`, days), ...labels }];
    }),
  );
  const holdings = Object.keys(market).map((name) => ({
    identifier: name,
    name,
    currency: 'MYR',
    shariahCompliant: false,
    quantity: '1000',
    instrument: { kind: 'FUND' as const, priceSeriesId: name },
  }));
  const models = [{ model: { copulaGarch: { scenarios } } }];
  return {
    versions: [{ currency: 'MYR', fxSeriesIds: [], holdings, skipped: [] }],
    market,
    spec: resolveBacktestSpec({ models, window: WINDOW, confidenceLevels: [0.99, 0.95, 0.9] }),
  };
}

/** On threads of its own, so that their start and compilation count. */
async function timedBacktest(request: BacktestRequest) {
  const before = process.memoryUsage.rss();
  let peak = before;
  const pool = new ComputePool(join(ROOT, 'dist', 'thread.cjs'));
  const onDays = () => void (peak = Math.max(peak, process.memoryUsage.rss()));
  const { first: seconds, result } = await timeCalls(1, () => runBacktest(pool, request, { onDays }));
  await pool.close();
  return { seconds, result, megabytes: (peak - before) / 2 ** 20 };
}

export async function benchCopulaBacktest(): Promise<void> {
  console.log(
    `\nCopula-GARCH on two simulated series: ${formatCount(WINDOWS)} windows of ${WINDOW} days, refitted daily, tested at three levels`,
  );
  const pair = simulatedPair();
  const ours = await timedBacktest(pairRequest(pair, 10_000));
  const larger = await timedBacktest(pairRequest(pair, 100_000));
  for (const [draws, { seconds, result, megabytes }] of [
    ['10,000', ours],
    ['100,000', larger],
  ] as const)
    report(
      `Ballast, ${draws} draws a day`,
      `${seconds.toFixed(1)} s, ${formatCount(megabytes)} MB more, ${result.results[0].failedFits.length} failed fits`,
    );

  const starts = Array.from({ length: SAMPLED }, (_, i) => Math.floor((i * WINDOWS) / SAMPLED));
  // In percent: on fractions, fGarch cannot invert its Hessian.
  const windows = starts.flatMap((start) =>
    pair.map((returns) => returns.slice(start, start + WINDOW).map((move) => 100 * move)),
  );
  const peer = runFGarch('fgarch-windows.R', windows.map((returns) => `${returns.join(' ')}\n`).join('')) as
    { seconds: number; logLikelihoods: number[] } | undefined;
  if (!peer) return;
  const seconds = (peer.seconds * WINDOWS) / SAMPLED;
  report('fGarch, the fits alone', `${seconds.toFixed(0)} s (scaled from ${SAMPLED} windows)`);
  report('Speed over it', `${(seconds / ours.seconds).toFixed(0)} times (target: 30)`);
  // fGarch caps the degrees of freedom at 10, so our likelihood is often the higher.
  const gaps = windows.map(
    (returns, i) => peer.logLikelihoods[i] - fitGarch(returns, resolveGarchSpec({})).logLikelihood,
  );
  report('Its log-likelihood, less ours', `median ${median(gaps).toExponential(1)}`);
  requireAgreement('At most', Math.max(...gaps), 1e-3);
}

export async function benchHistoricalBacktest(): Promise<void> {
  console.log(
    "\nThe Federal Reserve's book, as whole commands: historical VaR, and its backtest from 1995 to 2024",
  );
  const dataDir = process.env.BALLAST_REFERENCE_DATA;
  if (!dataDir) return report('The files', 'absent: set BALLAST_REFERENCE_DATA');
  const timed = async (command: string, ...flags: string[]) => {
    const args = [command, ...bookFlags(new Checks(dataDir)), '--skip-unsupported', ...flags];
    const { median: seconds, result } = await timeCalls(3, () => runBallast(args));
    if (result.status !== 0) throw new Error(result.stderr);
    report(`ballast ${command}`, `${seconds.toFixed(2)} s (median of 3)`);
    return seconds;
  };
  const one = await timed('var');
  const all = await timed('backtest', '--from', '1995-01-01', '--to', '2024-12-31');
  report('Its time over one VaR', `${(all / one).toFixed(1)} times (target: at most 10)`);
}
