import { isLiveOn } from '@ballast/engine';
import type { PortfolioRecord, PositionRecord } from '@ballast/store';
import { Args, Ctx, Resolver, Root } from 'type-graphql';
import { ifBond } from '../bond/resolvers';
import { Bond } from '../bond/types';
import { Computed, NullableComputed } from '../common/decorators';
import { loadExisting, type GraphContext } from '../context';
import { checkedKeyTenors, ValuationArgs } from '../instrument/resolvers';
import { Instrument, Valuation } from '../instrument/types';
import { valuationOf } from '../instrument/valuation-resolver';
import { Position } from './types';

export type HeldPosition = PositionRecord & {
  readonly portfolio: Pick<
    PortfolioRecord,
    'versionId' | 'positionCount' | 'currency' | 'fxSeriesIds' | 'heldOn'
  >;
};

@Resolver(() => Position)
export class PositionResolver {
  @NullableComputed(() => Bond, 'Null when the instrument is not a bond or sukuk.')
  async bond(@Root() { instrumentId }: HeldPosition, @Ctx() { loaders }: GraphContext): Promise<Bond | null> {
    return ifBond(await loadExisting(loaders.instrument, instrumentId));
  }

  @Computed(() => Instrument, 'What is held.')
  instrument(@Root() { instrumentId }: HeldPosition, @Ctx() { loaders }: GraphContext): Promise<Instrument> {
    return loadExisting(loaders.instrument, instrumentId);
  }

  @NullableComputed(
    () => Valuation,
    "Its value and risk, in the portfolio's currency. Null if it is not held on the date, or has matured.",
  )
  async valuation(
    @Root() { portfolio, ...held }: HeldPosition,
    @Args(() => ValuationArgs) args: ValuationArgs,
    @Ctx() context: GraphContext,
  ): Promise<Valuation | null> {
    const position = { ...(await loadExisting(context.loaders.instrument, held.instrumentId)), ...held };
    const { currency, fxSeriesIds, heldOn } = portfolio;
    const setting = { asOf: args.asOf, currency, fxSeriesIds, heldOn, keyTenors: checkedKeyTenors(args) };
    return isLiveOn(position, args.asOf) ? valuationOf({ position, setting }, context) : null;
  }
}
