import { locate } from '@ballast/curves';
import { growthOf, sum, workspaceFor } from '@ballast/numerics';
import { priceFactorsOf, type ExposurePart, type FactorLayout } from '@ballast/sensitivities';

/**
 * In a scenario, term i is worth weights[i] · exp(Σ loadings[k] · shock[factors[k]]), for k up to ends[i].
 * Every term has at least two loadings, and most have just two, so the hot loop unrolls those.
 */
export interface Terms {
  readonly weights: Float64Array;
  readonly ends: Int32Array;
  readonly factors: Int32Array;
  readonly loadings: Float64Array;
}

/** Two for each curve that a part reads, and one for each price. */
function mostLoadingsOf(part: ExposurePart, layout: FactorLayout): number {
  const curves = (part.spreadCurveId === undefined ? 1 : 2) + (part.projection ? 2 : 0);
  return part.times.length * (2 * curves + priceFactorsOf(part, layout).length);
}

/** One term for each present value. */
export function termsOf(parts: readonly ExposurePart[], layout: FactorLayout): Terms {
  const count = sum(parts.map(({ times }) => times.length));
  const room = sum(parts.map((part) => mostLoadingsOf(part, layout)));
  const [weights, ends] = [new Float64Array(count), new Int32Array(count)];
  const [factors, loadings] = [new Int32Array(room), new Float64Array(room)];
  let [term, end] = [0, 0];
  const load = (factor: number, loading: number) => {
    if (loading === 0) return;
    factors[end] = factor;
    loadings[end++] = loading;
  };
  const loadCurve = (curveId: string | undefined, time: number, sign: number) => {
    const nodes = curveId === undefined ? undefined : layout.curves[curveId];
    if (!nodes) return;
    const { lower, upper, share } = locate(nodes.times, time);
    load(nodes.offset + lower, sign * time * (1 - share));
    load(nodes.offset + upper, sign * time * share);
  };

  for (const part of parts) {
    const { curveId, spreadCurveId, projection, presentValues, scale } = part;
    const priceFactors = priceFactorsOf(part, layout);
    part.times.forEach((time, i) => {
      const start = end;
      loadCurve(curveId, time, -1);
      loadCurve(spreadCurveId, time, -1);
      if (projection) {
        loadCurve(projection.curveId, projection.from, -1);
        loadCurve(projection.curveId, projection.to, 1);
      }
      for (const factor of priceFactors) load(factor, 1);
      end = Math.max(end, start + 2);
      weights[term] = scale * presentValues[i];
      ends[term++] = end;
    });
  }
  return { weights, ends, factors: factors.slice(0, end), loadings: loadings.slice(0, end) };
}

/** The change in the terms' sum. If `values` is given, each term's new value is written to it. */
export function changeInTerms(
  { weights, ends, factors, loadings }: Terms,
  shock: Float64Array,
  values?: Float64Array,
): number {
  let total = 0;
  for (let i = 0, k = 0; i < weights.length; i++) {
    let exponent = loadings[k] * shock[factors[k]] + loadings[k + 1] * shock[factors[k + 1]];
    const end = ends[i];
    for (k += 2; k < end; k++) exponent += loadings[k] * shock[factors[k]];
    const change = weights[i] * growthOf(exponent);
    total += change;
    if (values) values[i] = weights[i] + change;
  }
  return total;
}

/** Writes the fall in the terms' sum to each of `losses`. There is a column of shocks for each factor. */
export function fillLosses(terms: Terms, shocks: readonly Float64Array[], losses: Float64Array): void {
  const workspace = workspaceFor(losses.length);
  if (!workspace) {
    const shock = new Float64Array(shocks.length);
    for (let s = 0; s < losses.length; s++) {
      for (let factor = 0; factor < shock.length; factor++) shock[factor] = shocks[factor][s];
      losses[s] = 0 - changeInTerms(terms, shock);
    }
    return;
  }
  const { weights, ends, factors, loadings } = terms;
  const [total, exponents] = [shocks.length, shocks.length + 1];
  workspace.inStretches(losses.length, shocks.length + 2, () => {
    shocks.forEach((column, factor) => workspace.write(factor, column));
    workspace.combine(total, 0, []);
    for (let i = 0, k = 0; i < weights.length; k = ends[i++]) {
      const last = ends[i] - 1;
      const isPair = last === k + 1;
      if (!isPair) workspace.combine(exponents, 0, loadings, factors, k, last);
      workspace.subtractGrowth(
        total,
        weights[i],
        isPair ? loadings[k] : 1,
        isPair ? factors[k] : exponents,
        loadings[last],
        factors[last],
      );
    }
    workspace.read(total, losses);
  });
}
