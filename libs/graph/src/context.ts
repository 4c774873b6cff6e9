import { findBondsByIsin, servicesFor, type Services, type Viewer } from '@ballast/analysis';
import type { Market } from '@ballast/engine';
import {
  findArchivedInstruments,
  findArchivedRegimes,
  findInstruments,
  findLimits,
  findLimitsOf,
  findMarketData,
  findPortfolios,
  findPositionPages,
  findRunResults,
  findRuns,
  findRunSpecs,
  findTeams,
  loadBooks,
  type Database,
  type PositionPageKey,
} from '@ballast/store';
import DataLoader from 'dataloader';
import { valuationLoader } from './instrument/valuation-loader';

export type GraphContext = ReturnType<typeof createContext>;

interface ContextOptions {
  /** One context lasts a whole subscription, so that needs false to see changes. */
  readonly cache: boolean;
  readonly viewer: Viewer;
  /** The team that a mutation names. */
  readonly teamId?: string;
}

/** Its services and loaders see only what the viewer may. */
export function createContext(shared: Services, { cache, viewer, teamId }: ContextOptions) {
  const services = servicesFor(shared, viewer, teamId);
  const { db } = services;
  const byId = <T extends { id: string }>(find: (db: Database, ids: readonly string[]) => Promise<T[]>) =>
    new DataLoader<string, T | null>(
      async (ids) => {
        const found = new Map((await find(db, [...new Set(ids)])).map((item) => [item.id, item]));
        return ids.map((id) => found.get(id) ?? null);
      },
      { cache },
    );

  const marketData = byId(findMarketData);
  const market = async (ids: readonly string[]): Promise<Market> =>
    services.histories.market(await Promise.all(ids.map((id) => loadExisting(marketData, id))));

  return {
    services,
    viewer,
    market,
    loaders: {
      portfolio: byId(findPortfolios),
      book: byId(loadBooks),
      instrument: byId(findInstruments),
      archivedInstrument: byId(findArchivedInstruments),
      archivedRegime: byId(findArchivedRegimes),
      bondByIsin: new DataLoader((isins: readonly string[]) => findBondsByIsin(services, isins), { cache }),
      marketData,
      valuation: valuationLoader(market, (...args) => services.compute.run('measurePositions', args)),
      payments: valuationLoader(market, (...args) => services.compute.run('listPayments', args)),
      limit: byId(findLimits),
      portfolioLimits: new DataLoader(
        async (ids: readonly string[]) => {
          const limits = await findLimitsOf(db, ids);
          return ids.map((id) => limits.filter(({ portfolioId }) => portfolioId === id));
        },
        { cache: false },
      ),
      run: byId(findRuns),
      runSpec: byId(findRunSpecs),
      team: byId(findTeams),
      runResult: byId(findRunResults),
      positionPage: new DataLoader((keys: readonly PositionPageKey[]) => findPositionPages(db, keys), {
        cache: false,
      }),
    },
  };
}

/** Follows a foreign key, which the database guarantees. */
export async function loadExisting<T>(loader: DataLoader<string, T | null>, id: string): Promise<T> {
  const item = await loader.load(id);
  if (item === null) throw new Error(`The row ${id} is missing.`);
  return item;
}

export async function loadOptional<T>(
  loader: DataLoader<string, T | null>,
  id: string | undefined,
): Promise<T | null> {
  return id === undefined ? null : loader.load(id);
}
