import { locate } from '@ballast/curves';
import { chebyshevErrorBound, chebyshevPoints, spreadOntoPoints } from '@ballast/numerics';
import type { ExposurePart, FactorLayout } from '@ballast/sensitivities';

/** The proven bound on the error, as a share of the payments' gross value. It leaves room for rounding inside 1e-10. */
const ERROR_TARGET = 5e-11;
const MOST_POINTS = 48;

/**
 * Between two nodes, the factor exp(−Δz(t)·t) by which a scenario scales present values is smooth in t.
 * So each interval's payments are folded onto as few Chebyshev points as the error bound allows.
 * The part's times ascend, as they do once it is netted.
 */
export function foldPart(
  part: ExposurePart,
  layout: FactorLayout,
  shockLimits: ArrayLike<number>,
): ExposurePart[] {
  const curves = [part.curveId, part.spreadCurveId].flatMap((id) => layout.curves[id ?? ''] ?? []);
  const limitAt = (time: number) =>
    curves.reduce((sum, { offset, times }) => {
      const { lower, upper, share } = locate(times, time);
      return sum + (1 - share) * shockLimits[offset + lower] + share * shockLimits[offset + upper];
    }, 0);

  const intervals: ExposurePart[] = [];
  let first = 0;
  for (const end of [...curves.flatMap(({ times }) => times).sort((a, b) => a - b), Infinity]) {
    let next = first;
    while (next < part.times.length && part.times[next] <= end) next++;
    const interval = {
      ...part,
      times: part.times.slice(first, next),
      presentValues: part.presentValues.slice(first, next),
    };
    if (next > first) intervals.push(foldInterval(interval, limitAt));
    first = next;
  }
  return intervals;
}

function foldInterval(interval: ExposurePart, limitAt: (time: number) => number): ExposurePart {
  const { times, presentValues } = interval;
  if (times.length <= 2) return interval;
  const [from, to] = [times[0], times[times.length - 1]];
  const count = pointsNeeded(from, to, Math.max(limitAt(from), limitAt(to)));
  if (count >= times.length) return interval;

  const points = chebyshevPoints(from, to, count);
  const weights = spreadOntoPoints(times, presentValues, points);
  return { ...interval, times: [...points], presentValues: [...weights] };
}

function pointsNeeded(from: number, to: number, limit: number): number {
  // Both t and Δz are linear in x. On the ellipse, |x| ≤ radius and |Δz| ≤ limit · radius.
  const maxModulus = (radius: number) =>
    Math.exp(limit * radius * ((from + to) / 2 + ((to - from) / 2) * radius));
  for (let count = 2; count <= MOST_POINTS; count++) {
    if (chebyshevErrorBound(count, maxModulus) <= ERROR_TARGET) return count;
  }
  return Infinity;
}
