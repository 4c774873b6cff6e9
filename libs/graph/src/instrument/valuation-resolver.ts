import { Ctx, Resolver, Root } from 'type-graphql';
import { Computed } from '../common/decorators';
import type { GraphContext } from '../context';
import { Payment, Valuation } from './types';
import type { ValuationKey } from './valuation-loader';

type KeyedValuation = Valuation & { readonly key: ValuationKey };

export async function valuationOf(key: ValuationKey, { loaders }: GraphContext): Promise<KeyedValuation> {
  return Object.assign(await loaders.valuation.load(key), { key });
}

@Resolver(() => Valuation)
export class ValuationResolver {
  @Computed(() => [Payment], 'Each leg of a swap is listed apart. At most 100 years are listed.')
  payments(@Root() { key }: KeyedValuation, @Ctx() { loaders }: GraphContext): Promise<Payment[]> {
    return loaders.payments.load(key);
  }
}
