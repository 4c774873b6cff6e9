import { assertInputObjectType, assertObjectType, type GraphQLSchema } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import { AuditResolver } from './access/audit';
import { guardRootFields } from './access/guard';
import { TeamResolver } from './access/teams';
import { ARCHIVE_RESOLVERS } from './archive/resolvers';
import { FederationResolver } from './federation/resolvers';
import { InstrumentListResolver } from './instrument/list-resolver';
import { LimitListResolver } from './limits/list-resolver';
import { PortfolioDetailsResolver, PortfolioVersionResolver } from './portfolio/details-resolver';
import { PortfolioEditResolver } from './portfolio/edit-resolver';
import { BookAnalysisResolver } from './analysis/resolvers';
import { BacktestCalculators } from './backtest/calculators';
import { BacktestResolver, BacktestRun } from './backtest/resolvers';
import { BondAnalyticsResolver } from './bond/analytics-resolver';
import { BondCalculators } from './bond/calculators';
import { BondResolver } from './bond/resolvers';
import { STRESS_RESOLVERS } from './stress';
import { CAPITAL_RESOLVERS } from './capital';
import { ApiTokenResolver, ViewerResolver } from './tokens/resolvers';
import { ImportResolver } from './imports/resolvers';
import { PortfolioReportResolver } from './reports/resolver';
import { ReplayResolver } from './replay/resolvers';
import { CHART_DATA_RESOLVERS } from './chart-data';
import { ONE_OF_INPUTS } from './common/decorators';
import { CurveResolver } from './curve/resolvers';
import { CurveCalculators, TermStructureResolver } from './curve/term-structure-resolvers';
import { DateCalculators } from './dates/calculators';
import { InstrumentResolver } from './instrument/resolvers';
import { ValuationResolver } from './instrument/valuation-resolver';
import { InternalModelResolver, InternalModelRun } from './internal-model/resolvers';
import { LimitEventResolver, LimitResolver, PortfolioLimitsResolver } from './limits/resolvers';
import { PositionResolver } from './portfolio/position-resolver';
import { PortfolioResolver } from './portfolio/resolvers';
import { RiskCalculators } from './risk/calculators';
import { SeriesResolver } from './series/resolvers';
import { RunEventResolver, RunResolver } from './run/resolvers';
import { ComparisonRun, CopulaRankingRun, SimulationRun } from './run/types';
import { StatisticsCalculators } from './statistics/calculators';
import { GarchFitResolver, SampleResolver, TailFitResolver } from './statistics/sample-resolvers';

const ROOT_DESCRIPTIONS = {
  Query: 'Reads and calculations. To you, what another team owns does not exist.',
  Mutation: 'Changes. Each is stored whole with its entry in the audit log, or not at all.',
  Subscription: 'Stored events, and then live ones, over graphql-ws.',
};

export function buildGraphSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [
      PortfolioResolver,
      PositionResolver,
      BondResolver,
      BondAnalyticsResolver,
      BookAnalysisResolver,
      InstrumentResolver,
      ValuationResolver,
      CurveResolver,
      TermStructureResolver,
      SeriesResolver,
      BondCalculators,
      CurveCalculators,
      DateCalculators,
      RiskCalculators,
      RunResolver,
      SampleResolver,
      GarchFitResolver,
      TailFitResolver,
      StatisticsCalculators,
      BacktestCalculators,
      BacktestResolver,
      InternalModelResolver,
      LimitResolver,
      LimitEventResolver,
      PortfolioLimitsResolver,
      RunEventResolver,
      PortfolioDetailsResolver,
      PortfolioVersionResolver,
      PortfolioEditResolver,
      InstrumentListResolver,
      LimitListResolver,
      TeamResolver,
      AuditResolver,
      FederationResolver,
      ...ARCHIVE_RESOLVERS,
      ReplayResolver,
      PortfolioReportResolver,
      ImportResolver,
      ApiTokenResolver,
      ViewerResolver,
      ...CAPITAL_RESOLVERS,
      ...STRESS_RESOLVERS,
      ...CHART_DATA_RESOLVERS,
    ],
    orphanedTypes: [SimulationRun, ComparisonRun, CopulaRankingRun, BacktestRun, InternalModelRun],
    // type-graphql demands one, but our subscriptions bring their own iterators.
    pubSub: { publish: withoutTopics, subscribe: withoutTopics },
  });
  // type-graphql cannot set this, and the directive alone enforces nothing.
  for (const name of ONE_OF_INPUTS)
    Object.assign(assertInputObjectType(schema.getType(name)), { isOneOf: true });
  for (const [name, description] of Object.entries(ROOT_DESCRIPTIONS))
    assertObjectType(schema.getType(name)).description = description;
  guardRootFields(schema);
  return schema;
}

function withoutTopics(): never {
  throw new Error('Subscriptions read stored events, not topics.');
}
