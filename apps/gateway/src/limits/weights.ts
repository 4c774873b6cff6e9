// What fields cost. A point is the work of returning one object. The weights rank work, and are not timings.
import { MODEL_DEFAULTS, RISK_DEFAULTS } from '@ballast/engine';
import { DEFAULT_PAGE_SIZE } from '@ballast/graph';
import { countOf, itemsOf, partsOf, type Arguments } from './arguments';
import { CEILINGS } from './limits';

export interface Weight {
  /** The field's own computation. */
  readonly points?: number;
  /** How many times its selection is counted, if not by its type and its `first`. */
  readonly times?: number;
}

export const DEFAULT_WEIGHTS = {
  scalar: 0.1,
  object: 1,
  inputValue: 0.1,
  /** A field that takes arguments and is not in the table. */
  computed: 200,
  mutation: 1000,
  /** The length of a list that nothing in the request tells. */
  listLength: 10,
  /** Pages with no `first`: of stored things at the root, and within a result. */
  rootPage: 10,
  innerPage: 100,
  /** A list or a page within itself. A low guess would compound with each turn of the cycle. */
  repeatedList: 1000,
};

/** One valuation of a whole book. */
const BOOK = 1000;
const GARCH_FIT = 1000;
const GARCH_SEARCH = 100 * GARCH_FIT;
const PER_SCENARIO = 0.25;
const PER_DAY = 2;
const SIMULATED_MODELS = ['monteCarlo', 'filteredHistorical', 'garch', 'copulaGarch'];

const history = (window: unknown): number => PER_DAY * countOf(window, RISK_DEFAULTS.window, 100_000);

function risk(spec: unknown): number {
  const { window, model } = partsOf(spec);
  const [name = '', given] = Object.entries(partsOf(model)).find(([, value]) => value != null) ?? [];
  const { scenarios, search, garch, chains, draws } = partsOf(given);
  const simulated = countOf(
    scenarios,
    SIMULATED_MODELS.includes(name) ? MODEL_DEFAULTS.scenarios : 0,
    CEILINGS.queryScenarios,
  );
  const fits = search ? GARCH_SEARCH : name === 'copulaGarch' ? 10 * GARCH_FIT : garch ? GARCH_FIT : 0;
  const sampled =
    name === 'bayesianGarch'
      ? countOf(chains, MODEL_DEFAULTS.chains, 16) * countOf(draws, MODEL_DEFAULTS.draws, 100_000)
      : 0;
  return 2 * BOOK + history(window) + PER_SCENARIO * simulated + fits + sampled;
}

const validation = ({ rounds, sampleSize }: Arguments): number =>
  Math.min(countOf(rounds, 1000, 1e8) * countOf(sampleSize, 1000, 1e8), 1e8) / 500;

type Weigher = (args: Arguments) => Weight;

const flat =
  (points: number): Weigher =>
  () => ({ points });

const positionPage: Weigher = ({ first }) => ({
  points: 20,
  times: countOf(first, DEFAULT_PAGE_SIZE, CEILINGS.pageSize),
});

/** By type and field. */
export const WEIGHTS: Readonly<Record<string, Weigher | undefined>> = {
  'Query.__schema': flat(20_000),
  'Query._service': flat(20_000),
  'Query._entities': ({ representations }) => {
    const { length } = itemsOf(representations);
    return { points: 10 * length, times: length };
  },
  'Query.portfolioComparison': ({ ids }) => {
    const { length } = itemsOf(ids);
    return { points: BOOK * length, times: length };
  },
  'Query.simulatedValidation': (args) => ({ points: validation(args) }),
  'Query.forecastTests': flat(10_000),
  'Query.garchFit': flat(GARCH_FIT),
  'Query.copulaFit': flat(10_000),
  'Query.curveFit': flat(1000),
  'Query.importPreview': flat(10_000),
  'Query.crifCharge': flat(BOOK),
  'Query.horizonReturnGrid': flat(BOOK),
  'Query.nearestCorrelation': flat(1000),

  'Portfolio.positions': positionPage,
  'Portfolio.riskMeasure': ({ spec }) => ({ points: risk(spec) }),
  'Portfolio.incrementalRisk': ({ spec }) => ({ points: 2 * risk(spec) }),
  'Portfolio.simulatedValidation': (args) => ({ points: risk(args.spec) + validation(args) }),
  'Portfolio.dailyReport': (args) => ({ points: 50 * BOOK + risk(args) }),
  'PortfolioVersion.positions': positionPage,
  'Limit.usage': flat(risk({})),

  'BookAnalysis.groups': ({ by }) => ({ points: 200, times: by === 'IDENTIFIER' ? 100 : 10 }),
  // Groups share one book's work between them, but from here each of up to 1,000 reaches the whole book again.
  'BookAnalysis.portfolio': () => ({ times: 100 }),
  'BookAnalysis.riskMeasure': ({ spec }) => ({ points: risk(spec) }),
  'BookAnalysis.sensitivities': flat(BOOK),
  'BookAnalysis.keyRates': flat(BOOK),
  'BookAnalysis.cashFlowLadder': flat(2 * BOOK),
  'BookAnalysis.durationGap': flat(BOOK),
  'BookAnalysis.dear': ({ window }) => ({ points: BOOK + history(window) }),
  'BookAnalysis.durationHedge': flat(2 * BOOK),
  'BookAnalysis.keyRateHedge': flat(2 * BOOK),
  'BookAnalysis.stressTests': ({ scenarios }) => {
    const times = Math.min(itemsOf(scenarios).length || DEFAULT_WEIGHTS.listLength, 100);
    return { points: BOOK * times, times };
  },
  'BookAnalysis.historicalReplay': flat(2 * BOOK),
  'BookAnalysis.worstWindows': ({ count }) => {
    const times = countOf(count, DEFAULT_WEIGHTS.listLength, 100);
    return { points: 10_000 + BOOK * times, times };
  },
  'BookAnalysis.reverseStressTest': ({ window }) => ({ points: 5 * BOOK + history(window) }),
  'BookAnalysis.standardisedCharge': flat(2 * BOOK),
  'BookAnalysis.frtbCharge': flat(2 * BOOK),
  'BookAnalysis.economicValueRisk': flat(2 * BOOK),
  'BookAnalysis.durationGapReport': flat(2 * BOOK),

  // These are asked of every position of a page.
  'Position.valuation': flat(10),
  'Instrument.valuation': flat(10),
  'Bond.analytics': flat(10),
  'BondAnalytics.realisedCompoundYield': flat(2),
  'BondAnalytics.horizonReturn': flat(2),
  'BondAnalytics.defaultAdjusted': flat(2),
  'BondAnalytics.priceYieldProfile': ({ shiftsBp }) => ({ times: itemsOf(shiftsBp).length || 10 }),
  'Series.value': flat(2),
  'Curve.on': flat(20),
  'TermStructure.points': ({ years }) => ({ times: itemsOf(years).length || 10 }),

  'Series.returns': ({ window }) => ({ points: history(window) }),
  'Curve.changes': ({ window }) => ({ points: history(window) }),
  'Curve.principalComponents': ({ window }) => ({ points: history(window) }),
  'Sample.garchFit': flat(GARCH_FIT),
  'Sample.garchSelection': flat(GARCH_SEARCH),
  'Sample.distributionFits': flat(5 * GARCH_FIT),
  'GarchFit.varianceForecast': flat(1000),
};
