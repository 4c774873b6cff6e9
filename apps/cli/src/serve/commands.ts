import { openServices, type Services } from '@ballast/analysis';
import { InputError } from '@ballast/errors';
import { createLog, startGateway, startMonitor } from '@ballast/gateway';
import { attachEmbeddedPostgres, migrate, readOrCreateSecret, startEmbeddedPostgres } from '@ballast/store';
import { startWorker } from '@ballast/worker';
import { resolve } from 'node:path';
import { ASSETS } from '../assets';
import { DEMO_BOOK_NAME, loadDemo } from '../demo/load';
import { adminTokenFile } from '../server-client';
import { formatRiskReport } from '../var/report';
import { readConfig, type Config } from './config';
import { runUntilStopped } from './lifetime';
import { superviseWorker } from './worker-process';

export interface WorkerOptions {
  readonly dataDir: string;
  readonly threads?: number;
}

export interface ServeOptions extends WorkerOptions {
  readonly port: number;
  readonly host: string;
  readonly demo?: boolean;
  readonly worker: boolean;
}

export function serve({ dataDir, threads, port, host, demo, worker }: ServeOptions): Promise<void> {
  return runUntilStopped(async (onStop) => {
    const config = readConfig(process.env);
    const givenToken = config.adminToken;
    const adminToken = givenToken ?? readOrCreateSecret(adminTokenFile(dataDir));

    let { databaseUrl } = config;
    if (databaseUrl === undefined) {
      const postgres = await startEmbeddedPostgres(resolve(dataDir));
      onStop(() => postgres.stop());
      databaseUrl = postgres.url;
    }
    const services = await openMigrated({ ...config, databaseUrl, adminToken }, threads);
    onStop(() => services.close());

    const demoRisk = demo ? await loadDemo(services) : undefined;
    const pages = { graphiqlDir: ASSETS.graphiql, consoleDir: ASSETS.console };
    const gateway = await startGateway(services, { host, port, adminToken, ...pages, ...config.gateway });
    const stopWorker = worker ? superviseWorker(databaseUrl, threads, services.log) : undefined;
    // Together, so that readiness fails at once.
    onStop(async () => void (await Promise.all([gateway.close(), stopWorker?.()])));

    if (demoRisk) console.log(`${DEMO_BOOK_NAME}, on simulated market data\n${formatRiskReport(demoRisk)}\n`);
    console.log(`GraphQL  ${gateway.url}/graphql`);
    // A token that the operator chose is not ours to print.
    console.log(
      givenToken
        ? `Sign in  ${gateway.url}/ with BALLAST_ADMIN_TOKEN`
        : `Sign in  ${gateway.url}/#token=${adminToken}`,
    );
  });
}

export function work({ dataDir, threads }: WorkerOptions): Promise<void> {
  return runUntilStopped(async (onStop) => {
    const config = readConfig(process.env);
    const databaseUrl = config.databaseUrl ?? attachEmbeddedPostgres(resolve(dataDir));
    const services = await openMigrated({ ...config, databaseUrl }, threads);
    onStop(() => services.close());
    if (config.gateway.monitor) {
      const monitor = await startMonitor(services, config.gateway.monitor);
      onStop(() => monitor.close());
    }
    const worker = await startWorker(services, databaseUrl);
    onStop(() => worker.stop(), worker.ended);
    if (!process.connected) console.error('The worker is waiting for runs.');
  });
}

async function openMigrated(
  { databaseUrl, adminToken = '', logLevel, serviceLimits }: Config & { databaseUrl: string },
  threads?: number,
): Promise<Services> {
  await migrate(databaseUrl, ASSETS.migrations).catch((error: Error & { code?: string }) => {
    // Only the message is kept: a driver's error can carry the password.
    throw error instanceof InputError
      ? error
      : new Error(`Cannot prepare the database: ${error.message || error.code}`);
  });
  const password = URL.canParse(databaseUrl) ? new URL(databaseUrl).password : '';
  const log = createLog(process.stderr, logLevel, [adminToken, password]);
  return openServices({ databaseUrl, threadFile: ASSETS.threadFile, threads, log, limits: serviceLimits });
}
