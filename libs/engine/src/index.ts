export {
  isLiveOn,
  marketIdsOf,
  POSITION_ATTRIBUTES,
  type Book,
  type BookPosition,
  type ListedSecurity,
  type PositionAttribute,
  type PositionFilter,
} from './book';
export { ComputePool } from './compute-pool';
export { fromJson, toJson } from './json';
export {
  checkMarketNeeds,
  curveIn,
  type Market,
  type MarketHistory,
  type MarketRole,
  type MarketSettings,
} from './market';
export type { PartialDay } from './merge-quotes';
export { measureRisk, type RiskEstimate, type RiskProgress } from './risk/measure-risk';
export { bookKeyRates, keyTenors, DEFAULT_KEY_TENORS, type BookSummary } from './measures/book-summary';
export type { CurveFitRequest } from './measures/curve-analysis';
export type { HedgeTrade } from './measures/hedges';
export type { PositionMeasures, ValuationSetting } from './measures/position-measures';
export { ENGINE_VERSION, type RiskMeasure } from './risk/risk-measure';
export { compareRisk } from './risk/compare-risk';
export {
  checkedSeed,
  MODEL_DEFAULTS,
  MOST_SCENARIOS,
  MODEL_KINDS,
  SEARCH_DEFAULTS,
  wholeNumber,
  type VarModelRequest,
} from './risk/model-spec';
export { QUERY_LIMITS } from './risk/prepare-risk';
export {
  checkConfidence,
  HORIZON_RULES,
  resolveRiskSpec,
  RISK_DEFAULTS,
  type ContributionKey,
  type HorizonRule,
  type RiskSpec,
  type RiskSpecRequest,
} from './risk/risk-spec';
export { groupPositions, passes, selectPositions } from './selection';
export { copulaReport, rankCopulas, type CopulaRankingSpec } from './statistics/copula-ranking';
export { valueBook } from './valuation';
export * from './stress';
export * from './capital';
export * from './backtest';
export * from './internal-model';
export * from './limits';
export * from './reports';
export { computeBlock, type BlockRunner, type BlockWork } from './blocks';
export { awaitedOutcome, valueOf, type Outcome } from './outcome';
