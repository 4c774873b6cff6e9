/** `count` Chebyshev points of the second kind, ascending, with the first and last exactly on the ends. */
export function chebyshevPoints(from: number, to: number, count: number): Float64Array {
  const points = Float64Array.from(
    { length: count },
    (_, i) => (from + to) / 2 - ((to - from) / 2) * Math.cos((Math.PI * i) / (count - 1)),
  );
  points[0] = from;
  points[count - 1] = to;
  return points;
}

/**
 * Weights on Chebyshev `points` for which Σ weight · f(point) is Σ amount · p(x), where p interpolates f.
 * The barycentric formula of Berrut and Trefethen (2004).
 */
export function spreadOntoPoints(
  xs: readonly number[],
  amounts: readonly number[],
  points: Float64Array,
): Float64Array {
  const last = points.length - 1;
  const signs = points.map((_, i) => (i % 2 ? -1 : 1) * (i === 0 || i === last ? 0.5 : 1));
  const [weights, terms] = [new Float64Array(points.length), new Float64Array(points.length)];
  for (let n = 0; n < xs.length; n++) {
    const x = xs[n];
    const hit = points.indexOf(x);
    if (hit >= 0) {
      weights[hit] += amounts[n];
      continue;
    }
    let total = 0;
    for (let i = 0; i <= last; i++) total += terms[i] = signs[i] / (x - points[i]);
    for (let i = 0; i <= last; i++) weights[i] += (amounts[n] * terms[i]) / total;
  }
  return weights;
}

const ELLIPSE_SIZES = Array.from({ length: 40 }, (_, i) => 2 ** (1 + i / 2));

/**
 * A bound on the error of interpolating f on [-1, 1] at `count` points, where `maxModulus(r)` bounds |f| on
 * the ellipse with foci ±1 and semi-major axis r. It is 4M·ρ^(1 − count) / (ρ − 1) (Trefethen 2013, theorem 8.2), at the best ρ tried.
 */
export function chebyshevErrorBound(count: number, maxModulus: (radius: number) => number): number {
  let least = Infinity;
  for (const rho of ELLIPSE_SIZES) {
    const bound = (4 * maxModulus((rho + 1 / rho) / 2)) / (rho ** (count - 1) * (rho - 1));
    // Every ρ gives a bound, so stopping where they start to rise is safe.
    if (!(bound < least)) break;
    least = bound;
  }
  return least;
}
