import { ageWeights, blankColumns, columnsOf, combineColumns } from '@ballast/numerics';
import { ewmaFilter, type GarchFilter } from '@ballast/time-series';
import { largestMove, lossesUnder, type FactorBook } from '../compiled-book';
import { empiricalDistribution } from '../tail-measures';
import { heldFor, stateNotes } from './held';
import type { ClosedResult, ModelContext, ModelParameters, ModelResult } from './model';
import { planFor } from './plan';
import { garchVolatilities, movingFactors, type Volatilities } from './volatility';

/** The book's loss under each shock, by full revaluation. */
export function historicalLosses(book: FactorBook, shocks: readonly Float64Array[]): Float64Array {
  return lossesUnder(book, columnsOf(shocks), shocks.length);
}

/** `decay` weights the shocks by decay^age (Boudoukh, Richardson and Whitelaw 1998). */
export function historical(
  { decay = 1 }: ModelParameters['HISTORICAL'],
  context: ModelContext,
): ClosedResult {
  const { book, shocks } = context;
  const losses = historicalLosses(book, shocks);
  return fromScenarios(
    losses,
    (scenario) => shocks[scenario],
    context,
    decay === 1 ? undefined : ageWeights(losses.length, decay),
  );
}

function fromScenarios(
  losses: Float64Array,
  shockOf: (scenario: number) => Float64Array,
  { confidence, rolling }: ModelContext,
  chances?: Float64Array,
): ClosedResult {
  const distribution = empiricalDistribution(losses, chances);
  if (rolling) return { distribution, losses, uncertainty: null };
  const { scenarios, weights } = distribution.tailWeights(confidence);
  return {
    distribution,
    losses,
    uncertainty: distribution.uncertainty(confidence),
    allocation: {
      shocks: scenarios.map(shockOf),
      weights: [scenarios.map((_, i) => Number(i === scenarios.length - 1)), weights],
    },
  };
}

/** In forecast deviations. A traded price hardly ever moves so far, but a quote that stood still and then jumped does. */
const WILD_RESIDUAL = 25;

function wildWarnings(filters: readonly GarchFilter[], subjects: readonly string[]): string[] {
  const wild = subjects.filter((_, i) => largestMove(filters[i].standardised) > WILD_RESIDUAL);
  return wild.length === 0
    ? []
    : [
        `These moved by over ${WILD_RESIDUAL} times their forecast deviation on some day, as a stale or pegged quote does, which can inflate the tail: ${wild.join(', ')}.`,
      ];
}

/**
 * Each factor's past shocks are rescaled from the volatility of their day to tomorrow's (Hull and White 1998).
 * A path draws whole days of residuals at random (Barone-Adesi, Giannopoulos and Vosper 1999).
 */
export function filteredHistorical(
  model: ModelParameters['FILTERED_HISTORICAL'],
  context: ModelContext,
): ModelResult {
  const { garch, decay = 1 } = model;
  const { moving, subjects, warnings } = movingFactors(context);
  const volatilities: Volatilities = garch
    ? garchVolatilities(moving, () => garch, context, heldFor(context, subjects))
    : { filters: moving.map(({ values }) => ewmaFilter(values, decay)), fits: [], warnings: [] };
  const { filters, fits, held, estimates } = volatilities;
  const notes = {
    fits,
    warnings: [...warnings, ...volatilities.warnings, ...wildWarnings(filters, subjects)],
    ...(garch && stateNotes(context, held, () => ({ subjects, garch: estimates }))),
  };
  const factors = moving.map(({ factor }) => factor);
  const [first, end] = [filters[0].settled, context.shocks.length];

  if (context.pathDays > 1) {
    const rows = context.shocks
      .slice(first)
      .map((_, day) => Float64Array.from(filters, ({ standardised }) => standardised[first + day]));
    const sampler = {
      kind: 'INNOVATIONS',
      factors,
      processes: filters.map(({ process }) => process),
      source: { rows },
      days: context.pathDays,
    } as const;
    return { ...notes, plan: planFor(context.book, sampler, model, Boolean(context.rolling)) };
  }
  const columns = blankColumns(context.book.layout.size, end - first);
  filters.forEach(({ nextMean, nextDeviation, standardised }, i) =>
    combineColumns(
      columns[factors[i]],
      nextMean,
      [nextDeviation],
      [standardised.subarray(first)],
      end - first,
    ),
  );
  const shockOf = (scenario: number) => Float64Array.from(columns, (column) => column[scenario]);
  return { ...notes, ...fromScenarios(lossesUnder(context.book, columns, end - first), shockOf, context) };
}
