// What each shock of a scenario does to a position.
import { zeroRate, type Nodes } from '@ballast/curves';
import { isBond } from '@ballast/pricing';
import type { ExposurePart } from '@ballast/sensitivities';
import type { MarketMove } from '@ballast/var-models';
import { keyTimes } from '../measures/book-summary';
import type { ValuedPosition } from '../position-valuer';
import { passes } from '../selection';
import type { BookRequest } from '../valuation';
import type { StressShock, TenorShift } from './scenario';

export interface Effect {
  readonly move: Partial<MarketMove>;
  /** The names of the curves, series and exchange rates through which it acts. */
  readonly through: readonly string[];
}

/** Undefined for a position that the shock does not reach. */
export type AimedShock = (valued: ValuedPosition) => Effect | undefined;

const BASIS_POINT = 1e-4;

const admits = (wanted: string | undefined, found: string | undefined): boolean =>
  wanted === undefined || wanted === found;

export function aimShock(shock: StressShock, request: BookRequest): AimedShock {
  const { parallel, twist, keyRate, spread, fx, price } = shock;
  const { book, market } = request;
  if (parallel) return aimAtCurves(parallel, [{ ...parallel, tenor: '1Y' }], request);
  if (twist) return aimAtCurves(twist, [twist.short, twist.long], request);
  if (keyRate?.tenors) {
    const shiftAt = (tenor: string) =>
      keyRate.shifts.find((shift) => shift.tenor === tenor) ?? { tenor, shiftBp: 0 };
    return aimAtCurves(keyRate, keyRate.tenors.map(shiftAt), request);
  }
  if (spread) {
    return ({ position }) => {
      const { instrument, currency, spreadCurveId } = position;
      const isAimedAt = admits(spread.currency, currency) && admits(spread.curveId, spreadCurveId);
      if (!(isBond(instrument) && isAimedAt && passes(position, spread.filter))) return undefined;
      const through = spreadCurveId === undefined ? [] : [market[spreadCurveId].name];
      return { move: { spread: BASIS_POINT * spread.shiftBp }, through };
    };
  }
  if (fx) {
    // When the reporting currency rises, every other falls against it.
    const isHome = fx.currency === book.currency;
    return aimAtParts((isHome ? -1 : 1) * Math.log1p(fx.change), ({ currency }) =>
      currency !== book.currency && (isHome || admits(fx.currency, currency))
        ? `${currency}/${book.currency}`
        : undefined,
    );
  }
  if (price) {
    const aimed = aimAtParts(Math.log1p(price.change), ({ currency, priceSeriesId }) =>
      priceSeriesId !== undefined && admits(price.seriesId, priceSeriesId) && admits(price.currency, currency)
        ? market[priceSeriesId].name
        : undefined,
    );
    return (valued) => (passes(valued.position, price.filter) ? aimed(valued) : undefined);
  }
  throw new TypeError('The shock was not resolved.');
}

/** The shift is read at each payment's own time, whatever the curve's nodes are. Where it is zero it reaches nothing. */
function aimAtCurves(
  target: { readonly currency?: string; readonly curveId?: string },
  knots: readonly TenorShift[],
  { market, asOf }: BookRequest,
): AimedShock {
  const shift: Nodes = {
    times: keyTimes(
      asOf,
      knots.map(({ tenor }) => tenor),
    ),
    rates: knots.map(({ shiftBp }) => BASIS_POINT * shiftBp),
  };
  const isAimedAt = (id: string | undefined): id is string =>
    id !== undefined &&
    admits(target.currency, market[id].currency) &&
    (target.curveId === undefined ? market[id].role !== 'SPREAD' : target.curveId === id);
  const rate = (curveId: string, time: number) => (isAimedAt(curveId) ? zeroRate(shift, time) : 0);
  const movedAt = (id: string | undefined, times: readonly number[]) =>
    isAimedAt(id) && times.some((time) => time > 0 && zeroRate(shift, time) !== 0) ? [id] : [];
  return ({ exposure }) => {
    const ids = exposure.flatMap(({ curveId, spreadCurveId, projection, times }) => [
      ...movedAt(curveId, times),
      ...movedAt(spreadCurveId, times),
      ...(projection ? movedAt(projection.curveId, [projection.from, projection.to]) : []),
    ]);
    return ids.length === 0 ? undefined : { move: { rate }, through: ids.map((id) => market[id].name) };
  };
}

function aimAtParts(logChange: number, movedBy: (part: ExposurePart) => string | undefined): AimedShock {
  const logGrowth = (part: ExposurePart) => (movedBy(part) === undefined ? 0 : logChange);
  return ({ exposure }) => {
    const through = exposure.flatMap((part) => movedBy(part) ?? []);
    return through.length === 0 ? undefined : { move: { logGrowth }, through };
  };
}

export function combinedMove(effects: readonly Effect[]): MarketMove {
  const total = (of: (move: Effect['move']) => number | undefined) =>
    effects.reduce((sum, { move }) => sum + (of(move) ?? 0), 0);
  return {
    rate: (curveId, time) => total((move) => move.rate?.(curveId, time)),
    spread: total((move) => move.spread),
    logGrowth: (part) => total((move) => move.logGrowth?.(part)),
  };
}
