import { atField } from '@ballast/errors';
import {
  COPULA_FAMILIES,
  describeCopula,
  fitCopula,
  fitGarch,
  kendallTau,
  checkSample,
  type CopulaFit,
  type GarchSpec,
} from '@ballast/time-series';
import { garchReport } from '@ballast/var-models';
import type { ComputePool } from '../compute-pool';
import { outcomeOf } from '../outcome';
import type { MeasureOptions } from '../risk/measure-risk';

export interface CopulaRankingSpec {
  readonly series: readonly { readonly name: string; readonly values: readonly number[] }[];
  /** Without it, the copulas join the returns themselves. */
  readonly garch?: GarchSpec;
  readonly bootstrapSamples: number;
  readonly seed: number;
  readonly warnings: readonly string[];
}

const SAMPLES_PER_TASK = 50;

export const copulaReport = ({ copula, repair, ...fit }: CopulaFit) => ({
  ...describeCopula(copula),
  ...fit,
  matrixRepair: repair ?? null,
});

/** The margins' residuals, and each family fitted to them in both ways. */
export function fitAllCopulas({ series, garch }: CopulaRankingSpec) {
  const margins = series.map(({ name, values }, i) =>
    atField(i === 0 ? 'first' : 'second', () => {
      checkSample(values, 32);
      if (!garch) return { residuals: values, reports: [], warnings: [] };
      const fit = fitGarch(values, garch);
      const { report, warnings } = garchReport(name, fit);
      return { residuals: [...fit.standardised.subarray(fit.settled)], reports: [report], warnings };
    }),
  );
  const pair = margins.map(({ residuals }) => residuals);
  const hasTies = pair.some((values) => new Set(values).size < 0.95 * values.length);
  return {
    pair,
    kendallTau: kendallTau(pair[0], pair[1]),
    margins: margins.flatMap(({ reports }) => reports),
    warnings: [
      ...margins.flatMap(({ warnings }) => warnings),
      ...(hasTies ? ['Many values are tied, which makes the p-values too small.'] : []),
    ],
    fits: COPULA_FAMILIES.map((family) => ({
      family,
      outcome: outcomeOf(() => ({
        byTau: fitCopula(pair, family, 'TAU_INVERSION'),
        byLikelihood: fitCopula(pair, family, 'MAXIMUM_LIKELIHOOD'),
      })),
    })),
  };
}

/** Ranks the seven families by the Cramér-von Mises statistic, as in Table 3 of Ab Razak and Ismail (2019). */
export async function rankCopulas(
  pool: ComputePool,
  spec: CopulaRankingSpec,
  { signal, onProgress }: MeasureOptions,
) {
  const { pair, fits, warnings, ...summary } = await pool.run('fitAllCopulas', [spec], signal);
  const { bootstrapSamples, seed } = spec;
  const tasks = Math.ceil(bootstrapSamples / SAMPLES_PER_TASK);
  const ranked = [];
  for (const [done, { family, outcome }] of fits.entries()) {
    await onProgress?.({ fraction: done / fits.length, estimate: null });
    if ('problems' in outcome) continue;
    const { byTau, byLikelihood } = outcome.value;
    const samplesOf = (task: number) => ({
      seed,
      from: task * SAMPLES_PER_TASK,
      to: Math.min((task + 1) * SAMPLES_PER_TASK, bootstrapSamples),
    });
    let [statistic, exceedances] = [0, 0];
    for await (const part of pool.inOrder(
      'copulaGoodnessOfFit',
      tasks,
      (task) => [pair, byTau.copula, samplesOf(task)],
      signal,
    )) {
      statistic = part.statistic;
      exceedances += part.exceedances;
    }
    const goodnessOfFit = { statistic, pValue: (exceedances + 0.5) / (bootstrapSamples + 1) };
    ranked.push({
      family,
      byTau: copulaReport(byTau),
      byLikelihood: copulaReport(byLikelihood),
      goodnessOfFit,
    });
  }
  return {
    ...summary,
    observations: pair[0].length,
    bootstrapSamples,
    families: ranked.sort((a, b) => a.goodnessOfFit.statistic - b.goodnessOfFit.statistic),
    unfitted: fits.flatMap(({ family, outcome }) =>
      'problems' in outcome ? { family, reason: outcome.problems[0].message } : [],
    ),
    warnings: [...spec.warnings, ...warnings],
  };
}
