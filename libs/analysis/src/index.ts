export { startBacktest } from './backtests';
export { startCopulaRanking } from './copula-ranking';
export { executeRun } from './execute-run';
export { followRun } from './follow-run';
export {
  createInstrument,
  resolveSecurities,
  type InstrumentRequest,
  type SecurityReference,
} from './instruments';
export { buildCurve, fitRequest, importCurve, importSeries, loadMarket } from './market-data';
export {
  addPositions,
  checkedPosition,
  checkFxSeries,
  importPortfolio,
  resolvePositions,
  savePositions,
  type PositionRequest,
} from './portfolios';
export { ACTIVE, cancelRun, labelRun, startComparison, startSimulation } from './runs';
export { DEFAULT_SERVICE_LIMITS, openServices, type Services } from './services';
export * from './stress';
export * from './capital';
export { startInternalModel } from './internal-model';
export { archiveLimit, checkLimits, followLimits, saveLimit } from './limits';
export { hasRole, servicesFor } from './access';
export * from './archiving';
export { findBondsByIsin } from './isin';
export * from './portfolio-edits';
export { createTeam, renameTeam } from './teams';
export { recordedChange } from './changes';
export { checkStorable } from './checks';
export { ROOT_VIEWER, type Role, type Viewer } from './viewer';
export * from './tokens';
export { credentialOfToken, isApiToken, subjectOfToken, teamIdsNamed, type Credential } from './credentials';
export * from './imports';
export * from './reports';
export * from './replay';
