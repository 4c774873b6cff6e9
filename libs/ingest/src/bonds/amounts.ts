// The size of each position, in units of its currency, whatever unit the file counts in.
import { refuse } from '@ballast/errors';
import { headingFactor } from '../amount-words';
import { currencyCodesIn } from '../currency-codes';
import { raiseDoubt, refuseFaults, RowFault } from '../faults';
import { plainKey } from '../header';
import { decimalText, isMissing, isNumber } from '../number-cells';
import { AMOUNT_UNITS, DECIMAL_SEPARATORS } from '../source-file';
import { describeColumn, type Row, type Table } from '../table';
import { givenFactor, scaledDecimal, statedFactor, titleFactor, unitName } from '../units';
import { cellAt } from './cells';
import type { BondList } from './list';

const COUNT_HEADINGS = /^(quantity|qty|units|shares|noofunits|sharesheld)$/;
/** The prices per 100 that a market value may imply. The range is too narrow to hold a price and ten times it. */
const [LOWEST_PRICE, HIGHEST_PRICE] = [18, 180];
const ROWS_JUDGED = 200;

export function amountReader({ table, columns, numbers }: BondList, currency?: string) {
  const { file, header } = table;
  const { QUANTITY: quantityColumn = -1, MARKET_VALUE: valueColumn } = columns;
  const unitFaces = new Map(
    file.missingTerms?.map(({ identifier, facePerUnit }) => [identifier, facePerUnit]),
  );
  if ([file.facePerUnit, ...unitFaces.values()].some((face = 1) => !(face > 0 && face < 1e15)))
    refuse('INVALID_VALUE', 'facePerUnit must be above zero, and below 1e15.', 'facePerUnit');

  const quantityHeading = header.cells[quantityColumn];
  const countUnit = headingFactor(quantityHeading) ?? 1;
  const counts =
    valueColumn !== undefined &&
    (file.facePerUnit !== undefined || COUNT_HEADINGS.test(plainKey(quantityHeading)));
  const statedValueUnit =
    givenFactor(table) ?? headingFactor(cellAt(header, valueColumn)) ?? titleFactor(table);
  const valueUnit = statedValueUnit ?? 1;
  const faceUnit = counts ? countUnit : (givenFactor(table) ?? statedFactor(table, quantityColumn));
  describeColumn(table, quantityColumn, { unit: unitName((file.facePerUnit ?? 1) * faceUnit) });
  describeColumn(table, valueColumn, { unit: unitName(valueUnit) });
  checkHeadingCurrency(table, quantityColumn, currency);
  if (faceUnit === 1 && !counts && file.facePerUnit === undefined) doubtSmallFaces(table, quantityColumn);

  if (/^(amount|position|holding)$/.test(plainKey(quantityHeading)) && !table.choices.has(quantityColumn))
    table.warnings.push(
      `${file.name}: the column "${quantityHeading}" was read as face amounts, not as market values.`,
    );

  const amountAt = (row: Row, column: number, factor: number) =>
    scaledDecimal(numbers.decimal(row, column, 'amount'), factor);

  if (!counts && valueColumn !== undefined && file.amountUnit === undefined) doubtScale(valueColumn);

  /** Faces and values that are a hundredfold apart are not in the units that the file gives. */
  function doubtScale(column: number): void {
    const sizeAt = (row: Row, at: number) =>
      Math.abs(Number(decimalText(cellAt(row, at), table.report.decimalSeparator ?? 'POINT', 'amount')));
    const ratioOf = (row: Row) =>
      (sizeAt(row, column) * valueUnit) / (sizeAt(row, quantityColumn) * faceUnit);
    const bonds = table.rows
      .slice(0, ROWS_JUDGED)
      .filter((row) => /\d/.test(cellAt(row, columns.MATURITY)) && ratioOf(row) > 0);
    // A face that is too large shows only that the value has a unit of its own.
    const odd = bonds.filter(
      (row) => ratioOf(row) > 10 || (ratioOf(row) < 0.02 && statedValueUnit !== undefined),
    );
    if (2 * odd.length <= bonds.length) return;
    const reason = `"${odd[0].cells[quantityColumn]}" and a value of "${odd[0].cells[column]}" imply a price of ${Number((100 * ratioOf(odd[0])).toPrecision(4))} per 100. Set amountUnit, or choose the QUANTITY in columns.`;
    raiseDoubt(table, odd[0], quantityColumn, reason, 'amountUnit', AMOUNT_UNITS);
  }

  function cashAt(row: Row): string {
    const hasValue = valueColumn !== undefined && !isMissing(row.cells[valueColumn]);
    const isValueInDoubt = statedValueUnit === undefined && faceUnit !== 1 && !counts;
    if (hasValue && !isValueInDoubt) return amountAt(row, valueColumn, valueUnit);
    if (!hasValue || !isMissing(row.cells[quantityColumn])) return amountAt(row, quantityColumn, faceUnit);
    const reason = `"${row.cells[valueColumn]}" may be in ${unitName(faceUnit)}, as the faces are, or in units. Set amountUnit, or write the unit in its heading.`;
    throw new RowFault(reason, valueColumn, 'AMBIGUOUS_FILE', 'amountUnit');
  }

  /** Whether a count of units is a face amount shows in the price that it implies. */
  function checkFace(row: Row, face: string, isStated: boolean, column: number): void {
    const price = Math.abs((100 * Number(amountAt(row, column, valueUnit))) / Number(face));
    const quoted = isNumber(cellAt(row, columns.PRICE))
      ? Number(numbers.decimal(row, columns.PRICE ?? -1, 'price'))
      : undefined;
    const [low, high] = quoted === undefined ? [LOWEST_PRICE, HIGHEST_PRICE] : [quoted / 2, 2 * quoted + 10];
    if (Number(face) === 0 || (price >= low && price < high)) return;
    const implied = `"${row.cells[quantityColumn]}" and a value of "${row.cells[column]}" in ${unitName(valueUnit)} imply a price of ${Number(price.toPrecision(4))} per 100.`;
    const fix = isStated
      ? "Give this bond's own facePerUnit in missingTerms, or set amountUnit."
      : 'Set facePerUnit to the face amount of one unit, or set amountUnit.';

    throw new RowFault(
      `${implied} ${fix}`,
      quantityColumn,
      'AMBIGUOUS_FILE',
      isStated ? 'missingTerms' : 'facePerUnit',
    );
  }

  return {
    face(row: Row, identifier: string): string {
      const own = unitFaces.get(identifier);
      const face = scaledDecimal(amountAt(row, quantityColumn, faceUnit), own ?? file.facePerUnit ?? 1);
      // A bond's own figure is taken on trust, which a distressed bond or a long strip needs.
      if (counts && own === undefined && valueColumn !== undefined && !isMissing(row.cells[valueColumn]))
        checkFace(row, face, file.facePerUnit !== undefined, valueColumn);
      return face;
    },
    cash: cashAt,
    units: (row: Row): string => amountAt(row, quantityColumn, countUnit),
  };
}

