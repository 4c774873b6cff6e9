import { addTenor, requireTenor, type CivilDate } from '@ballast/dates';
import { isLiveOn, keyTenors, valueOf } from '@ballast/engine';
import { atField } from '@ballast/errors';
import { Ctx, Float, ObjectType, Resolver, Root } from 'type-graphql';
import { requestOf, type BookView } from '../analysis/book-view';
import { BookAnalysis } from '../analysis/types';
import { DefaultedArg, Nullable, NullableComputed, Required } from '../common/decorators';
import { DateScalar } from '../common/scalars';
import type { GraphContext } from '../context';

const DEFAULT_TENORS = ['1M', '3M', '6M', '1Y', '2Y', '3Y', '5Y', '7Y', '10Y', '15Y', '20Y', '30Y'];
/** Few enough that their payments cross from a thread without holding up the event loop. */
const POSITIONS_PER_TASK = 500;

@ObjectType({ description: 'The payments of one currency in one period, undiscounted and in that currency.' })
class CashFlowBucket {
  @Required(() => String, 'An ISO 4217 code.') currency!: string;
  @Nullable(() => String, 'The tenor at which it ends. Null for the last, which is open.') upTo!:
    string | null;
  @Nullable(() => DateScalar, 'Its last day. Null for the open one.') lastDate!: CivilDate | null;
  @Required(() => Float, 'What is received.') inflow!: number;
  @Required(() => Float, 'What is paid, as a positive amount.') outflow!: number;
  @Required(() => Float, 'Inflow less outflow.') net!: number;
}

@Resolver(() => BookAnalysis)
export class CashFlowLadderResolver {
  @NullableComputed(
    () => [CashFlowBucket],
    "Its positions' `payments`, summed by currency and period. Floating ones are projected, and no option is used.",
  )
  async cashFlowLadder(
    @Root() view: BookView,
    @DefaultedArg('tenors', () => [String], 'Where the periods end, shortest first.', DEFAULT_TENORS)
    tenors: string[],
    @Ctx() context: GraphContext,
  ): Promise<CashFlowBucket[]> {
    const periods = [
      ...atField('tenors', () => keyTenors(tenors)).map((upTo) => ({
        upTo,
        lastDate: addTenor(view.asOf, requireTenor(upTo)),
      })),
      { upTo: null, lastDate: null },
    ];
    const ladders = new Map<string, CashFlowBucket[]>();
    for await (const payments of paymentsOf(view, context)) {
      for (const { currency, date, amount } of payments) {
        const ladder =
          ladders.get(currency) ??
          periods.map((period) => ({ ...period, currency, inflow: 0, outflow: 0, net: 0 }));
        ladders.set(currency, ladder);
        const bucket = ladder[periods.findIndex(({ lastDate }) => lastDate === null || date <= lastDate)];
        bucket[amount > 0 ? 'inflow' : 'outflow'] += Math.abs(amount);
        bucket.net = bucket.inflow - bucket.outflow;
      }
    }
    return [...ladders.values()].flat();
  }
}

async function* paymentsOf(view: BookView, context: GraphContext) {
  const { book, market, asOf } = await requestOf(view, context);
  const { currency, fxSeriesIds, heldOn } = book;
  const setting = { asOf, currency, fxSeriesIds, heldOn };
  const live = book.holdings.filter((position) => isLiveOn(position, asOf));
  for (let from = 0; from < live.length; from += POSITIONS_PER_TASK) {
    const positions = live.slice(from, from + POSITIONS_PER_TASK);
    const outcomes = await context.services.compute.run('listPayments', [positions, market, setting]);
    yield outcomes.flatMap(valueOf);
  }
}
