import { changesBetween, requireDay, type DailyChanges } from '@ballast/curves';
import { formatDate, type CivilDate } from '@ballast/dates';
import { atField, refuse, rethrowWith } from '@ballast/errors';
import { RegimeReader } from '@ballast/regulation';
import { actualProfits } from '../backtest/actual-profits';
import { hadNothingAtRisk, snapshotsBetween } from '../backtest/held-books';
import { planBacktest, type BacktestPlan, type BacktestRequest } from '../backtest/plan';
import { periodOf, testedChanges } from '../backtest/timeline';
import { hasMatured, type Book } from '../book';
import type { Market } from '../market';
import { historiesOf } from '../risk/factor-sources';
import { selectPositions } from '../selection';
import { liquidityHorizonsOf, type SourceHorizon } from './liquidity';
import type { InternalModelSpec } from './spec';

export interface InternalModelInputs {
  readonly versions: readonly Book[];
  readonly market: Market;
  readonly spec: InternalModelSpec;
}

export interface InternalModelPlan {
  readonly backtest: BacktestPlan;
  /** The changes in which the stress period is looked for, or that are it. */
  readonly stressChanges: DailyChanges['changes'];
  readonly horizons: SourceHorizon[];
  readonly hypotheticalProfits?: (number | null)[];
  /** The backtest's observations that began with nothing at risk. It passes over them. */
  readonly idleObservations: number[];
  readonly warnings: string[];
}

/** Trading days in the twelve months of a stress period. */
export const STRESS_DAYS = 250;
const LEAST_STRESS_DAYS = 240;
const MOST_STRESS_DAYS = 265;

/** The backtest of the trading book alone. A position with no category counts. */
export function tradingBacktest({ versions, market, spec }: InternalModelInputs): BacktestRequest {
  const { categories } = new RegimeReader(spec.regime).get('tradingBook');
  const trading = versions.map((book) => ({
    ...book,
    holdings: book.holdings.filter(({ category }) => category === undefined || categories.includes(category)),
  }));
  if (trading[trading.length - 1].holdings.length === 0)
    refuse('NOT_FOUND', `No position is in the trading book, whose categories are ${categories.join(', ')}.`);
  return { versions: trading, market, spec: { ...spec.backtest, fixedOn: spec.asOf } };
}

export function planInternalModel(inputs: InternalModelInputs): InternalModelPlan {
  const { market, spec } = inputs;
  const request = tradingBacktest(inputs);
  const backtest = blamingAsOf(() => planBacktest(request));
  const { book, bookSource, sources, timeline } = backtest;
  const histories = historiesOf({ book, market, sources });
  for (const history of histories) atField('asOf', () => requireDay(history, spec.asOf));
  if (backtest.spec.lastDate !== spec.asOf)
    refuse(
      'MISSING_MARKET_DATA',
      `No daily change ends on that day. The last before it is on ${formatDate(backtest.spec.lastDate)}.`,
      'asOf',
    );

  const historyStart = histories.map(({ dates }) => dates[0]).reduce((a, b) => (b > a ? b : a));
  const { start, end } = spec.stressWindow ?? { start: historyStart, end: spec.asOf };
  const { changes: stressChanges } = atField('stressWindow', () => changesBetween(histories, start, end));
  if (stressChanges.length < LEAST_STRESS_DAYS)
    refuse(
      'TOO_LITTLE_DATA',
      `The stress period has ${stressChanges.length} daily changes, but must cover twelve months.`,
      'stressWindow',
    );

  const isIdleOn = (date: CivilDate) =>
    'snapshots' in bookSource && hadNothingAtRisk(bookSource.snapshots, date);
  const { valueAtRiskCapital, shortfallCapital } = spec.regime.parameters;
  if (
    !spec.stressWindow &&
    (valueAtRiskCapital?.addsStressedValueAtRisk || shortfallCapital) &&
    isIdleOn(spec.asOf)
  )
    refuse(
      'INVALID_VALUE',
      'Nothing is at risk on asOf, so no period is worst for its book. Give a stressWindow.',
      'stressWindow',
    );

  const positions = averagedPositions(request, backtest, spec);
  const uncategorised = [
    ...new Set(
      positions.filter(({ category }) => category === undefined).map(({ identifier }) => identifier),
    ),
  ];
  const { liquidityHorizons: rules } = spec.regime.parameters;
  const liquidity = rules
    ? liquidityHorizonsOf({ book, market, sources }, positions, spec.regime)
    : { horizons: [], warnings: [] };
  const idleObservations = Array.from({ length: timeline.observations }, (_, n) => n).filter((n) =>
    isIdleOn(periodOf(timeline, 1, n).forecastDate),
  );
  const seriesId = spec.hypotheticalProfitSeriesId;
  return {
    backtest,
    stressChanges,
    horizons: liquidity.horizons,
    idleObservations,
    hypotheticalProfits:
      seriesId === undefined
        ? undefined
        : atField('hypotheticalProfitSeriesId', () =>
            actualProfits(market[seriesId], book.currency, testedChanges(timeline, 1)),
          ),
    warnings: [
      ...liquidity.warnings,
      ...(spec.stressWindow && stressChanges.length > MOST_STRESS_DAYS
        ? [
            `The stress period has ${stressChanges.length} daily changes. That is over twelve months, and calm days in it lower the stressed figures.`,
          ]
        : []),
      ...(uncategorised.length > 0
        ? [
            `${uncategorised[0]}${uncategorised.length > 1 ? ` and ${uncategorised.length - 1} more` : ''}: It has no accounting category, so it is taken as in the trading book.`,
          ]
        : []),
    ],
  };
}

/** Those that pass the filter, and are in the book on some day of the mean. */
function averagedPositions(
  { versions }: BacktestRequest,
  { bookSource, timeline: { changes } }: BacktestPlan,
  { asOf, regime, backtest }: InternalModelSpec,
) {
  const { averageDays } = new RegimeReader(regime).get('modelBacktest');
  const first = 'snapshots' in bookSource ? changes[changes.length - averageDays].to : asOf;
  const books =
    'snapshots' in bookSource
      ? snapshotsBetween(bookSource.snapshots, first, asOf)
      : [selectPositions(versions[versions.length - 1], backtest.filter)];
  return books
    .flatMap(({ holdings }) => holdings)
    .filter(
      (held) =>
        (held.openedOn ?? asOf) <= asOf && (held.closedOn ?? Infinity) > first && !hasMatured(held, first),
    );
}

/** The backtest ends on the valuation date, so a fault in its period is one of that date. */
function blamingAsOf<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    return rethrowWith(error, (problem) =>
      problem.field?.[0] === 'to' ? { ...problem, field: ['asOf'] } : problem,
    );
  }
}
