import { entryOf, sumOf } from '@ballast/regulation';
import { amount, exact, percent, type Block } from '@ballast/reports';
import { parallelRisk } from '@ballast/sensitivities';
import { attributeOf, type BookPosition, type PositionAttribute } from '../../book';
import { valueBook } from '../../valuation';
import { inWords, largestFirst, NOT_GIVEN, text, type Part, type ReportSetting } from './part';

interface Held {
  readonly position: BookPosition;
  readonly value: number;
  readonly pvbp: number;
}

const GROUPINGS: [PositionAttribute, string][] = [
  ['INSTRUMENT_KIND', 'Instrument'],
  ['ACCOUNTING_CATEGORY', 'Category'],
  ['SECTOR', 'Sector'],
  ['RATING', 'Rating'],
  ['CURRENCY', 'Currency'],
  ['SHARIAH_COMPLIANT', 'Shariah status'],
];

function groupName(position: BookPosition, by: PositionAttribute): string {
  if (by === 'SHARIAH_COMPLIANT') return position.shariahCompliant ? 'Compliant' : 'Not marked compliant';
  const key = attributeOf(position, by) ?? NOT_GIVEN;
  return by === 'INSTRUMENT_KIND' && key !== 'FRA' ? inWords(key) : key;
}

export function valuationPart({ request, summary, mostRows, isPage }: ReportSetting): Part {
  const held: Held[] = [];
  valueBook(request, ({ position, value, exposure }) =>
    held.push({ position, value, pvbp: 1e-4 * parallelRisk(exposure).dollarDuration }),
  );
  const grossOf = (group: readonly Held[]) => sumOf(group, ({ value }) => Math.abs(value));
  const figures = (group: readonly Held[]) => [
    amount(sumOf(group, ({ value }) => value)),
    summary.grossValue > 0 ? percent(grossOf(group) / summary.grossValue) : null,
  ];
  const groupTables = GROUPINGS.flatMap(([by, heading]): Block[] => {
    const groups = new Map<string, Held[]>();
    for (const one of held) entryOf(groups, groupName(one.position, by), () => []).push(one);
    if (isPage && groups.size === 1) return [];
    const table = largestFirst(
      [...groups],
      mostRows,
      ([, group]) => grossOf(group),
      ([name]) => [name],
      (some) => figures(some.flatMap(([, group]) => group)),
    );
    const headings = [heading, 'Market value', '% of gross'];
    return [{ kind: 'table', title: `By ${heading.toLowerCase()}`, headings, ...table, isHalf: true }];
  });
  // A swap has little value but much risk, so a position's size counts a move of 100 bp too.
  const positions = largestFirst(
    held,
    mostRows,
    ({ value, pvbp }) => Math.abs(value) + 100 * Math.abs(pvbp),
    ({ position }) => [position.identifier, position.name, position.currency, exact(position.quantity)],
    (group) => [...figures(group), amount(sumOf(group, ({ pvbp }) => pvbp))],
  );
  const { marketValue, positionCount } = summary;
  return {
    headlines: [
      {
        label: 'Market value',
        value: amount(marketValue),
        detail: `${positionCount} ${positionCount === 1 ? 'position' : 'positions'}`,
      },
    ],
    blocks: [
      ...groupTables,
      {
        kind: 'table',
        title: 'Positions, largest first',
        headings: ['Identifier', 'Name', 'Ccy', 'Quantity', 'Market value', '% of gross', 'PVBP'],
        ...positions,
      },
      text(
        "Market value includes accrued interest. Gross value counts shorts as positive. Quantity is face, notional or units, in the position's own currency.",
      ),
    ],
  };
}
