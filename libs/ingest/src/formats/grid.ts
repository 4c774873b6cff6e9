import type { CivilDate } from '@ballast/dates';
import type { SourceFile } from '../source-file';

export interface Row {
  readonly line: number;
  /** Trimmed. */
  readonly cells: readonly string[];
}

/** One way to see a file as rows: a sheet, a list in JSON, or text split at one separator. No row is empty. */
export interface Grid {
  readonly sheet?: string;
  readonly delimiter?: string;
  readonly isHidden?: boolean;
  /** The day from which a workbook counts its dates. */
  readonly epoch?: CivilDate;
  /** The number formats in a column of a sheet. */
  formatsOf?(column: number): string[];
  /** The rows among which the header is looked for. */
  head(): readonly Row[];
  rowsFrom(line: number): readonly Row[];
}

const HEADER_SEARCH_LINES = 50;

export const headLines = ({ headerLine = 0 }: SourceFile): number => headerLine + HEADER_SEARCH_LINES;

export const hasContent = (cells: readonly string[]): boolean => cells.some((cell) => cell !== '');

/** A grid of cells that are already apart. They are read when first needed. */
export function sheetGrid(file: SourceFile, sheet: string, read: () => Row[]): Grid {
  let rows: Row[] | undefined;
  const all = () => (rows ??= read());
  return {
    sheet,
    head: () => all().slice(0, headLines(file)),
    rowsFrom: (first) => all().filter(({ line }) => line >= first),
  };
}

/** A number that the file stores as one, written so that its mark cannot pass for a thousands separator. */
export function numberCell(value: number, { decimalSeparator }: SourceFile): string {
  const text = String(value).replace(/^-?\d{1,3}\.\d{3}$/, '$&0');
  return decimalSeparator === 'COMMA' ? text.replace('.', ',') : text;
}
