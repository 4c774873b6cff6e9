export { connectDatabase, fingerprintOf, type Database } from './database';
export { attachEmbeddedPostgres, embeddedState, startEmbeddedPostgres } from './embedded/server';
export { readOrCreateSecret } from './embedded/secret-file';
export { HistoryCache } from './history-cache';
export { findInstruments, type InstrumentRecord } from './instruments';
export {
  CURVE_ROLES,
  findMarketData,
  findMarketDataByName,
  listMarketData,
  listMarketVersions,
  observedCurvesIn,
  type MarketRecord,
  type MarketSave,
} from './market-data';
export { applyMigrations, migrate } from './migrate';
export type { Page } from './paging';
export * from './archive';
export * from './instrument-lists';
export * from './portfolio-details';
export * from './audit';
export * from './idempotency';
export { withScope } from './scope';
export * from './teams';
export { inUnitOfWork } from './unit-of-work';
export {
  findPortfolioByName,
  findPortfolios,
  findVersionsUpTo,
  listPortfolios,
  savePortfolio,
  type PortfolioRecord,
} from './portfolios';
export { findPositionPages, loadBooks, type PositionPageKey, type PositionRecord } from './positions';
export { enqueueRun, enqueueStrandedRuns, LIMITS_TASK, RUN_TASK, recoverAbandonedJobs } from './queue';
export { RunEventReader } from './run-events';
export { RunListener } from './run-listener';
export {
  createRun,
  findRunJob,
  findRunResults,
  findRuns,
  findRunSpecs,
  listRuns,
  recordHeartbeat,
  RunStatus,
  setRunLabel,
  transitionRun,
  type RunEventRecord,
  type RunJob,
  type RunRecord,
} from './runs';
export * from './stress-scenarios';
export * from './regimes';
export { findBacktestDays, saveBacktestDays } from './backtest-days';
export * from './limits';
export * from './tokens';
export * from './import-mappings';
export * from './bond-imports';
export * from './market-histories';
export * from './run-blocks';
export * from './backup';
export { isOutage, outlastingOutage } from './outage';
