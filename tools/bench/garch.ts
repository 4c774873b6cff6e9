import { ComputePool, measureRisk, resolveRiskSpec, type RiskSpecRequest } from '@ballast/engine';
import { RandomStream } from '@ballast/numerics';
import { fitGarch, pathStepper, resolveGarchSpec } from '@ballast/time-series';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../run-tool';
import { runFGarch } from './fgarch';
import { AS_OF, simulatedBook, simulatedMarket } from './simulated-book';
import { report, requireAgreement, timeCalls } from './timing';

function simulatedReturns(length: number): number[] {
  const law = { errors: 'STUDENT_T', shape: 6 } as const;
  const model = {
    isExponential: false,
    mu: 0.03,
    ar: [0.1],
    ma: [],
    omega: 0.05,
    alpha: [0.08],
    gamma: [0],
    beta: [0.87],
    law,
  };
  const stepper = pathStepper({ model, values: [0], residuals: [0], variances: [1] });
  const random = new RandomStream(1, 0);
  return Array.from({ length }, () =>
    stepper.next(random.nextNormal() * Math.sqrt((law.shape - 2) / random.nextChiSquare(law.shape))),
  );
}

/** Every fit starts from the default guess. The first also pays for compiling the code. */
export async function benchGarchFit(): Promise<void> {
  console.log('\nAR(1)-GARCH(1,1)-t on 1,000 simulated returns, with standard errors');
  const returns = simulatedReturns(1000);
  const { first, median, result } = await timeCalls(41, () =>
    fitGarch(returns, resolveGarchSpec({ arOrder: 1 })),
  );
  report(
    'Ballast',
    `${(1000 * median).toFixed(1)} ms (median of 41; the first ${(1000 * first).toFixed(1)} ms)`,
  );

  const peer = runFGarch('fgarch.R', returns.join('\n')) as
    { version: string; seconds: number; logLikelihood: number } | undefined;
  if (!peer) return;
  report(`fGarch ${peer.version}`, `${(1000 * peer.seconds).toFixed(0)} ms (median of 5)`);
  report('Speed over it', `${(peer.seconds / median).toFixed(0)} times (target: 30)`);
  requireAgreement('Its log-likelihood, less ours', peer.logLikelihood - result.logLikelihood, 1e-8);
}

export async function benchCopulaGarch(): Promise<void> {
  console.log('\nModels of 10,000 simulated bonds: 12 factors, 1,000,000 scenarios');
  const [book, market] = [simulatedBook(10_000), simulatedMarket(501)];
  const pool = new ComputePool(join(ROOT, 'dist', 'thread.cjs'), availableParallelism());
  const timed = async (label: string, model: RiskSpecRequest['model']) => {
    const { median, result } = await timeCalls(3, () =>
      measureRisk(pool, { book, market, spec: resolveRiskSpec({ asOf: AS_OF, model }) }),
    );
    const error = (100 * Number(result.valueAtRiskStandardError)) / result.valueAtRisk;
    report(label, `${median.toFixed(2)} s (median of 3), error of VaR ${error.toFixed(3)}%`);
    return median;
  };
  const scenarios = 1_000_000;
  const plain = await timed('Monte Carlo, plain', { monteCarlo: { scenarios, stratified: false } });
  await timed('Monte Carlo, stratified', { monteCarlo: { scenarios } });
  const copula = await timed('Copula-GARCH, t', { copulaGarch: { scenarios } });
  report('Its time over the plain run', `${(copula / plain).toFixed(1)} times (target: at most 5)`);
  await pool.close();
}
