// The pricer's backward pass, differentiated: the weight of each node in today's value is carried forward in time.
import { dot, sum } from '@ballast/numerics';
import type { Lattice, LatticeTerms } from './lattice';
import { spreadOnto } from './lattice-grid';

/** `unexercised` has, under each exercise's index, the nodes' values if the bond lives on. */
export function latticeGradient(
  { segments, tails, grids }: Lattice,
  { times, sides }: LatticeTerms,
  presentValues: ArrayLike<number>,
  unexercised: readonly Float64Array[],
): Float64Array {
  const payments = times.length - sides.length;
  const gradient = new Float64Array(times.length);
  const size = unexercised[payments].length;
  let [weights, next] = [new Float64Array(size), new Float64Array(size)];
  weights[grids[0].centre] = 1;
  for (const { width, down, middle, up, scales, events, stencils } of segments) {
    for (const scale of scales) {
      const [from, to] = [weights, next.fill(0)];
      for (let j = 1; j <= width; j++)
        to[j] = scale * (up[j - 1] * from[j - 1] + middle[j] * from[j] + down[j + 1] * from[j + 1]);
      [weights, next] = [to, from];
    }
    for (const event of events.toReversed()) {
      if (event < payments) gradient[event] = sum(weights);
      else {
        const sign = sides[event - payments] === 'PUT' ? 1 : -1;
        gradient[event] = exercisedWeight(
          weights,
          next.fill(0),
          unexercised[event],
          width,
          presentValues[event],
          sign,
        );
        [weights, next] = [next, weights];
      }
    }
    if (!stencils) continue;
    const [fine, coarse] = [weights, next.fill(0)];
    spreadOnto(coarse, fine, stencils);
    [weights, next] = [coarse, fine];
  }
  for (const { payment, profile } of tails) gradient[payment] = dot(profile, weights);
  return gradient;
}

/** The derivative of the pricer's `exercise`. Returns the weight that goes to the strike, and adds the rest to `surviving`. */
function exercisedWeight(
  weights: Float64Array,
  surviving: Float64Array,
  values: Float64Array,
  width: number,
  strike: number,
  sign: 1 | -1,
): number {
  let exercised = 0;
  for (let j = 1; j <= width; j++) {
    const gain = sign * (strike - values[j]);
    const rise = j === 1 || j === width ? 0 : (values[j + 1] - values[j - 1]) / 2;
    const cells = Math.abs(gain / rise);
    let share = Number(gain > 0);
    if (cells < 1.5) {
      // The smoothing is |rise| · shape(cells).
      const shape =
        cells < 0.5 ? (0.5 - cells) ** 2 / 2 - (0.75 - cells ** 2) / 24 : -((1.5 - cells) ** 2) / 48;
      const slope = cells < 0.5 ? cells - 0.5 + cells / 12 : (1.5 - cells) / 24;
      share += gain > 0 ? slope : -slope;
      const byRise = (weights[j] * sign * Math.sign(rise) * (shape - cells * slope)) / 2;
      surviving[j + 1] += byRise;
      surviving[j - 1] -= byRise;
    }
    exercised += share * weights[j];
    surviving[j] += (1 - share) * weights[j];
  }
  return exercised;
}
