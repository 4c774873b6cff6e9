import type { HistoryDay } from '@ballast/curves';
import { refuse } from '@ballast/errors';
import { refuseRepeatedColumn, RowFault, warnOfUnreadColumns } from './faults';
import { plainKey } from './header';
import { readDays, type DayRow, type DayRules, type HistoryFile } from './history/days';
import {
  askForValueColumn,
  checkOneDateColumn,
  mainColumn,
  missingDate,
  numericColumns,
  readHistoryTable,
  type HistoryTable,
} from './history/layout';
import { byLabel, reportHistory } from './history/quality';
import { checkedRate, checkRateUnit, checkTitledUnit, rateJump, warnOfJumps } from './history/rates';
import { checkSeriesHeadings } from './history/series-checks';
import { isMissing, numberReader } from './number-cells';
import type { SourceFile } from './source-file';
import { chosenColumns, describeColumn, headingKey, type Row } from './table';
import { givenFactor, scaledDecimal, statedFactor, unitName } from './units';

export type SeriesRole = 'FX' | 'PRICE' | 'FIXING' | 'PRICE_INDEX' | 'PROFIT';

export interface LabelledSeries {
  readonly label: string;
  /** Oldest first. */
  readonly days: readonly HistoryDay[];
}

type Selection = Pick<DayRules, 'columns' | 'labelOf'>;

/** The headings of a column that names each row's series, the preferred one first. */
const KEY_HEADINGS = [
  'series',
  'seriesid',
  'schemecode',
  'symbol',
  'ticker',
  'isin',
  'code',
  'id',
  'pair',
  'currencypair',
  'fund',
  'schemename',
  'name',
  'index',
  'currency',
  'ccy',
];
/** In a table without dates, these count the rows. */
const COUNTERS = /^(time|t|year|index|obs|row|n|no)$/;
const VALUE = ['value'];

const priceJump = (from: number, to: number) =>
  Math.abs(Math.log(to / from)) > 0.3 ? `${Math.round(100 * (to / from - 1))}%` : undefined;

export const readSeriesTable = (file: SourceFile): HistoryTable =>
  readHistoryTable(file, {
    missingFrom: (cells) => [
      ...missingDate(cells),
      ...(cells.filter((cell) => cell !== '').length > 1 ? [] : ['the values']),
    ],
    example: 'Date,Value',
  });

/** Reads one series. `heading` names its column, or its key in a long table, unless there is only one. */
export function readSeries(file: SourceFile, role: SeriesRole, heading?: string): HistoryFile {
  const table = readSeriesTable({ ...file, warnsOfDoubts: true });
  const rows = seriesRows(table, role, oneSeries(table, heading));
  const series = separated(rows);
  const found = series.filter(({ label }) => series.length === 1 || label === heading);
  if (found.length !== 1)
    refuseChoice(
      table,
      heading,
      0,
      series.map(({ label }) => label),
    );
  const isLong = table.report.layout !== 'WIDE';
  const own = rows.flatMap((day) =>
    isLong && day.labels[0] !== found[0].label ? [] : { ...day, labels: VALUE },
  );
  if (role !== 'PROFIT') warnOfJumps(table, own, role === 'FIXING' ? rateJump : priceJump);
  return { days: found[0].days, warnings: table.warnings };
}

/** Reads every series of a table. With `skipsZeros`, a level of zero counts as missing. */
export function readAllSeries(table: HistoryTable, role: SeriesRole, skipsZeros: boolean): LabelledSeries[] {
  const selection = everySeries(table, keyColumn(table));
  const rows = seriesRows(table, role, selection, skipsZeros);
  warnOfUnreadColumns(
    table,
    table.report.columns.flatMap((column, i) => (column.role === 'IGNORED' ? i : [])),
  );
  reportHistory(
    table,
    rows,
    role === 'FIXING' ? 'RATE' : role === 'PROFIT' ? 'OTHER' : 'LEVEL',
    () => role === 'FIXING',
  );
  return separated(rows);
}

function separated(rows: readonly DayRow[]): LabelledSeries[] {
  return [...byLabel(rows)].map(([label, { days, values }]) => ({
    label,
    days: days.map(({ date }, i) => ({ date, labels: VALUE, values: [values[i]] })),
  }));
}

