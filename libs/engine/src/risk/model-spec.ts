import { atField, refuse } from '@ballast/errors';
import { resolveGarchSpec, type GarchSearch, type GarchSpec } from '@ballast/time-series';
import {
  checkCovariance,
  type CovarianceChoice,
  type ModelParameters,
  type VarModel,
} from '@ballast/var-models';

/** The members of `VarModelInput`, and the kinds that they resolve to. */
export const MODEL_KINDS = {
  historical: 'HISTORICAL',
  filteredHistorical: 'FILTERED_HISTORICAL',
  deltaNormal: 'DELTA_NORMAL',
  deltaGamma: 'DELTA_GAMMA',
  studentT: 'STUDENT_T',
  monteCarlo: 'MONTE_CARLO',
  garch: 'GARCH',
  copulaGarch: 'COPULA_GARCH',
  bayesianNormal: 'BAYESIAN_NORMAL',
  bayesianGarch: 'BAYESIAN_GARCH',
  extremeValue: 'EXTREME_VALUE',
} as const satisfies Record<string, VarModel['kind']>;

export const MODEL_DEFAULTS = {
  scenarios: 100_000,
  seed: 1,
  filterDecay: 0.94,
  tailFraction: 0.1,
  chains: 4,
  draws: 8000,
};

export const SEARCH_DEFAULTS: GarchSearch = {
  criterion: 'BIC',
  errors: ['NORMAL', 'SKEW_NORMAL', 'STUDENT_T', 'SKEW_STUDENT_T', 'GED', 'SKEW_GED'],
  variances: ['GARCH'],
  maxArOrder: 1,
  maxMaOrder: 1,
  maxArchOrder: 1,
  maxGarchOrder: 1,
};

type Request<Parameters> = {
  readonly [Key in keyof Parameters]?: Key extends 'garch' | 'search'
    ? Partial<Parameters[Key]>
    : Parameters[Key];
};

/** Exactly one member is given. */
export type VarModelRequest = {
  readonly [Name in keyof typeof MODEL_KINDS]?: Request<ModelParameters[(typeof MODEL_KINDS)[Name]]>;
};

type AnyRequest = Request<
  ModelParameters['MONTE_CARLO'] &
    ModelParameters['COPULA_GARCH'] &
    ModelParameters['BAYESIAN_GARCH'] &
    ModelParameters['BAYESIAN_NORMAL']
> & {
  readonly search?: Partial<GarchSearch>;
  readonly tailFraction?: number;
};

export const MOST_SCENARIOS = 1_000_000_000;
const INT_LIMIT = 2 ** 31;

export function wholeNumber(field: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse(
    'INVALID_VALUE',
    `${field} is ${value}, but must be a whole number from ${least} to ${most}.`,
    field,
  );
}

export const checkedSeed = (seed = MODEL_DEFAULTS.seed): number =>
  wholeNumber('seed', seed, -INT_LIMIT, INT_LIMIT - 1);

export function resolveModel(request: VarModelRequest): { name: string; model: VarModel } {
  const name =
    (Object.keys(MODEL_KINDS) as (keyof VarModelRequest)[]).find((key) => request[key]) ??
    refuse('INVALID_VALUE', `Choose a model: ${Object.keys(MODEL_KINDS).join(', ')}.`);
  return { name, model: atField(name, () => withDefaults(MODEL_KINDS[name], request[name] as AnyRequest)) };
}

