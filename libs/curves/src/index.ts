export { bootstrap } from './bootstrap';
export { type Compounding } from './compounding';
export {
  curveFromDay,
  curveOn,
  everyTenor,
  factorTenors,
  nodesDay,
  PAR_CURVE,
  parametersDay,
  SVENSSON_LABELS,
  tenorTime,
  type CurveHistory,
  type CurveSettings,
} from './curve-history';
export { fitCurve, type CurveFit, type CurveMethod, type FitTarget } from './fit';
export {
  dayAt,
  historyFromDays,
  indexOnOrBefore,
  requireDay,
  sharedDates,
  valueOn,
  type History,
  type HistoryDay,
} from './history';
export { parQuote, zeroQuote, type CurveQuote } from './quotes';
export { changesBetween, commonChanges, curveShocks, shocksAtTenors, type DailyChanges } from './shocks';
export { svenssonCurve } from './svensson';
export { curvePoints } from './views';
export {
  curveTime,
  discountAt,
  discountFactor,
  locate,
  presentValue,
  shiftCurve,
  zeroRate,
  type CashFlows,
  type Interpolation,
  type Nodes,
  type ZeroCurve,
} from './zero-curve';
