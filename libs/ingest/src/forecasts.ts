import type { CivilDate } from '@ballast/dates';
import { refuse } from '@ballast/errors';
import { headingFactor } from './amount-words';
import { warnOfUnreadColumns } from './faults';
import { isDateHeading, missingDate, withoutNotes } from './history/layout';
import { readDays } from './history/days';
import { numberReader } from './number-cells';
import type { SourceFile } from './source-file';
import { headingKey, readTable, type Table } from './table';
import { scaledDecimal } from './units';

export interface ForecastsFile {
  /** Oldest first. */
  readonly days: { date: CivilDate; profit: number; valueAtRisk?: number; expectedShortfall?: number }[];
  readonly warnings: readonly string[];
}

const HEADINGS = {
  profit: ['pl', 'pnl', 'pandl', 'profit', 'profitandloss', 'profitloss', 'return', 'returns'],
  valueAtRisk: ['var', 'valueatrisk'],
  expectedShortfall: ['es', 'cvar', 'expectedshortfall'],
};

const columnsOf = (cells: readonly string[], label: keyof typeof HEADINGS): number[] =>
  [...cells.keys()].filter((column) => HEADINGS[label].includes(headingKey(cells[column])));

/** The tests compare the columns, so a unit that only some of them state leaves the result in doubt. */
function checkOneMeasure({ file, header, warnings }: Table, columns: readonly number[]): void {
  const headings = columns.map((column) => header.cells[column]);
  const states = (heading: string) =>
    /(?<![\d.] ?)%/.test(heading) ? '%' : headingFactor(heading) !== undefined;
  if (new Set(headings.map(states)).size > 1)
    warnings.push(
      `${file.name}: "${headings.join('", "')}" may not be in one unit. Write the unit in each heading.`,
    );
}

/** Reads a user's own record: each day's P&L, with the VaR and perhaps the ES that were forecast for it. */
export function readForecasts(file: SourceFile): ForecastsFile {
  const whole = readTable(file, {
    missingFrom: (cells) => [
      ...missingDate(cells),
      ...(columnsOf(cells, 'profit').length > 0 ? [] : ['the P&L']),
      ...(columnsOf(cells, 'valueAtRisk').length > 0 ? [] : ['VaR']),
    ],
    example: 'Date,P&L,VaR,ES',
  });
  const dateColumn = whole.headings.findIndex(isDateHeading);
  const table = withoutNotes(whole, dateColumn);
  const columns = (Object.keys(HEADINGS) as (keyof typeof HEADINGS)[]).flatMap((label) => {
    const all = columnsOf(table.headings, label);
    const chosen = all.filter((column) => table.choices.has(column));
    const found = chosen.length > 0 ? chosen : all;
    if (found.length > 1)
      refuse(
        'AMBIGUOUS_FILE',
        `${file.name} has ${found.length} columns that could be the ${label}. Keep one.`,
      );
    return found.map((column) => ({ column, label }));
  });
  const read = columns.map(({ column }) => column);
  warnOfUnreadColumns(
    table,
    [...table.headings.keys()].filter((column) => column !== dateColumn && !read.includes(column)),
  );
  checkOneMeasure(table, read);
  const numbers = numberReader(table, { amount: read });
  const factors = new Map(read.map((column) => [column, headingFactor(table.header.cells[column]) ?? 1]));
  const days = readDays(table, {
    dateColumn,
    columns,
    valueAt: (row, column) =>
      Number(scaledDecimal(numbers.decimal(row, column, 'amount'), factors.get(column) ?? 1)),
  });
  return {
    days: days.map(({ row, date, labels, values }) => {
      const [profit, valueAtRisk, expectedShortfall] = Object.keys(HEADINGS).map((label) =>
        labels.includes(label) ? values[labels.indexOf(label)] : undefined,
      );
      if (profit === undefined)
        refuse(
          'INVALID_FILE',
          `${file.name}, line ${row.line}: the day has a forecast but no P&L. Give it, or remove the row.`,
        );
      return { date, profit, valueAtRisk, expectedShortfall };
    }),
    warnings: table.warnings,
  };
}
