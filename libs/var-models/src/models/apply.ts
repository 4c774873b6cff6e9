import { repairWarning } from './covariance';
import { deltaGamma } from './delta-gamma';
import { filteredHistorical, historical } from './historical';
import { copulaGarch } from './joined';
import { linearModel } from './linear';
import type { ModelContext, ModelResult, VarModel } from './model';
import { monteCarlo } from './monte-carlo';
import { bayesianGarchModel, bayesianNormalModel, extremeValue, garchModel } from './profit-series';

export { historicalLosses } from './historical';

/** The distribution of the loss, or a simulation that will give it. */
export function applyModel(model: VarModel, context: ModelContext): ModelResult {
  const result = resultOf(model, context);
  return result.repair
    ? { ...result, warnings: [...(result.warnings ?? []), repairWarning(result.repair)] }
    : result;
}

function resultOf(model: VarModel, context: ModelContext): ModelResult {
  switch (model.kind) {
    case 'HISTORICAL':
      return historical(model, context);
    case 'FILTERED_HISTORICAL':
      return filteredHistorical(model, context);
    case 'DELTA_NORMAL':
    case 'STUDENT_T':
      return linearModel(model, context, model.kind === 'STUDENT_T');
    case 'DELTA_GAMMA':
      return deltaGamma(model, context);
    case 'MONTE_CARLO':
      return monteCarlo(model, context);
    case 'GARCH':
      return garchModel(model, context);
    case 'COPULA_GARCH':
      return copulaGarch(model, context);
    case 'BAYESIAN_NORMAL':
      return bayesianNormalModel(model, context);
    case 'BAYESIAN_GARCH':
      return bayesianGarchModel(model, context);
    case 'EXTREME_VALUE':
      return extremeValue(model, context);
  }
}
