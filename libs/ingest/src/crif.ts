// ISDA's Common Risk Interchange Format for FRTB, laid out as the open converter of frtb.net reads it.
import type { CrifColumn, CrifEntry } from './crif-format';
import { CrifReader, type CrifOptions } from './crif-row';
import type { SourceFile } from './source-file';
import { checkRow, readRows, refuseFaults, type RowFault } from './faults';
import { headingKey, readTable } from './table';

const REQUIRED: CrifColumn[] = [
  'RiskType',
  'Qualifier',
  'Bucket',
  'Label1',
  'Label2',
  'Amount',
  'AmountCurrency',
];

/** Hands each row to `accept`, whose refusal becomes that row's fault. */
export function readCrif(file: SourceFile, options: CrifOptions, accept: (entry: CrifEntry) => void) {
  const table = readTable(file, {
    missingFrom: (cells) =>
      REQUIRED.filter((name) => !cells.some((cell) => headingKey(cell) === headingKey(name))),
    example: REQUIRED.join(','),
  });
  const reader = new CrifReader(table, options);
  const { records, faults } = readRows(table, (row) => {
    const entry = reader.entry(row);
    checkRow(() => accept(entry));
  });
  const isSkipped = ({ code }: RowFault) => options.skipUnsupported && code === 'UNSUPPORTED_ROW';
  const refused = faults.filter(({ fault }) => !isSkipped(fault));
  const canSkip = refused.every(({ fault }) => fault.code === 'UNSUPPORTED_ROW');
  refuseFaults(
    table,
    refused,
    canSkip ? 'Set skipUnsupported to compute the charge without them.' : undefined,
  );
  const skippedRows = faults.map(({ row, fault }) => ({
    identifier: reader.text(row, 'Trade ID') || reader.text(row, 'Qualifier'),
    line: row.line,
    reason: fault.message,
  }));
  const warnings = [...table.warnings, ...reader.warnings()];
  if (skippedRows.length > 0)
    warnings.push(
      `The charge leaves out ${skippedRows.length} of ${table.rows.length} rows, so it is too low. See skippedRows.`,
    );
  return {
    rowCount: records.length,
    skippedRows,
    omitsVegaAndCurvature: faults.some(({ row }) => /_(VEGA|CURV)$/i.test(reader.text(row, 'RiskType'))),
    warnings,
  };
}
