// The nodes and branches of a Hull-White lattice, which depend on no curve.
import type { HullWhite } from '../terms';
import { decayed, gridsFor, spreadOnto, stencilsBetween, type Stencil } from './lattice-grid';

export interface LatticeTerms {
  readonly model: HullWhite;
  /** Years to each payment, then to each exercise. Both runs ascend, and the exercises are after today. */
  readonly times: readonly number[];
  /** One for each exercise. */
  readonly sides: readonly ('CALL' | 'PUT')[];
}

/** Equal steps from one event to the next. The three weights include each node's discount. */
interface Segment {
  readonly width: number;
  readonly down: Float64Array;
  readonly middle: Float64Array;
  readonly up: Float64Array;
  /** One per step. They make a sure payment worth its present value. */
  readonly scales: number[];
  /** Indexes into `times` of the events at its end. */
  readonly events: number[];
  /** Present if the next segment has a coarser grid. */
  readonly stencils?: readonly Stencil[];
}

/** Moves state prices on by a step, in place. Returns the scale that keeps their sum at 1. */
function stepForward(
  prices: Float64Array,
  down: Float64Array,
  middle: Float64Array,
  up: Float64Array,
): number {
  let [below, total] = [0, 0];
  for (let j = 1; j < prices.length - 1; j++) {
    const own = prices[j];
    total += prices[j] = up[j - 1] * below + middle[j] * own + down[j + 1] * prices[j + 1];
    below = own;
  }
  const scale = 1 / total;
  for (let j = 1; j < prices.length - 1; j++) prices[j] *= scale;
  return scale;
}

export type Lattice = ReturnType<typeof buildLattice>;

export function buildLattice({ model, times, sides }: LatticeTerms) {
  const { meanReversion, volatility } = model;
  const payments = times.length - sides.length;
  const end = times[times.length - 1];
  const grids = gridsFor(model, times.slice(payments), Math.max(times[payments - 1], end));
  let grid = grids[0];
  const overNodes = (valueAt: (level: number, node: number) => number) => {
    const values = new Float64Array(grid.width + 2);
    for (let j = 1; j <= grid.width; j++) values[j] = valueAt(j - grid.centre, j);
    return values;
  };
  const discountsOver = (years: number) => {
    const perLevel = volatility * grid.spacing * decayed(meanReversion, years);
    return overNodes((level) => Math.exp(-level * perLevel));
  };

  let statePrices = overNodes((level) => Number(level === 0));
  const eventTimes = [...new Set(times.filter((time) => time <= end))].sort((a, b) => a - b);
  const segments = eventTimes.map((time, i): Segment => {
    const { width, longestStep } = grid;
    const span = time - (eventTimes[i - 1] ?? 0);
    const steps = Math.ceil(span / longestStep - 1e-9);
    const dt = span / Math.max(steps, 1);
    const variance = decayed(2 * meanReversion, dt) / (3 * longestStep);
    const discounts = discountsOver(dt);
    const branch = (direction: number) =>
      overNodes((level, j) => {
        if (j + direction < 1 || j + direction > width) return 0;
        const drift = level * Math.expm1(-meanReversion * dt);
        return (discounts[j] * (variance + drift * drift + direction * drift)) / 2;
      });
    const [down, up] = [branch(-1), branch(1)];
    const middle = discounts.map((discount, j) => discount - down[j] - up[j]);

    const scales = Array.from({ length: steps }, () => stepForward(statePrices, down, middle, up));
    const events = times.flatMap((eventTime, event) => (eventTime === time ? [event] : [])).reverse();
    const segment = { width, down, middle, up, scales, events };
    if (time < grid.end || time === end) return segment;

    // State prices go forward by the weights that bring values back, so a sure payment keeps its present value.
    const [fine, finePrices] = [grid, statePrices];
    grid = grids[grids.indexOf(fine) + 1];
    const stencils = stencilsBetween(fine, grid);
    statePrices = overNodes(() => 0);
    spreadOnto(statePrices, finePrices, stencils);
    return { ...segment, stencils };
  });

  // After the last exercise no lattice is needed: a payment's value at a node is exponential in x.
  const tails = times.slice(0, payments).flatMap((time, payment) => {
    if (time <= end) return [];
    const shape = discountsOver(time - end);
    const mean = shape.reduce((sum, value, j) => sum + value * statePrices[j], 0);
    return [{ payment, profile: shape.map((value) => value / mean) }];
  });
  return { segments, tails, grids };
}
