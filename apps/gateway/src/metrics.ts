import { ACTIVE, type Services } from '@ballast/analysis';
import type { RequestHandler } from 'express';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { unlessDown } from './health';

const LATENCY_BUCKETS = [0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

export type Metrics = ReturnType<typeof createMetrics>;

/** No label holds anything that a client chose or stored, so the series are few and name no one. */
export function createMetrics({ db }: Services) {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const databaseUp = new Gauge({
    name: 'ballast_database_up',
    help: '1 if the database answers.',
    registers,
  });
  const runs = new Gauge({
    name: 'ballast_runs',
    help: 'Unfinished runs in the whole database.',
    labelNames: ['status'],
    registers,
  });

  const serve: RequestHandler = async (_request, response) => {
    const counts = await unlessDown(
      db.run.groupBy({ by: ['status'], where: { status: { in: [...ACTIVE] } }, _count: true }),
    );
    databaseUp.set(counts ? 1 : 0);
    runs.reset();
    if (counts)
      for (const status of ACTIVE)
        runs.set({ status }, counts.find((row) => row.status === status)?._count ?? 0);
    response.type(registry.contentType).send(await registry.metrics());
  };

  return {
    serve,
    requests: new Counter({
      name: 'ballast_requests_total',
      help: "HTTP requests and sockets' operations, by their HTTP status or its like.",
      labelNames: ['route', 'operation', 'status'],
      registers,
    }),
    latency: new Histogram({
      name: 'ballast_request_duration_seconds',
      help: 'Time to answer, or to start a subscription.',
      labelNames: ['route', 'operation'],
      buckets: LATENCY_BUCKETS,
      registers,
    }),
    errors: new Counter({
      name: 'ballast_errors_total',
      help: 'Errors sent to clients.',
      labelNames: ['code'],
      registers,
    }),
    sockets: new Gauge({ name: 'ballast_sockets', help: 'Open WebSockets.', registers }),
  };
}
