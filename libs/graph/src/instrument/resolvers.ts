import { checkedPosition, checkFxSeries, createInstrument, resolveSecurities } from '@ballast/analysis';
import type { CivilDate } from '@ballast/dates';
import { DEFAULT_KEY_TENORS, keyTenors, toJson, type ListedSecurity } from '@ballast/engine';
import { atField } from '@ballast/errors';
import { maturityOf } from '@ballast/pricing';
import type { InstrumentRecord } from '@ballast/store';
import { GraphQLJSONObject } from 'graphql-scalars';
import { Args, ArgsType, Ctx, Float, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { ifBond } from '../bond/resolvers';
import { Bond } from '../bond/types';
import {
  Calculator,
  Computed,
  Defaulted,
  Nullable,
  NullableComputed,
  Required,
  RequiredArg,
} from '../common/decorators';
import { withoutNulls } from '../common/nulls';
import { DateScalar, DecimalScalar } from '../common/scalars';
import { loadOptional, type GraphContext } from '../context';
import { Curve } from '../curve/types';
import { payloadOf } from '../errors';
import { InstrumentInput, toInstrumentRequest } from './inputs';
import { Instrument, InstrumentKind, InstrumentPayload, Valuation } from './types';
import { valuationOf } from './valuation-resolver';

@ArgsType()
export class ValuationArgs {
  @Required(() => DateScalar, 'A day on which its market data exist.') asOf!: CivilDate;
  @Defaulted(() => [String], 'The tenors of `keyRates`, shortest first.', DEFAULT_KEY_TENORS)
  keyTenors!: string[];
}

@ArgsType()
class TrialArgs extends ValuationArgs {
  @Defaulted(() => DecimalScalar, 'Face, notional or units. Negative when short.', '100') quantity!: string;
  @Nullable(() => Float, "A bond's price on `asOf`, per 100 of face.") cleanPrice?: number | null;
  @Nullable(
    () => Float,
    'A continuous credit spread over its curves, as a fraction, for a bond with no price.',
  )
  spread?: number | null;
  @Defaulted(() => [ID], 'The FX series for a cross-currency swap.', []) fxSeriesIds!: string[];
}

export const checkedKeyTenors = (args: ValuationArgs): string[] =>
  atField('keyTenors', () => keyTenors(args.keyTenors));

async function valueAlone(
  security: ListedSecurity,
  args: TrialArgs,
  context: GraphContext,
): Promise<Valuation> {
  const { asOf, quantity, cleanPrice, spread, fxSeriesIds } = withoutNulls(args);
  const position = checkedPosition({ ...security, quantity, cleanPrice, spread });
  if (fxSeriesIds.length > 0) await checkFxSeries(context.services, fxSeriesIds);
  const setting = { asOf, currency: security.currency, fxSeriesIds, keyTenors: checkedKeyTenors(args) };
  return valuationOf({ position, setting }, context);
}

@Resolver(() => Instrument)
export class InstrumentResolver {
  @Query(() => Instrument, { nullable: true, description: 'An instrument, or null if none has that id.' })
  instrument(
    @RequiredArg('id', () => ID, "The instrument's id.") id: string,
    @Ctx() { loaders }: GraphContext,
  ): Promise<Instrument | null> {
    return loaders.instrument.load(id);
  }

  @Calculator(
    () => Valuation,
    'Values an instrument that is not stored, on stored market data, in its own currency.',
  )
  async instrumentValuation(
    @RequiredArg('instrument', () => InstrumentInput, 'The instrument.') input: InstrumentInput,
    @Args(() => TrialArgs) args: TrialArgs,
    @Ctx() context: GraphContext,
  ): Promise<Valuation> {
    const [security] = await resolveSecurities(
      context.services,
      [{ instrument: toInstrumentRequest(input) }],
      () => [],
    );
    return valueAlone(security, args, context);
  }

  @Mutation(() => InstrumentPayload, {
    description: 'Stores an instrument. The same one again changes nothing.',
  })
  instrumentCreate(
    @RequiredArg('instrument', () => InstrumentInput, 'The instrument.') input: InstrumentInput,
    @Ctx() { services }: GraphContext,
  ): Promise<InstrumentPayload> {
    return payloadOf(async () => ({
      instrument: await createInstrument(services, toInstrumentRequest(input)),
    }));
  }

  @Computed(() => InstrumentKind, 'What it is.')
  kind(@Root() { instrument }: InstrumentRecord): string {
    return instrument.kind;
  }

  @Computed(() => GraphQLJSONObject, "Its `kind`, and the fields of that kind's input as they were stored.")
  terms(@Root() { instrument }: InstrumentRecord): object {
    return toJson(instrument);
  }

  @NullableComputed(() => DateScalar, 'The day after which it has nothing left to pay, if there is one.')
  maturity(@Root() { instrument }: InstrumentRecord): CivilDate | undefined {
    return maturityOf(instrument);
  }

  @NullableComputed(() => Curve, 'The curve that discounts it.')
  curve(@Root() { curveId }: InstrumentRecord, @Ctx() { loaders }: GraphContext): Promise<Curve | null> {
    return loadOptional(loaders.marketData, curveId);
  }

  @NullableComputed(() => Curve, 'The spread curve that is added to it.')
  spreadCurve(
    @Root() { spreadCurveId }: InstrumentRecord,
    @Ctx() { loaders }: GraphContext,
  ): Promise<Curve | null> {
    return loadOptional(loaders.marketData, spreadCurveId);
  }

  @NullableComputed(() => Bond, 'Null unless it is a bond or a sukuk.')
  bond(@Root() record: InstrumentRecord): Bond | null {
    return ifBond(record);
  }

  @NullableComputed(() => Valuation, 'Its value and risk, in its own currency.')
  valuation(
    @Root() record: InstrumentRecord,
    @Args(() => TrialArgs) args: TrialArgs,
    @Ctx() context: GraphContext,
  ): Promise<Valuation> {
    return valueAlone(record, args, context);
  }
}
