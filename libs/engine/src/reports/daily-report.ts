import { BASEL_DAYS } from '@ballast/backtesting';
import { InputError, refuse } from '@ballast/errors';
import { resolveBacktestSpec, runBacktest, type BacktestDay } from '../backtest';
import { isLiveOn } from '../book';
import type { ComputePool } from '../compute-pool';
import { limitUse, unknownUse, type LimitUse } from '../limits';
import { awaitedOutcome, type Outcome } from '../outcome';
import { measureRisk } from '../risk/measure-risk';
import type { RiskMeasure } from '../risk/risk-measure';
import { resolveRiskSpec, type RiskSpec } from '../risk/risk-spec';
import type { DailyReportRequest, TestedForecasts } from './request';

const HISTOGRAM_BINS = 32;
const WORST_SCENARIOS = 5;
const MOST = { limits: 50, backtestWindow: 1500, backtestFactors: 200 };

/** Each part has a query's limits, and the parts take turns on the pool. */
export async function dailyReport(pool: ComputePool, request: DailyReportRequest) {
  const { book, market, asOf, storedBacktest } = request;
  const spec = resolveRiskSpec({
    ...request.risk,
    asOf,
    histogramBins: HISTOGRAM_BINS,
    worstScenarios: WORST_SCENARIOS,
    contributionsBy: ['POSITION', 'RISK_FACTOR', 'ISSUER'],
  });
  const risk = await awaitedOutcome(() => measureRisk(pool, { book, market, spec, isQuery: true }));
  const backtest = await awaitedOutcome(async () => storedBacktest ?? ownBacktest(pool, request, spec, risk));
  const limitUses: LimitUse[] = [];
  for (const [i, limit] of request.limits.entries())
    limitUses.push(
      i < MOST.limits
        ? await limitUse(pool, { book, market, asOf, isQuery: true }, limit)
        : unknownUse(limit, null, `A report measures only the first ${MOST.limits} limits.`),
    );
  return pool.run('writeDailyReport', [request, { risk, backtest, limitUses }]);
}

function checkBacktestCost({ book, asOf }: DailyReportRequest, { model, window }: RiskSpec, factors: number) {
  const isQuick =
    model.kind === 'HISTORICAL' ||
    model.kind === 'DELTA_NORMAL' ||
    (model.kind === 'FILTERED_HISTORICAL' && !model.garch);
  const hasOptions = book.holdings.some(
    (position) =>
      isLiveOn(position, asOf) && 'hullWhite' in position.instrument && position.instrument.hullWhite,
  );
  const cause = [
    !isQuick && 'this model',
    hasOptions && 'callable or putable bonds',
    window > MOST.backtestWindow && `a window of over ${MOST.backtestWindow} days`,
    factors > MOST.backtestFactors && `over ${MOST.backtestFactors} risk factors`,
  ].find((found) => found !== false);
  if (cause)
    refuse(
      'TOO_LARGE',
      `To stay quick, a report runs no backtest with ${cause}. Run one with backtestStart, and give its id as backtestRunId.`,
    );
}

/** The report's model at one day, on the report's book, over the last 250 days or as many as the history allows. */
async function ownBacktest(
  pool: ComputePool,
  request: DailyReportRequest,
  spec: RiskSpec,
  risk: Outcome<RiskMeasure>,
): Promise<TestedForecasts> {
  if ('problems' in risk) refuse('NO_SOLUTION', 'There is no VaR to test. Its own section says why.');
  checkBacktestCost(request, spec, risk.value.method.riskFactors.length);
  const { book, market, asOf } = request;
  const open = resolveBacktestSpec({
    models: [{ model: request.risk.model }],
    confidenceLevels: [spec.confidence],
    window: spec.window,
    asOf,
    to: asOf,
  });
  const run = async (observations?: number) => {
    const days: BacktestDay[] = [];
    const onDays = (block: BacktestDay[]) => void days.push(...block);
    const tested = { versions: [book], market, spec: { ...open, observations } };
    return { backtest: await runBacktest(pool, tested, { onDays }), days };
  };
  return run(BASEL_DAYS).catch((error: unknown) => {
    if (error instanceof InputError && error.problems[0].code === 'TOO_LITTLE_DATA') return run();
    throw error;
  });
}
