// Checks across the rows of a list of bonds.
import { formatDate, type CivilDate } from '@ballast/dates';
import { refuse } from '@ballast/errors';
import { currencyCodesIn } from '../currency-codes';
import { raiseDoubt, refuseFaults, RowFault } from '../faults';
import { percentText } from '../history/quality';
import type { FindingKind } from '../report';
import { RATE_UNITS } from '../source-file';
import type { Table } from '../table';
import type { BondList } from './list';
import type { Holding } from './position-row';
import { namesUnsupported } from './security-kind';
import { couponOf } from './terms-row';

type Listed = Pick<Holding, 'line' | 'identifier' | 'name' | 'instrument'>;

/** Coupons that are all under 0.2% were probably written as fractions. */
const FRACTION_SUSPECT = 0.002;

export function warnAndFlag(
  { file, warnings, report }: Table,
  kind: FindingKind,
  text: string,
  line?: number,
): void {
  const message = `${file.name}: ${text}`;
  warnings.push(message);
  report.findings.push({ kind, message, line });
}

/** Rows that repeat an id must agree on `contentOf`. Gives those that come after the first of their id. */
export function repeatedIds<T extends Pick<Listed, 'line' | 'identifier'>>(
  table: Table,
  listed: readonly T[],
  subject: string,
  contentOf: (item: T) => unknown,
): T[] {
  const first = new Map<string, T>();
  const repeats: T[] = [];
  const conflicts = listed.flatMap((item) => {
    const twin = first.get(item.identifier);
    if (twin) repeats.push(item);
    else first.set(item.identifier, item);
    if (!twin || JSON.stringify(contentOf(twin)) === JSON.stringify(contentOf(item))) return [];
    const reason = `"${item.identifier}" has ${subject} on line ${twin.line}. Give each bond its own id.`;
    return [{ row: { line: item.line, cells: [] }, fault: new RowFault(reason) }];
  });
  refuseFaults(table, conflicts);
  return repeats;
}

export function commonDate(
  { file }: Table,
  subject: string,
  all: readonly (CivilDate | undefined)[],
): CivilDate | undefined {
  const dates = [...new Set(all)].filter((date) => date !== undefined);
  if (dates.length <= 1) return dates.at(0);
  const message = `${file.name} has ${subject} for ${dates.length} dates, among them ${formatDate(dates[0])} and`;
  return refuse('INVALID_FILE', `${message} ${formatDate(dates[1])}. Keep the rows of one date.`);
}

export function checkCoupons({ table, columns }: BondList, listed: readonly Listed[]): void {
  const paying = listed.filter((item) => couponOf(item) !== undefined);
  if (
    table.file.rateUnit === undefined &&
    paying.length > 0 &&
    paying.every((item) => (couponOf(item) ?? 0) < FRACTION_SUSPECT)
  ) {
    const { COUPON: column = -1 } = columns;
    const row = table.rows.find(({ line }) => line === paying[0].line) ?? table.rows[0];
    const reason = `"${row.cells[column]}" may be a percentage or a fraction, as every coupon is under 0.2. Set rateUnit.`;
    if (!row.cells[column].includes('%')) raiseDoubt(table, row, column, reason, 'rateUnit', RATE_UNITS);
  }

  // Dollar coupons are set in eighths, which a file with two decimal places cannot show.
  const thousandths = (item: Listed) => Math.round(1e5 * (couponOf(item) ?? 0)) % 1000;
  if (listed.some((item) => thousandths(item) % 10 !== 0)) return;
  const isNearEighth = (item: Listed) => thousandths(item) % 250 === 120 || thousandths(item) % 250 === 130;
  const rounded = listed.filter(isNearEighth);
  const onGrid = listed.filter((item) => thousandths(item) % 50 === 0);
  if (rounded.length === 0 || rounded.length + onGrid.length < 0.8 * listed.length) return;
  const example = `${percentText(couponOf(rounded[0]) ?? 0)} on line ${rounded[0].line}`;
  const message = `${table.file.name}: coupons may be eighths rounded to two places (${rounded.length}), such as ${example}. They were read as written.`;
  table.report.findings.push({ kind: 'UNIT_DOUBT', message, line: rounded[0].line });
}

export function checkPrices(table: Table, listed: readonly { line: number; cleanPrice?: number }[]): void {
  const priced = listed.filter(({ cleanPrice }) => cleanPrice !== undefined);
  if (priced.length > 0 && priced.every(({ cleanPrice = 0 }) => cleanPrice < 15))
    warnAndFlag(
      table,
      'UNIT_DOUBT',
      'prices were read per 100 of face, and all are under 15. They may be yields or fractions.',
      priced[0].line,
    );
}

/** A section's heading is not read, although it may be all that shows its bonds to be linkers or in another currency. */
export function warnOfSections(
  { table, columns }: BondList,
  listed: readonly Listed[],
  currency?: string,
): void {
  const taken = new Set(listed.map(({ line }) => line));
  for (const { line, cells } of [...table.above.slice(-1), ...table.notes]) {
    const [text = '', ...others] = cells.filter((cell) => cell !== '');
    const first = line < table.header.line ? table.rows[0].line : line + 1;
    if (others.length > 0 || text.length > 60 || !(taken.has(first) || taken.has(first + 1))) continue;
    const codes = columns.CURRENCY === undefined ? currencyCodesIn(text) : [];
    const isForeign = currency !== undefined && codes.length > 0 && !codes.includes(currency);
    if (isForeign || namesUnsupported(text))
      table.warnings.push(
        `${table.file.name}, line ${line} says "${text}", but the rows under it were read as ${isForeign ? `in ${currency}` : 'plain bonds'}.`,
      );
  }
}

export const TERMS_HEADINGS = ['identifier', 'name', 'kind', 'coupon', 'maturity'];

export function termsCells({ identifier, name, instrument }: Listed): string[] {
  const coupon = couponOf({ instrument });
  return [
    identifier,
    name,
    instrument.kind,
    coupon === undefined ? '' : percentText(coupon),
    'maturity' in instrument ? formatDate(instrument.maturity) : '',
  ];
}
