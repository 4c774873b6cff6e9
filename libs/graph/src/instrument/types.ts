import type { CivilDate } from '@ballast/dates';
import type { PositionMeasures } from '@ballast/engine';
import type { Instrument as Terms } from '@ballast/pricing';
import { Float, ObjectType } from 'type-graphql';
import { Listing } from '../bond/types';
import { describedEnum, Nullable, Required } from '../common/decorators';
import { DateScalar } from '../common/scalars';
import { Payload, Unavailable } from '../common/types';

export const InstrumentKind = describedEnum<Terms['kind']>(
  'InstrumentKind',
  'The members of `InstrumentTermsInput`.',
  {
    BILL: 'A bill, or a zero-coupon bond.',
    FIXED_RATE: 'A fixed, step-up, amortising, callable or putable bond.',
    PERPETUAL: 'A perpetual bond.',
    SUKUK: 'A sukuk.',
    INFLATION_INDEXED: 'An inflation-indexed bond.',
    FLOATING_RATE: 'A floating-rate bond.',
    SWAP: 'A swap.',
    FRA: 'A forward rate agreement.',
    RATE_FUTURE: 'A short-term interest-rate future.',
    BOND_FUTURE: 'A bond future.',
    CASH: 'Cash.',
    EQUITY: 'A share, or an index.',
    FUND: 'Units of a fund.',
  },
);

@ObjectType({
  description: 'Anything that a portfolio can hold. It never changes, and the same content has the same id.',
})
export class Instrument extends Listing {}

@ObjectType({ description: 'The outcome of a change to an instrument.' })
export class InstrumentPayload extends Payload {
  @Nullable(() => Instrument, 'Null if it was refused.') instrument?: Instrument;
}

@ObjectType({
  description:
    "The risk from a triangular bump at one tenor, to all of a currency's curves but its spread curves.",
})
export class KeyRate {
  @Required(() => String, 'Whose rates move.') currency!: string;
  @Required(() => String, 'Such as 5Y.') tenor!: string;
  @Required(() => Float, 'The gain, in the reporting currency, from a fall of one basis point.')
  pvbp!: number;
  @Nullable(() => Float, 'The same over the value, in years. Null for a derivative, or with no net value.')
  duration!: number | null;
}

@ObjectType({ description: 'What a position is expected to be paid on one date, if no option is used.' })
export class Payment {
  @Required(() => DateScalar, 'The date of payment.') date!: CivilDate;
  @Required(() => String, 'An ISO 4217 code.') currency!: string;
  @Required(() => Float, "Negative when the holder pays. That of an indexed bond is at today's index ratio.")
  amount!: number;
}

type Measure = number | null;

@ObjectType({
  description:
    'A position on its curves, as `riskMeasure` counts it. A measure that does not exist is null, with a reason.',
})
export class Valuation implements PositionMeasures {
  @Required(() => String, 'The reporting currency.') currency!: string;
  @Required(() => Float, 'With accrued interest, in the reporting currency.') marketValue!: number;
  @Required(() => Float, "The same in the instrument's currency.") localValue!: number;
  @Required(
    () => Float,
    'The gain, in the reporting currency, when every zero rate falls by one basis point. Spreads stay.',
  )
  pvbp!: number;
  @Required(() => [KeyRate], 'They add up to `pvbp`.') keyRates!: KeyRate[];
  @Nullable(() => Float, 'Per 100 of outstanding face. Real for an indexed bond.') cleanPrice!: Measure;
  @Nullable(() => Float, 'With accrued interest, and with any coupon that is ex-dividend but unpaid.')
  dirtyPrice!: Measure;
  @Nullable(() => Float, 'Per 100 of outstanding face.') accruedInterest!: Measure;
  @Nullable(() => Float, 'The reference index over its base.') indexRatio!: Measure;
  @Nullable(() => Float, 'To maturity, as a fraction.') yield!: Measure;
  @Nullable(() => Float, 'The lowest of the yields to maturity and to each call, as a fraction.')
  yieldToWorst!: Measure;
  @Nullable(() => Float, 'At the yield to maturity, in years.') macaulayDuration!: Measure;
  @Nullable(() => Float, 'At the yield to maturity, in years.') modifiedDuration!: Measure;
  @Nullable(() => Float, 'At the yield to maturity, in years squared.') convexity!: Measure;
  @Nullable(() => Float, 'The mean time to payment, weighted by present values on the curve, in years.')
  fisherWeilDuration!: Measure;
  @Nullable(
    () => Float,
    'For a parallel move of the zero curve, with options and floating coupons repriced, in years.',
  )
  effectiveDuration!: Measure;
  @Nullable(() => Float, 'For the same move, in years squared.') effectiveConvexity!: Measure;
  @Nullable(() => Float, 'For a move of its spread alone, in years.') spreadDuration!: Measure;
  @Nullable(
    () => Float,
    'The continuous spread over its base curve that gives its price, ignoring options, as a fraction.',
  )
  zSpread!: Measure;
  @Nullable(() => Float, 'The same with its options valued on the lattice.') optionAdjustedSpread!: Measure;
  @Nullable(() => Float, 'What its calls and puts add to its price, per 100. Negative for a call.')
  optionValue!: Measure;
  @Nullable(
    () => Float,
    "The margin over the curve's forward rates that gives a floater's price, as a fraction.",
  )
  discountMargin!: Measure;
  @Nullable(
    () => Float,
    'The fixed rate, or for two like legs the rate on the paid one, at which it is worth nothing.',
  )
  parRate!: Measure;
  @Nullable(() => Float, "The curve's price for a future, with no convexity adjustment or delivery option.")
  futuresPrice!: Measure;
  @Required(() => [Unavailable], 'Why any measure is null.') unavailable!: Unavailable[];
  @Required(() => [String], 'What a reader should know before relying on the figures.')
  warnings!: string[];
}
