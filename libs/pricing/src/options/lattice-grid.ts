// Where the lattice's nodes lie. Distances are in units of the volatility, so that a volatility of zero needs no care.
import { refuse } from '@ballast/errors';
import type { HullWhite } from '../terms';

/** Evenly spaced nodes, numbered from 1 to `width`, that serve until the exercise at `end`. */
export interface Grid {
  readonly end: number;
  readonly longestStep: number;
  readonly spacing: number;
  /** The node at which x is zero. */
  readonly centre: number;
  readonly width: number;
}

/** A node of a finer grid, as a cubic through four nodes of a coarser one, from `first` on. */
export interface Stencil {
  readonly first: number;
  readonly weights: readonly number[];
}

const FEWEST_STEPS = { toLastExercise: 120, toAnyExercise: 30 };
const LONGEST_STEP_YEARS = 1 / 12;
const DEVIATIONS = 5.5;
/** Bounds on the log of a payment's value: its change from node to node, and from the centre to the edge. */
const LOG_VALUE_LIMIT = { perNode: 0.4, toEdge: 600 };
const MOST_NODES = 3e7;
const DEPTH_SAMPLES = 16;

export const decayed = (rate: number, years: number): number =>
  rate === 0 ? years : -Math.expm1(-rate * years) / rate;

/** In time order. An early exercise gets a finer grid, or the rate's whole range by then would lie within a node or two. */
export function gridsFor(model: HullWhite, exerciseTimes: readonly number[], lastPayment: number): Grid[] {
  const { meanReversion, volatility } = model;
  const end = exerciseTimes[exerciseTimes.length - 1];
  const sensitivity = volatility * decayed(meanReversion, lastPayment);
  let longestStep = Math.min(
    end / FEWEST_STEPS.toLastExercise,
    LONGEST_STEP_YEARS,
    // This keeps every probability positive out to the edge.
    0.015 / meanReversion,
    (LOG_VALUE_LIMIT.perNode / sensitivity) ** 2 / 3,
  );
  const last = gridUntil(end, longestStep, model, lastPayment);
  if (
    last.centre * last.spacing * sensitivity > LOG_VALUE_LIMIT.toEdge ||
    (last.width * end) / longestStep > MOST_NODES
  ) {
    refuse(
      'NO_SOLUTION',
      `With meanReversion ${meanReversion} and volatility ${volatility}, rates spread too far over this bond's life ` +
        'for a lattice to hold them. Raise meanReversion, or lower volatility.',
    );
  }

  const grids = [last];
  for (const time of exerciseTimes.toReversed()) {
    if (time >= FEWEST_STEPS.toAnyExercise * longestStep) continue;
    longestStep = time / (2 * FEWEST_STEPS.toAnyExercise);
    grids.unshift(gridUntil(time, longestStep, model, lastPayment));
  }
  return grids;
}

function gridUntil(end: number, longestStep: number, model: HullWhite, lastPayment: number): Grid {
  const { meanReversion, volatility } = model;
  const spacing = Math.sqrt(3 * longestStep);
  // Discounting favours low rates, so a payment's value centres on the mean of x in its forward measure.
  const depths = Array.from({ length: DEPTH_SAMPLES }, (_, i) => {
    const time = (end * (i + 1)) / DEPTH_SAMPLES;
    const variance = decayed(2 * meanReversion, time);
    const drift =
      decayed(meanReversion, time) ** 2 / 2 + variance * decayed(meanReversion, lastPayment - time);
    return volatility * drift + DEVIATIONS * Math.sqrt(variance);
  });
  const centre = 1 + Math.ceil(Math.max(...depths) / spacing);
  const above = Math.ceil((DEVIATIONS * Math.sqrt(decayed(2 * meanReversion, end))) / spacing);
  return { end, longestStep, spacing, centre, width: centre + above };
}

/** One for each node of `fine`, in order. */
export function stencilsBetween(fine: Grid, coarse: Grid): Stencil[] {
  return Array.from({ length: fine.width }, (_, i) => {
    const position = coarse.centre + ((i + 1 - fine.centre) * fine.spacing) / coarse.spacing;
    const first = Math.min(Math.max(Math.floor(position) - 1, 1), coarse.width - 3);
    const [a, b, c, d] = [0, 1, 2, 3].map((k) => position - first - k);
    return { first, weights: [(-b * c * d) / 6, (a * c * d) / 2, (-a * b * d) / 2, (a * b * c) / 6] };
  });
}

/** Adds each fine node's weight to the coarse nodes of its stencil. */
export function spreadOnto(coarse: Float64Array, fine: Float64Array, stencils: readonly Stencil[]): void {
  stencils.forEach(({ first, weights }, node) =>
    weights.forEach((weight, k) => (coarse[first + k] += weight * fine[node + 1])),
  );
}
