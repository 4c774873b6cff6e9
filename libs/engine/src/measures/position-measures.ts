import type { CivilDate } from '@ballast/dates';
import {
  claimsOf,
  exerciseYields,
  floaterDiscountMargin,
  futuresPrice,
  hasFixedPayments,
  indexRatio,
  legValue,
  spreadFromValue,
  withFixedRate,
  yieldToWorst,
} from '@ballast/pricing';
import { exposureOf, exposureValue, parallelRisk } from '@ballast/sensitivities';
import type { Book, BookPosition } from '../book';
import { extrapolationWarnings } from '../extrapolation';
import { MarketOnDate, type Market } from '../market';
import { outcomeOf, type Outcome } from '../outcome';
import { PositionValuer, type ValuedPosition } from '../position-valuer';
import { keyRatesOf, type KeyRate } from './book-summary';
import { settleMeasures, type Measured } from './unavailable';
import { cleanPriceOf, localValue, yieldMeasures } from './yield-measures';

export interface ValuationSetting extends Pick<Book, 'currency' | 'fxSeriesIds' | 'heldOn'> {
  readonly asOf: CivilDate;
  readonly keyTenors: readonly string[];
  readonly staleDays?: number;
}

export type PositionMeasures = ReturnType<typeof measuresOf>;

const NOT_A_BOND = 'It is not a bond.';

/** One position's fault does not spoil the others. */
export function measurePositions(
  positions: readonly BookPosition[],
  market: Market,
  setting: ValuationSetting,
): Outcome<PositionMeasures>[] {
  const valuer = new PositionValuer(market, setting, setting.asOf, setting.staleDays);
  const outcomes = positions.map((position) =>
    outcomeOf(() => measuresOf(valuer.value(position), valuer.today, setting)),
  );
  const shared = valuer.today.warnings();
  return outcomes.map((outcome) =>
    'value' in outcome
      ? { value: { ...outcome.value, warnings: [...shared, ...outcome.value.warnings] } }
      : outcome,
  );
}

function measuresOf(valued: ValuedPosition, today: MarketOnDate, { currency, keyTenors }: ValuationSetting) {
  const { position, claims, exposure, value } = valued;
  const { dollarDuration, dollarConvexity, dollarSpreadDuration } = parallelRisk(exposure);
  const perValue = (amount: number): Measured => {
    if (!claims.quoting) return 'Only a bond has a duration. See pvbp and keyRates.';
    return value === 0 ? 'The position has no value to divide by.' : amount / value;
  };
  const hasPlainPayments = hasFixedPayments(position.instrument) && !claims.legs[0].options;
  const keyRates: KeyRate[] = keyRatesOf(exposure, today.date, keyTenors, claims.quoting ? value : 0);
  return {
    currency,
    marketValue: value,
    localValue: (localValue(valued, today) * Number(position.quantity)) / 100,
    pvbp: 1e-4 * dollarDuration,
    keyRates,
    warnings: [...valued.warnings, ...extrapolationWarnings(exposure, today)],
    ...settleMeasures({
      ...priceMeasures(valued, today),
      ...conventionalMeasures(valued, today),
      ...spreadMeasures(valued, today),
      ...derivativeMeasures(valued, today),
      fisherWeilDuration:
        claims.quoting && !hasPlainPayments
          ? 'Its payments depend on rates. See effectiveDuration.'
          : perValue(dollarDuration),
      effectiveDuration: perValue(dollarDuration),
      effectiveConvexity: perValue(dollarConvexity),
      spreadDuration: perValue(dollarSpreadDuration),
    }),
  };
}

function priceMeasures(valued: ValuedPosition, today: MarketOnDate) {
  const { instrument } = valued.position;
  const { quoting } = valued.claims;
  const cleanPrice = cleanPriceOf(valued, today);
  return {
    cleanPrice: cleanPrice ?? NOT_A_BOND,
    accruedInterest: quoting ? quoting.accruedInterest / quoting.factor : NOT_A_BOND,
    dirtyPrice: quoting ? localValue(valued, today) / quoting.factor : NOT_A_BOND,
    indexRatio:
      instrument.kind === 'INFLATION_INDEXED'
        ? indexRatio(instrument, today.series(instrument.indexSeriesId), today.date)
        : 'It is not indexed to inflation.',
  };
}

function conventionalMeasures(valued: ValuedPosition, today: MarketOnDate) {
  const { instrument } = valued.position;
  const found = yieldMeasures(valued, today);
  const pick = (measure: 'yield' | 'macaulayDuration' | 'modifiedDuration' | 'convexity'): Measured =>
    typeof found === 'string' ? found : Number(found.analytics[measure]);
  let worst = pick('yield');
  if (typeof found !== 'string' && hasFixedPayments(instrument)) {
    worst = Number(
      yieldToWorst(found.analytics.yield, exerciseYields(instrument, today.date, found.analytics.dirtyPrice)),
    );
  }
  return {
    yield: pick('yield'),
    yieldToWorst: worst,
    macaulayDuration: pick('macaulayDuration'),
    modifiedDuration: pick('modifiedDuration'),
    convexity: pick('convexity'),
  };
}

function spreadMeasures(valued: ValuedPosition, today: MarketOnDate) {
  const { position, claims, spread, spreadDoubt } = valued;
  if (!claims.quoting)
    return {
      zSpread: NOT_A_BOND,
      optionAdjustedSpread: NOT_A_BOND,
      optionValue: NOT_A_BOND,
      discountMargin: NOT_A_BOND,
    };
  const [leg] = claims.legs;
  const value = localValue(valued, today);
  const straight = { ...leg, options: undefined };
  // Both spreads are over the base curve, so they include any spread curve.
  const overBase = (over: typeof leg): Measured =>
    over.spreadCurveId === undefined && over.options === leg.options
      ? spread
      : (spreadFromValue({ ...over, spreadCurveId: undefined }, today, value) ??
        'No spread gives its price.');
  const { instrument } = position;
  return {
    zSpread: overBase(straight),
    optionAdjustedSpread: overBase(leg),
    optionValue: leg.options
      ? (spreadDoubt ?? (value - legValue(straight, today, spread)) / claims.quoting.factor)
      : 'It has no call or put ahead.',
    discountMargin:
      instrument.kind === 'FLOATING_RATE'
        ? (floaterDiscountMargin(instrument, leg, today, value) ?? 'No margin gives its price.')
        : 'Its coupon does not float.',
  };
}

function derivativeMeasures({ position }: ValuedPosition, today: MarketOnDate) {
  const { instrument } = position;
  let parRate: Measured = 'It is not a swap or an FRA.';
  if (instrument.kind === 'SWAP' || instrument.kind === 'FRA') {
    const [atZero, atOne] = [0, 1].map((rate) =>
      exposureValue(
        exposureOf(claimsOf({ ...position, instrument: withFixedRate(instrument, rate) }, today), today, 100),
      ),
    );
    parRate = atZero === atOne ? 'Its value no longer depends on its rate.' : atZero / (atZero - atOne);
  }
  const isFuture = instrument.kind === 'RATE_FUTURE' || instrument.kind === 'BOND_FUTURE';
  return {
    parRate,
    futuresPrice: isFuture ? futuresPrice(instrument, position, today) : 'It is not a future.',
  };
}
