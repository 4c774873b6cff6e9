import type { CivilDate } from '@ballast/dates';
import { refuse } from '@ballast/errors';
import { isIsin } from '@ballast/ingest';
import { hasFixedPayments, isBond, maturityOf, type Quote } from '@ballast/pricing';
import type { InstrumentRecord } from '@ballast/store';
import { Ctx, Float, ID, Query, Resolver, Root } from 'type-graphql';
import { Computed, NullableArg, NullableComputed, RequiredArg } from '../common/decorators';
import { withoutNulls } from '../common/nulls';
import { DateScalar } from '../common/scalars';
import { loadOptional, type GraphContext } from '../context';
import { Curve } from '../curve/types';
import { Instrument } from '../instrument/types';
import type { ValuationKey } from '../instrument/valuation-loader';
import { analyse, withoutYield, type Analysed } from './analytics-resolver';
import { BondConvention, QuoteInput } from './inputs';
import { Bond, BondAnalytics, Sukuk } from './types';

/** A settlement this soon after a curve's last day takes that day's rates. */
const SETTLEMENT_LAG_DAYS = 6;

export const SettlementArg = () => RequiredArg('settlement', () => DateScalar, 'The day the buyer pays.');

export const ifBond = (record: InstrumentRecord | null): InstrumentRecord | null =>
  record && isBond(record.instrument) ? record : null;

@Resolver(() => Bond)
export class BondResolver {
  @Query(() => Bond, { nullable: true, description: 'A bond or a sukuk, or null if none has that id.' })
  async bond(
    @RequiredArg('id', () => ID, "The bond's id.") id: string,
    @Ctx() { loaders }: GraphContext,
  ): Promise<Bond | null> {
    return ifBond(await loaders.instrument.load(id));
  }

  @NullableComputed(() => String, 'Its identifier, if that is an ISIN with the right check digit.')
  isin(@Root() { identifier }: InstrumentRecord): string | null {
    return isIsin(identifier) ? identifier : null;
  }

  @NullableComputed(() => DateScalar, 'The date of its last payment. Null for a perpetual.')
  maturity(@Root() { instrument }: InstrumentRecord): CivilDate | undefined {
    return maturityOf(instrument);
  }

  @NullableComputed(
    () => Float,
    'Per year, as a fraction, before any steps. 0 for a bill, and null for a sukuk or a floater.',
  )
  couponRate(@Root() { instrument }: InstrumentRecord): number | null {
    return instrument.kind === 'BILL' ? 0 : 'couponRate' in instrument ? instrument.couponRate : null;
  }

  @NullableComputed(() => Sukuk, 'Null unless it is a sukuk.')
  sukuk(@Root() { instrument }: InstrumentRecord): Sukuk | null {
    return instrument.kind === 'SUKUK' ? instrument : null;
  }

  @NullableComputed(() => BondConvention, "Its market's rules. Null for a floater.")
  convention(@Root() { instrument }: InstrumentRecord): string | null {
    return hasFixedPayments(instrument) ? instrument.convention : null;
  }

  @NullableComputed(() => Curve, 'The curve that discounts it.')
  curve(@Root() { curveId }: InstrumentRecord, @Ctx() { loaders }: GraphContext): Promise<Curve | null> {
    return loadOptional(loaders.marketData, curveId);
  }

  @Computed(() => Instrument, 'The same thing, with its whole terms and its measures on a curve.')
  instrument(@Root() record: InstrumentRecord): Instrument {
    return record;
  }

  @NullableComputed(() => BondAnalytics, 'Price, yield and risk.')
  async analytics(
    @Root() bond: InstrumentRecord,
    @SettlementArg() settlement: CivilDate,
    @NullableArg(
      'quote',
      () => QuoteInput,
      "If omitted, the price is its curves', with no spread of its own.",
    )
    given: Quote | null | undefined,
    @Ctx() context: GraphContext,
  ): Promise<Analysed> {
    const { instrument, currency } = bond;
    const quote = given ? withoutNulls(given) : undefined;
    const position = { ...bond, quantity: '100' };
    const setting = {
      asOf: settlement,
      currency,
      fxSeriesIds: [],
      keyTenors: ['1Y'],
      staleDays: SETTLEMENT_LAG_DAYS,
    };
    if (!hasFixedPayments(instrument)) return analyseFloater({ position, setting }, context, quote);
    if (quote) return analyse(instrument, settlement, quote);
    const { cleanPrice, warnings } = await context.loaders.valuation.load({ position, setting });
    const analysed = analyse(instrument, settlement, { cleanPrice: Number(cleanPrice) });
    return {
      ...analysed,
      warnings: [
        ...new Set(['Priced on its curves, with no spread of its own.', ...warnings, ...analysed.warnings]),
      ],
    };
  }
}

async function analyseFloater(
  { position, setting }: ValuationKey,
  { loaders }: GraphContext,
  quote?: Quote,
): Promise<Analysed> {
  const valueAt = (cleanPrice?: number) =>
    loaders.valuation.load({ position: { ...position, cleanPrice }, setting });
  let valued = await valueAt();
  if (quote) {
    if (!('cleanPrice' in quote || 'dirtyPrice' in quote))
      refuse('INVALID_VALUE', 'A floater has no yield. Quote its price.', 'quote');
    valued = await valueAt(
      'cleanPrice' in quote ? quote.cleanPrice : quote.dirtyPrice - Number(valued.accruedInterest),
    );
  }
  return {
    cleanPrice: Number(valued.cleanPrice),
    dirtyPrice: Number(valued.dirtyPrice),
    accruedInterest: Number(valued.accruedInterest),
    yield: null,
    macaulayDuration: null,
    modifiedDuration: null,
    convexity: null,
    pvbp: valued.pvbp,
    cashFlows: await loaders.payments.load({ position, setting }),
    warnings: [
      'Its coupons are projected from its curve, and its PVBP is for a move of that curve.',
      ...valued.warnings,
    ],
    unavailable: withoutYield("Its coupons are not fixed. See its instrument's valuation."),
  };
}
