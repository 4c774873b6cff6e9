import { sumOf } from '@ballast/regulation';
import { amount, decimal, percent, type Block } from '@ballast/reports';
import { bookKeyRates, DEFAULT_KEY_TENORS } from '../../measures/book-summary';
import { attempted, facts, text, type Part, type ReportSetting } from './part';

const CURRENCIES_ACROSS = 6;

const MEASURES = [
  ['effectiveDuration', 'Effective duration, years', decimal],
  ['effectiveConvexity', 'Effective convexity', decimal],
  ['spreadDuration', 'Spread duration, years', decimal],
  ['modifiedDuration', 'Modified duration of fixed bonds, years', decimal],
  ['yield', 'Yield of fixed bonds', percent],
] as const;

function keyRateBlocks({ request }: ReportSetting): Block[] {
  const keyRates = bookKeyRates(request, DEFAULT_KEY_TENORS);
  if (keyRates.length === 0)
    return [text('No position depends on an interest rate, so there are no key rates.')];
  const currencies = [...new Set(keyRates.map(({ currency }) => currency))];
  const pvbpOf = (tenor?: string, currency?: string) =>
    sumOf(
      keyRates.filter(
        (rate) => (tenor ?? rate.tenor) === rate.tenor && (currency ?? rate.currency) === rate.currency,
      ),
      ({ pvbp }) => pvbp,
    );
  const tableOf = (some: string[]): Block => {
    const row = (tenor?: string) => [
      tenor ?? 'Total',
      ...some.map((currency) => amount(pvbpOf(tenor, currency))),
    ];
    const headings = ['Tenor', ...some.map((currency) => `${currency} curves`)];
    const rows = DEFAULT_KEY_TENORS.map(row);
    return { kind: 'table', title: 'Key-rate PVBP', headings, rows, total: row(), isHalf: some.length <= 2 };
  };
  const tables = Array.from({ length: Math.ceil(currencies.length / CURRENCIES_ACROSS) }, (_, i) =>
    tableOf(currencies.slice(i * CURRENCIES_ACROSS, (i + 1) * CURRENCIES_ACROSS)),
  );
  const title = currencies.length > 1 ? 'PVBP by tenor, all currencies' : 'PVBP by tenor';
  const bars = DEFAULT_KEY_TENORS.map((label) => ({ label, value: pvbpOf(label) }));
  return [...tables, { kind: 'columns', title, bars }];
}

export function sensitivitiesPart(setting: ReportSetting): Part {
  const { summary } = setting;
  const reasons = MEASURES.flatMap(([name, label]) =>
    summary.unavailable.filter(({ measure }) => measure === name).map(({ reason }) => `${label}: ${reason}`),
  );
  const duration = summary.effectiveDuration;
  return {
    headlines: [
      {
        label: 'PVBP',
        value: amount(summary.pvbp),
        detail: duration === null ? 'No duration' : `Effective duration ${duration.toFixed(2)} years`,
      },
    ],
    blocks: [
      facts('The whole book', [
        ['Gross value', amount(summary.grossValue)],
        ['PVBP', amount(summary.pvbp)],
        ['Spread PVBP', amount(summary.spreadPvbp)],
        ...MEASURES.map(([name, label, cell]) => [label, cell(summary[name]) ?? 'See below'] as const),
      ]),
      ...attempted('Key rates', () => keyRateBlocks(setting)),
      text('PVBP is the loss if continuously compounded zero rates rise by one basis point.', ...reasons),
    ],
  };
}