function withDefaults(kind: VarModel['kind'], request: AnyRequest): VarModel {
  const garch = request.garch && garchOf(request.garch);
  switch (kind) {
    case 'HISTORICAL':
      return { kind, decay: decayOf(request) };
    case 'FILTERED_HISTORICAL':
      refuseBoth(request, 'decay', 'garch');
      return {
        kind,
        ...drawsOf(request),
        ...(garch ? { garch } : { decay: decayOf(request) ?? MODEL_DEFAULTS.filterDecay }),
      };
    case 'DELTA_NORMAL':
    case 'DELTA_GAMMA':
      return { kind, ...covarianceOf(request) };
    case 'STUDENT_T':
      return { kind, ...covarianceOf(request), degreesOfFreedom: degreesOf(request) };
    case 'MONTE_CARLO':
      return { kind, ...monteCarloOf(request) };
    case 'GARCH':
      refuseBoth(request, 'garch', 'search');
      return {
        kind,
        ...drawsOf(request),
        ...(request.search
          ? { search: { ...SEARCH_DEFAULTS, ...request.search } }
          : { garch: garch ?? garchOf({}) }),
      };
    case 'COPULA_GARCH':
      return {
        kind,
        ...drawsOf(request),
        garch: garch ?? garchOf({}),
        copula: request.copula ?? 'STUDENT_T',
        method: request.method ?? 'TAU_INVERSION',
      };
    case 'BAYESIAN_NORMAL':
      return { kind, prior: priorOf(request) };
    case 'BAYESIAN_GARCH': {
      const { chains = MODEL_DEFAULTS.chains, draws = MODEL_DEFAULTS.draws } = request;
      return {
        kind,
        chains: wholeNumber('chains', chains, 2, 16),
        draws: wholeNumber('draws', draws, 100, 100_000),
        seed: checkedSeed(request.seed),
      };
    }
    case 'EXTREME_VALUE':
      return { kind, garch, tailFraction: request.tailFraction ?? MODEL_DEFAULTS.tailFraction };
  }
}

const garchOf = (request: Partial<GarchSpec>): GarchSpec => atField('garch', () => resolveGarchSpec(request));

function refuseBoth(request: AnyRequest, first: keyof AnyRequest, second: keyof AnyRequest): void {
  if (request[first] !== undefined && request[second] !== undefined)
    refuse('INVALID_VALUE', `Give ${first} or ${second}, not both.`, second);
}

function drawsOf({ scenarios = MODEL_DEFAULTS.scenarios, seed }: AnyRequest) {
  return { scenarios: wholeNumber('scenarios', scenarios, 1, MOST_SCENARIOS), seed: checkedSeed(seed) };
}

function decayOf({ decay }: AnyRequest): number | undefined {
  if (decay === undefined || (decay > 0 && decay <= 1)) return decay;
  return refuse(
    'INVALID_VALUE',
    `decay is ${decay}, but must be above 0 and at most 1, such as 0.94.`,
    'decay',
  );
}

function degreesOf({ degreesOfFreedom }: AnyRequest): number | undefined {
  if (degreesOfFreedom === undefined || (degreesOfFreedom > 2 && degreesOfFreedom <= 1e6))
    return degreesOfFreedom;
  return refuse(
    'INVALID_VALUE',
    `degreesOfFreedom is ${degreesOfFreedom}, but must be above 2 for a variance to exist.`,
    'degreesOfFreedom',
  );
}

function priorOf({ prior }: AnyRequest) {
  if (
    !prior ||
    (prior.deviation > 0 && prior.deviation < 1e50 && prior.observations > 0 && prior.observations <= 1e6)
  )
    return prior;
  return refuse(
    'INVALID_VALUE',
    'A prior needs a positive deviation, and from above 0 to 1,000,000 observations.',
    'prior',
  );
}

function covarianceOf(request: AnyRequest): CovarianceChoice {
  refuseBoth(request, 'decay', 'covariance');
  const { covariance } = request;
  if (!covariance) return { decay: decayOf(request) };
  const { factors = [], matrix = [] } = covariance;
  atField('covariance', () => {
    if (new Set(factors).size < factors.length)
      refuse('INVALID_VALUE', 'A factor is named twice.', 'factors');
    atField('matrix', () => checkCovariance(matrix, factors.length));
  });
  return { covariance: { factors, matrix } };
}

function monteCarloOf(request: AnyRequest): ModelParameters['MONTE_CARLO'] {
  const { distribution = 'NORMAL', stratified = true } = request;
  const unused = [
    distribution !== 'STUDENT_T' && 'degreesOfFreedom',
    distribution === 'BEST_FIT' && 'decay',
    (distribution === 'BEST_FIT' || distribution === 'GEOMETRIC_BROWNIAN') && 'covariance',
  ].find((field) => field && request[field as keyof AnyRequest] !== undefined);
  if (unused) refuse('INVALID_VALUE', `The ${distribution} distribution takes no ${unused}.`, unused);
  return {
    ...drawsOf(request),
    ...covarianceOf(request),
    distribution,
    degreesOfFreedom: degreesOf(request),
    stratified,
  };
}
