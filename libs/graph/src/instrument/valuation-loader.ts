import {
  marketIdsOf,
  type BookPosition,
  type Market,
  type Outcome,
  type ValuationSetting,
} from '@ballast/engine';
import { InputError } from '@ballast/errors';
import DataLoader from 'dataloader';

export interface ValuationKey {
  readonly position: BookPosition;
  readonly setting: ValuationSetting;
}

/** Positions that are valued in the same setting share one market and one task on a thread. */
export function valuationLoader<Result>(
  loadMarket: (ids: readonly string[]) => Promise<Market>,
  task: (...args: [BookPosition[], Market, ValuationSetting]) => Promise<Outcome<Result>[]>,
) {
  async function valueAll(keys: readonly ValuationKey[]): Promise<(Result | Error)[]> {
    const groups = new Map<string, number[]>();
    keys.forEach(({ setting }, i) => {
      const name = JSON.stringify(setting);
      if (!groups.get(name)?.push(i)) groups.set(name, [i]);
    });
    const results: (Result | Error)[] = [];
    await Promise.all(
      [...groups.values()].map(async (members) => {
        const { setting } = keys[members[0]];
        const holdings = members.map((i) => keys[i].position);
        const market = await loadMarket(marketIdsOf({ ...setting, holdings }));
        const outcomes = await task(holdings, market, setting);
        outcomes.forEach(
          (outcome, k) =>
            (results[members[k]] = 'value' in outcome ? outcome.value : new InputError(outcome.problems)),
        );
      }),
    );
    return results;
  }
  return new DataLoader(valueAll, { cache: false });
}
