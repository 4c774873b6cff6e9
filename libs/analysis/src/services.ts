import { ComputePool } from '@ballast/engine';
import { connectDatabase, HistoryCache, RunEventReader, RunListener, type Database } from '@ballast/store';
import type { Logger } from 'pino';

export interface ServiceLimits {
  /** How many of a team's runs may wait to start. */
  readonly queuedRunsPerTeam: number;
}

export const DEFAULT_SERVICE_LIMITS: ServiceLimits = { queuedRunsPerTeam: 1000 };

export interface ServicesConfig {
  readonly databaseUrl: string;
  readonly threadFile: string;
  readonly threads?: number;
  readonly log: Logger;
  readonly limits?: ServiceLimits;
}

/** What the use cases need. One set serves a whole process. */
export interface Services {
  readonly db: Database;
  readonly histories: HistoryCache;
  readonly runListener: RunListener;
  readonly runEvents: RunEventReader;
  readonly compute: ComputePool;
  readonly log: Logger;
  readonly limits: ServiceLimits;
  close(): Promise<void>;
}

export async function openServices({
  databaseUrl,
  threadFile,
  threads,
  log,
  limits = DEFAULT_SERVICE_LIMITS,
}: ServicesConfig): Promise<Services> {
  // Only the message is logged, because a driver's error can carry the connection's password.
  const onError = ({ message }: Error) => log.warn(`A database connection broke: ${message}`);
  const runListener = await RunListener.open(databaseUrl, onError);
  const db = connectDatabase(databaseUrl, onError);
  const compute = new ComputePool(threadFile, threads);
  return {
    db,
    histories: new HistoryCache(db),
    runListener,
    runEvents: new RunEventReader(db),
    compute,
    log,
    limits,
    async close() {
      await Promise.all([compute.close(), runListener.close(), db.$disconnect()]);
    },
  };
}
