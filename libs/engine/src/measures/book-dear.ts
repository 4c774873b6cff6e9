import { InputError, refuse } from '@ballast/errors';
import { dear, diversifiedDear, factorDeltas, parallelRisk, type Dear } from '@ballast/sensitivities';
import { equalWeightRisk } from '@ballast/var-models';
import type { ValuedPosition } from '../position-valuer';
import { factorHistory, type FactorHistory } from '../risk/risk-factors';
import type { ExcludedPosition } from '../risk/risk-measure';
import { resolveRiskSpec } from '../risk/risk-spec';
import { valueBook, type BookRequest } from '../valuation';
import { settleMeasures } from './unavailable';
import { yieldMeasures } from './yield-measures';

export interface DearRequest {
  /** If omitted, each bond's is a quantile of its own yield's history. */
  readonly yieldChange?: number;
  readonly confidence: number;
  readonly window: number;
  readonly horizonDays: number;
}

interface Bond {
  readonly valued: ValuedPosition;
  readonly value: number;
  readonly duration: number;
  readonly convexity: number;
}

/** DEAR and its VaR for each bond, their sum as in Kumar, Ramasamy and Mohamed (2020), and a diversified figure. */
export function bookDear(
  request: BookRequest,
  { yieldChange, confidence, window, horizonDays }: DearRequest,
) {
  resolveRiskSpec({
    asOf: request.asOf,
    model: yieldChange === undefined ? { historical: {} } : { deltaNormal: {} },
    confidence,
    window,
    horizonDays,
  });
  const { bonds, excludedPositions, warnings } = bondsOf(request, yieldChange === undefined);
  const history = historyOf(request, bonds, window, yieldChange !== undefined);

  const rows = bonds.map((bond) => {
    const losses = typeof history === 'string' ? new Float64Array() : dailyLosses(bond.valued, history);
    const dollarDuration = Math.abs(bond.value * bond.duration);
    // A day's loss over the dollar duration is that day's change in the bond's own yield, at a constant maturity.
    const quantile = () =>
      Math.max(equalWeightRisk(losses.toSorted(), losses.length, confidence).valueAtRisk, 0) / dollarDuration;
    const change = yieldChange ?? (dollarDuration === 0 ? 0 : quantile());
    const { identifier, name } = bond.valued.position;
    const figures = {
      identifier,
      name,
      marketValue: bond.value,
      duration: bond.duration,
      convexity: bond.convexity,
      yieldChange: change,
    };
    return { figures: { ...figures, ...dear(bond, change, horizonDays) }, losses };
  });

  const total = (figure: keyof Dear) => rows.reduce((sum, { figures }) => sum + figures[figure], 0);
  const diversified = (figure: keyof Dear) =>
    typeof history === 'string'
      ? history
      : (diversifiedDear(rows.map(({ figures, losses }) => ({ dear: figures[figure], losses }))) ??
        "A bond's yield never moved in the window.");
  const grossValue = bonds.reduce((sum, { value }) => sum + Math.abs(value), 0);
  if (rows.some(({ figures }) => figures.adjustedDear < figures.dear / 2)) {
    warnings.push(
      'The yield change is so large that the convexity term distorts the estimate. Use riskMeasure.',
    );
  }
  return {
    grossValue,
    dear: total('dear'),
    adjustedDear: total('adjustedDear'),
    valueAtRisk: total('valueAtRisk'),
    valueAtRiskPerUnit: total('valueAtRisk') / grossValue,
    ...settleMeasures({
      diversifiedDear: diversified('dear'),
      diversifiedValueAtRisk: diversified('valueAtRisk'),
    }),
    bonds: rows.map(({ figures }) => figures),
    excludedPositions,
    warnings: [...warnings, ...(typeof history === 'string' ? [] : history.warnings)],
  };
}

function bondsOf(request: BookRequest, isFromHistory: boolean) {
  const bonds: Bond[] = [];
  const others: ExcludedPosition[] = [];
  const { excludedPositions, warnings } = valueBook(request, (valued, today) => {
    const { position, claims, value } = valued;
    if (!claims.quoting)
      others.push({
        identifier: position.identifier,
        line: position.line ?? null,
        reason: 'It is not a bond.',
      });
    if (!claims.quoting || value === 0) return;
    const found = claims.legs[0].options ? 'It has options.' : yieldMeasures(valued, today);
    if (isFromHistory && position.instrument.kind === 'FLOATING_RATE') {
      // Its losses come from spreads and projections too, and its rate duration is too near zero to divide them by.
      const { dollarSpreadDuration } = parallelRisk(valued.exposure);
      bonds.push({ valued, value, duration: dollarSpreadDuration / value, convexity: 0 });
    } else if (typeof found === 'string') {
      const { dollarDuration, dollarConvexity } = parallelRisk(valued.exposure);
      bonds.push({ valued, value, duration: dollarDuration / value, convexity: dollarConvexity / value });
    } else {
      bonds.push({
        valued,
        value,
        duration: Number(found.analytics.modifiedDuration),
        convexity: Number(found.analytics.convexity),
      });
    }
  });
  if (bonds.length === 0) refuse('NOT_FOUND', 'DEAR is a measure of bonds, and the book holds none.');
  if (others.length > 0)
    warnings.push(`DEAR leaves out the positions that are not bonds (${others.length}), hedges among them.`);
  return { bonds, excludedPositions: [...excludedPositions, ...others], warnings };
}

/** With a given yield change, only the diversified figures need history, so its lack is a reason and not an error. */
function historyOf(
  request: BookRequest,
  bonds: readonly Bond[],
  window: number,
  isOptional: boolean,
): FactorHistory | string {
  try {
    return factorHistory(
      request,
      bonds.flatMap(({ valued }) => valued.exposure),
      window,
      false,
    );
  } catch (error) {
    if (isOptional && error instanceof InputError) return error.message;
    throw error;
  }
}

function dailyLosses({ exposure }: ValuedPosition, { layout, shocks }: FactorHistory): Float64Array {
  const deltas = factorDeltas(exposure, layout);
  return Float64Array.from(shocks, (shock) =>
    deltas.reduce((loss, delta, factor) => loss - delta * shock[factor], 0),
  );
}
