import {
  previewFiles,
  readCurve,
  readForecasts,
  readHoldings,
  readImport,
  readSeries,
} from '@ballast/ingest';
import { repairCovariance } from '@ballast/numerics';
import {
  copulaGoodnessOfFit,
  diagnose,
  fitCopula,
  fitDistributions,
  fitGarch,
  fitTail,
  forecastVariances,
  selectGarch,
  unitRootTest,
} from '@ballast/time-series';
import { checkLosses, simulateBlock, simulatePart } from '@ballast/var-models';
import { BACKTEST_TASKS } from './backtest/tasks';
import { STRESS_TASKS } from './stress/tasks';
import { CAPITAL_TASKS } from './capital/tasks';
import { INTERNAL_MODEL_TASKS } from './internal-model/tasks';
import { bookExposure } from './limits/exposure';
import { REPORTS_TASKS } from './reports/tasks';
import { compareResults } from './compare-results';
import { bookDear } from './measures/book-dear';
import { bookKeyRates, summariseBook } from './measures/book-summary';
import { curveComponents, fitQuotes, fitStoredDay } from './measures/curve-analysis';
import { durationHedge, leastSquaresHedge } from './measures/hedges';
import { measurePositions } from './measures/position-measures';
import { listPayments } from './measures/position-payments';
import { mergeQuotes } from './merge-quotes';
import { outcomeOf, type Outcome } from './outcome';
import { contributionsOf } from './risk/contributions';
import { checkRisk, prepareRisk } from './risk/prepare-risk';
import { fitAllCopulas } from './statistics/copula-ranking';
import { storedSamples } from './statistics/samples';

/** The work that is too heavy for an event loop. Arguments and results are plain data. */
const TASKS = {
  readCurve,
  readSeries,
  readHoldings,
  readForecasts,
  mergeQuotes,
  checkRisk,
  prepareRisk,
  simulateBlock,
  simulatePart,
  checkLosses,
  compareResults,
  measurePositions,
  listPayments,
  summariseBook,
  bookKeyRates,
  bookDear,
  durationHedge,
  leastSquaresHedge,
  fitQuotes,
  fitStoredDay,
  curveComponents,
  contributionsOf,
  storedSamples,
  diagnose,
  unitRootTest,
  fitGarch,
  selectGarch,
  forecastVariances,
  fitDistributions,
  fitTail,
  fitCopula,
  fitAllCopulas,
  copulaGoodnessOfFit,
  repairCovariance,
  ...BACKTEST_TASKS,
  bookExposure,
  ...REPORTS_TASKS,
  previewFiles,
  readImport,
  ...CAPITAL_TASKS,
  ...INTERNAL_MODEL_TASKS,
  ...STRESS_TASKS,
};

export type Tasks = typeof TASKS;

export interface TaskCall {
  readonly name: keyof Tasks;
  readonly args: unknown[];
}

export function runTask({ name, args }: TaskCall): Outcome<unknown> {
  return outcomeOf(() => (TASKS[name] as (...args: unknown[]) => unknown)(...args));
}
