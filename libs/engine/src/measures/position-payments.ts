import { addMonths, type CivilDate } from '@ballast/dates';
import { legPayments } from '@ballast/pricing';
import type { BookPosition } from '../book';
import type { Market } from '../market';
import { outcomeOf, type Outcome } from '../outcome';
import { PositionValuer } from '../position-valuer';
import type { ValuationSetting } from './position-measures';

export interface PositionPayment {
  readonly date: CivilDate;
  readonly currency: string;
  readonly amount: number;
}

const LISTED_YEARS = 100;

/** Each position's payments by date. They are apart from its measures because they are long, and seldom wanted. */
export function listPayments(
  positions: readonly BookPosition[],
  market: Market,
  setting: Omit<ValuationSetting, 'keyTenors'>,
): Outcome<PositionPayment[]>[] {
  const valuer = new PositionValuer(market, setting, setting.asOf, setting.staleDays);
  const lastListed = addMonths(setting.asOf, 12 * LISTED_YEARS);
  const paymentsOf = (position: BookPosition) =>
    valuer
      .value(position)
      .claims.legs.filter(({ curveId }) => curveId !== undefined)
      .flatMap((leg) =>
        legPayments(leg, valuer.today).map(({ date, amount }) => ({
          date,
          currency: leg.currency,
          amount: (amount * Number(position.quantity)) / 100,
        })),
      )
      .filter(({ date, amount }) => amount !== 0 && date <= lastListed)
      .sort((a, b) => a.date - b.date);
  return positions.map((position) => outcomeOf(() => paymentsOf(position)));
}
