// What the sections of the daily report share.
import type { Problem } from '@ballast/errors';
import { NOT_COMPUTED, type Block, type Cell, type ReportDocument } from '@ballast/reports';
import type { BookSummary } from '../../measures/book-summary';
import { outcomeOf } from '../../outcome';
import type { RiskMethod } from '../../risk/risk-measure';
import type { DailyReportRequest } from '../request';

export interface ReportSetting {
  readonly request: DailyReportRequest;
  readonly summary: BookSummary;
  readonly mostRows: number;
  /** A workbook has tables in place of the charts. */
  readonly isPage: boolean;
}

/** A section, with what it adds to the summary. */
export interface Part extends Partial<Pick<ReportDocument, 'headlines' | 'alerts'>> {
  readonly blocks: readonly Block[];
}

export const NOT_GIVEN = '(none given)';

export const omitted = (title: string, { problems }: { problems: readonly Problem[] }): Block => ({
  kind: 'omission',
  lines: [`${title}: ${NOT_COMPUTED.toLowerCase()}. ${problems.map(({ message }) => message).join(' ')}`],
});

/** The blocks, or why there are none. */
export function attempted(title: string, work: () => Block[]): Block[] {
  const outcome = outcomeOf(work);
  return 'value' in outcome ? outcome.value : [omitted(title, outcome)];
}

export const text = (...lines: string[]): Block => ({ kind: 'text', lines });

/** The valuation's own warnings hold for every section, and are given once, at the end. */
export const ownWarnings = ({ summary }: ReportSetting, warnings: readonly string[]): string[] =>
  [...new Set(warnings)].filter((warning) => !summary.warnings.includes(warning));

/** A warning's pointer to a field of the graph, and where the report has the same. */
const POINTERS: [RegExp, string][] = [
  [/See excludedPositions( for the reasons)?\./, 'The last section lists them.'],
  [/See sources\./, 'The workbook lists the sources.'],
  [/See method\.droppedDates\./, 'The workbook lists them.'],
];

export const warned = (lines: readonly string[]): Block => ({
  kind: 'warnings',
  lines: lines.map((line) => POINTERS.reduce((text, [field, place]) => text.replace(field, place), line)),
});

export function droppedDateTable({ isPage }: ReportSetting, dropped: RiskMethod['droppedDates']): Block[] {
  const rows = dropped.map(({ date, reason }) => [{ date }, reason]);
  if (isPage || rows.length === 0) return [];
  return [{ kind: 'table', title: 'Dates passed over', headings: ['Date', 'Reason'], rows }];
}

/** Labels beside their values, on half a page. */
export const facts = (title: string, rows: readonly (readonly [string, Cell])[]): Block => ({
  kind: 'table',
  title,
  rows,
  isHalf: true,
});

/** FIXED_RATE becomes "Fixed rate". */
export const inWords = (name: string): string => name[0] + name.slice(1).toLowerCase().replaceAll('_', ' ');

export const percentText = (fraction: number): string => `${Number((100 * fraction).toPrecision(10))}%`;

/** A row for each of the largest items, one for all the rest, and the total, which they add up to. */
export function largestFirst<Item>(
  items: readonly Item[],
  most: number,
  size: (item: Item) => number,
  labels: (item: Item) => Cell[],
  figures: (group: readonly Item[]) => Cell[],
) {
  const sorted = items.toSorted((a, b) => Math.abs(size(b)) - Math.abs(size(a)));
  const [shown, rest] =
    sorted.length > most ? [sorted.slice(0, most - 1), sorted.slice(most - 1)] : [sorted, []];
  const groupRow = (label: string, group: readonly Item[]) => [
    ...labels(items[0]).map((_, i) => (i === 0 ? label : null)),
    ...figures(group),
  ];
  return {
    rows: [
      ...shown.map((item) => [...labels(item), ...figures([item])]),
      ...(rest.length > 0 ? [groupRow(`${rest.length} others`, rest)] : []),
    ],
    total: items.length > 0 ? groupRow('Total', items) : undefined,
  };
}
