import { parseDate, type CivilDate } from '@ballast/dates';
import { refuse } from '@ballast/errors';
import type * as SheetJs from '@e965/xlsx';
import type { FormattedNumber, Sheet, SheetCell } from './sheet';

/** The caller loads it, since it is large and seldom needed. */
export type WorkbookLibrary = Pick<typeof SheetJs, 'utils' | 'write'>;

export const WORKBOOK_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** Excel's. */
const SHEET_LIMITS = { rows: 1_048_576, columns: 16_384, characters: 32_767, name: 31 };

const DAY_ZERO = parseDate('1900-03-01');
const SERIAL_OF_DAY_ZERO = 61;
const WIDTHS = { least: 10, most: 48, number: 16, rowsRead: 500 };

export const dateCell = (date: CivilDate): FormattedNumber => ({
  value: SERIAL_OF_DAY_ZERO + date - DAY_ZERO,
  format: 'yyyy-mm-dd',
});

/** The format reads _x0041_ as a character's code, so text that looks like one is escaped, as is what XML cannot hold. */
const escaped = (text: string): string =>
  text.replace(
    /_(?=x[\da-f]{4})|[\uFFFE\uFFFF]|\p{Surrogate}/giu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

function cellObject(cell: SheetCell): SheetJs.CellObject | undefined {
  if (cell === null) return undefined;
  if (typeof cell === 'string') return { t: 's', v: escaped(cell) };
  if (typeof cell === 'boolean') return { t: 'b', v: cell };
  const { value, format } = typeof cell === 'number' ? { value: cell, format: undefined } : cell;
  return Number.isFinite(value) ? { t: 'n', v: value, z: format } : { t: 's', v: String(value) };
}

/** Pieces that each fit a cell, with no character cut in two. */
function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  for (let start = 0; start < text.length;) {
    // Counted as stored: an escape is seven characters, and the library refuses a cell by that length.
    let length = SHEET_LIMITS.characters;
    for (; ; length >>= 1) {
      if (/[\uDC00-\uDFFF]/.test(text.charAt(start + length))) length--;
      if (escaped(text.slice(start, start + length)).length <= SHEET_LIMITS.characters) break;
    }
    pieces.push(text.slice(start, (start += length)));
  }
  return pieces;
}

const mayOverflow = (cell: SheetCell): cell is string =>
  typeof cell === 'string' && 7 * cell.length > SHEET_LIMITS.characters;

/** Text too long for a cell runs on in new columns beside it. */
function withLongTextSplit(sheet: Sheet): Sheet {
  const spans: (number | undefined)[] = [];
  for (const row of sheet.rows)
    row.forEach((cell, i) => {
      if (mayOverflow(cell)) spans[i] = Math.max(spans[i] ?? 1, piecesOf(cell).length);
    });
  if (spans.length === 0) return sheet;
  const spread = <T>(i: number, piece: (n: number) => T) =>
    Array.from({ length: spans[i] ?? 1 }, (_, n) => piece(n));
  return {
    name: sheet.name,
    headings: sheet.headings?.flatMap((text, i) => spread(i, (n) => (n ? `${text} (part ${n + 1})` : text))),
    rows: sheet.rows.map((row) =>
      row.flatMap((cell, i) => {
        const pieces = mayOverflow(cell) ? piecesOf(cell) : [cell];
        return spread(i, (n) => pieces[n] ?? null);
      }),
    ),
  };
}

function uniqueName(wanted: string, taken: Set<string>): string {
  const stem = wanted.replace(/[^\w &()-]/g, ' ').trim() || 'Sheet';
  for (let n = 1; ; n++) {
    const suffix = n === 1 ? '' : ` (${n})`;
    const name = stem.slice(0, SHEET_LIMITS.name - suffix.length) + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

function worksheet({ utils }: WorkbookLibrary, { name, headings, rows: body }: Sheet): SheetJs.WorkSheet {
  const rows = headings ? [headings, ...body] : body;
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 1);
  if (columns > SHEET_LIMITS.columns)
    refuse('TOO_LARGE', `${name} has ${columns} columns, and a sheet holds ${SHEET_LIMITS.columns}.`);
  // A line of text by itself runs over the empty cells beside it, and needs no width.
  const measured = rows.slice(0, WIDTHS.rowsRead).filter((row) => row.length > 1 || columns === 1);
  const widthOf = (cell: SheetCell) => (typeof cell === 'string' ? cell.length + 2 : WIDTHS.number);
  const ref = utils.encode_range({ r: 0, c: 0 }, { r: Math.max(rows.length - 1, 0), c: columns - 1 });
  return {
    '!data': rows.map((row) => row.map(cellObject)),
    '!ref': ref,
    '!cols': Array.from({ length: columns }, (_, i) => ({
      wch: Math.min(WIDTHS.most, Math.max(WIDTHS.least, ...measured.map((row) => widthOf(row[i] ?? '')))),
    })),
    ...(headings && body.length > 1 && { '!autofilter': { ref } }),
  } as SheetJs.WorkSheet;
}

/** No cell is a formula. Rows beyond `mostRows` run on to further sheets. */
export function writeWorkbook(
  library: WorkbookLibrary,
  sheets: readonly Sheet[],
  mostRows = SHEET_LIMITS.rows,
): Uint8Array {
  const book = library.utils.book_new();
  const taken = new Set(['history']); // Excel keeps this name for itself.
  for (const sheet of sheets.map(withLongTextSplit)) {
    const step = mostRows - (sheet.headings ? 1 : 0);
    for (let first = 0; first === 0 || first < sheet.rows.length; first += step) {
      const part = worksheet(library, { ...sheet, rows: sheet.rows.slice(first, first + step) });
      library.utils.book_append_sheet(book, part, uniqueName(sheet.name, taken));
    }
  }
  const options = { type: 'array', bookType: 'xlsx', bookSST: true, compression: true } as const;
  return new Uint8Array(library.write(book, options) as ArrayBuffer);
}