function checkHeadingCurrency(table: Table, column: number, currency?: string): void {
  const codes = currencyCodesIn(table.header.cells[column]);
  if (currency === undefined || codes.length === 0 || codes.includes(currency)) return;
  const reason = `Its amounts are in ${codes[0]}, but the book is in ${currency}. Set currency, or choose another QUANTITY in columns.`;
  refuseFaults(table, [{ row: table.header, fault: new RowFault(reason, column) }]);
}

/** Small amounts may be thousands written with a point, or the face of one bond beside a count of bonds. */
function doubtSmallFaces(table: Table, column: number): void {
  const { file, header, report, choices } = table;
  const rows = table.rows.slice(0, ROWS_JUDGED).filter((row) => /\d/.test(cellAt(row, column)));
  const all = (shape: RegExp) => rows.every((row) => shape.test(cellAt(row, column)));
  const dotted = rows.find((row) => /[1-9]\d*\.\d00\b/.test(cellAt(row, column)));
  if (
    dotted &&
    !file.decimalSeparator &&
    report.decimalSeparator === 'POINT' &&
    all(/^-?\d{1,3}(\.\d{3})?$/)
  ) {
    const reason = `"${dotted.cells[column]}" may hold a decimal mark or a thousands separator. Set decimalSeparator.`;
    raiseDoubt(table, dotted, column, reason, 'decimalSeparator', DECIMAL_SEPARATORS);
  }
  const count = table.headings.findIndex(
    (heading, at) => at !== column && COUNT_HEADINGS.test(plainKey(heading)),
  );
  const other = rows.find(
    (row) => isNumber(cellAt(row, count)) && cellAt(row, count) !== cellAt(row, column),
  );
  if (other && !choices.has(column) && all(/^1[0,. ]+$/)) {
    const reason = `"${other.cells[column]}" may be the face of one of the "${header.cells[count]}". Choose the QUANTITY in columns, with facePerUnit if it is a count.`;
    raiseDoubt(table, other, column, reason, 'columns');
  }
}