function seriesRows(
  table: HistoryTable,
  role: SeriesRole,
  { columns, labelOf }: Selection,
  skipsZeros = false,
): DayRow[] {
  const isRate = role === 'FIXING';
  const numbers = numberReader(table, { [isRate ? 'rate' : 'amount']: columns.map(({ column }) => column) });
  checkOneDateColumn(table, columns);
  checkSeriesHeadings(table, role, columns);
  if (isRate) checkTitledUnit(table, columns);
  const factors = new Map(
    role === 'PROFIT'
      ? columns.map(({ column }) => [column, givenFactor(table) ?? statedFactor(table, column)])
      : [],
  );
  for (const [column, factor] of factors) describeColumn(table, column, { unit: unitName(factor) });
  const valueAt = (row: Row, column: number) => {
    if (isRate) return checkedRate(numbers.rate(row, column), row, column);
    const text = numbers.decimal(row, column, 'amount');
    const value = Number(scaledDecimal(text, factors.get(column) ?? 1));
    if (role === 'PROFIT' ? Math.abs(value) < 1e18 : value > 0 && value < 1e15) return value;
    const fault =
      role === 'PROFIT'
        ? "is too large for a day's P&L."
        : 'is not a positive level. Leave a missing value blank.';
    throw new RowFault(`"${row.cells[column]}" ${fault}`, column);
  };
  for (const { column, label } of columns)
    describeColumn(table, column, { role: 'VALUE', label: labelOf ? undefined : label });
  const days = readDays(table, {
    dateColumn: table.dateColumn,
    columns,
    labelOf,
    isMonthly: role === 'PRICE_INDEX',
    isMissing:
      skipsZeros && !isRate && role !== 'PROFIT'
        ? (cell) => isMissing(cell) || /^0([.,]0*)?$/.test(cell)
        : undefined,
    valueAt,
  });
  if (isRate) checkRateUnit(table, columns, days);
  return days;
}

function oneSeries(table: HistoryTable, heading?: string): Selection {
  const { headings, dateColumn } = table;
  const candidates = [...headings.keys()].filter(
    (column) => column !== dateColumn && headings[column] !== '',
  );
  const found = candidates.filter(
    (column) => heading === undefined || headingKey(headings[column]) === headingKey(heading),
  );
  if (found.length === 1) return { columns: [{ column: found[0], label: 'value' }] };
  const key = keyColumn(table);
  const all = heading === undefined || key !== undefined ? everySeries(table, key) : undefined;
  const isNamed =
    heading === undefined || (key !== undefined && table.rows.some(({ cells }) => cells[key] === heading));
  if (all?.columns.length === 1 && isNamed) return all;
  return refuseChoice(
    table,
    heading,
    found.length,
    candidates.map((column) => headings[column]),
  );
}

function refuseChoice(
  { file }: HistoryTable,
  heading: string | undefined,
  count: number,
  choices: readonly string[],
): never {
  const fault =
    heading === undefined ? 'has several columns of values' : `has ${count} columns headed "${heading}"`;
  return refuse(
    'AMBIGUOUS_FILE',
    `${file.name} ${fault}. Set column to one of "${choices.slice(0, 100).join('", "')}".`,
  );
}

function keyColumn(table: HistoryTable): number | undefined {
  const keys = table.headings.map((heading, column) =>
    table.choices.has(column) || column === table.dateColumn ? '' : plainKey(heading),
  );
  const named = KEY_HEADINGS.map((heading) => keys.indexOf(heading)).filter((column) => column >= 0);
  // A column such as "Index" may as well hold the values, but only a key makes dates repeat.
  const { dateColumn = -1, rows } = table;
  const repeatsDates = () =>
    dateColumn >= 0 && new Set(rows.map(({ cells }) => cells[dateColumn])).size < rows.length;
  const numeric = named.length > 0 ? numericColumns(table) : [];
  const isKey = (column: number) =>
    !numeric.includes(column) || (numeric.length > 1 && (keys[column].endsWith('code') || repeatsDates()));
  const isConstantCurrency = (column: number) =>
    /^(currency|ccy)$/.test(keys[column]) &&
    rows.every(({ cells }) => cells[column] === rows[0].cells[column]);
  return (
    chosenColumns(table, 'SERIES').at(0) ??
    named.find((column) => isKey(column) && !isConstantCurrency(column))
  );
}

function everySeries(table: HistoryTable, key: number | undefined): Selection {
  const { headings, file } = table;
  const isCounter = (column: number) =>
    table.dateColumn === undefined && !table.choices.has(column) && COUNTERS.test(plainKey(headings[column]));
  const numeric = numericColumns(table, key).filter((column) => !isCounter(column));
  if (numeric.length === 0) refuse('INVALID_FILE', `${file.name} has no values: no column holds numbers.`);
  const main = mainColumn(table, numeric, key !== undefined);
  const columns = (main === undefined ? numeric : [main]).map((column) => ({
    column,
    label: headings[column],
  }));
  if (key === undefined) {
    const first = new Map(columns.toReversed().map(({ column, label }) => [label, column]));
    for (const { column, label } of columns)
      if (first.get(label) !== column) refuseRepeatedColumn(table, first.get(label) ?? 0, column);
    return { columns };
  }
  if (main === undefined) askForValueColumn(table, numeric);
  describeColumn(table, key, { role: 'SERIES' });
  const labelOf = ({ cells }: Row) => {
    if (cells[key] === '') throw new RowFault('The cell is empty. Name the series.', key);
    return cells[key];
  };
  return { columns, labelOf };
}
