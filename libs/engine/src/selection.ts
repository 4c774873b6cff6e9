// Parts of a book. Each remembers how it was chosen, so that its results can say.
import { formatDate, type CivilDate } from '@ballast/dates';
import { refuse } from '@ballast/errors';
import {
  attributeOf,
  hasMatured,
  isHeldOn,
  type Book,
  type BookPosition,
  type PositionAttribute,
  type PositionFilter,
} from './book';

const MOST_LISTED = 10;

function listOf(values: readonly (string | null)[]): string {
  const listed = values
    .slice(0, MOST_LISTED)
    .map((value) => JSON.stringify(value))
    .join(', ');
  return values.length > MOST_LISTED ? `${listed} and ${values.length - MOST_LISTED} more` : listed;
}

function partOf(
  book: Book,
  holdings: BookPosition[],
  filters: readonly PositionFilter[],
  warnings: readonly string[],
): Book {
  const earlier = book.selection ?? { filters: [], warnings: [] };
  const selection = {
    filters: [...earlier.filters, ...filters],
    warnings: [...earlier.warnings, ...warnings],
  };
  return { ...book, holdings, selection };
}

export const passes = (position: BookPosition, filters: readonly PositionFilter[] = []): boolean =>
  filters.every(({ attribute, values }) => values.includes(attributeOf(position, attribute)));

/** The part of the book that passes every filter. */
export function selectPositions(book: Book, filters: readonly PositionFilter[] = []): Book {
  if (filters.length === 0) return book;
  const warnings = filters.flatMap(({ attribute, values }) => {
    const present = new Set(book.holdings.map((position) => attributeOf(position, attribute)));
    const unmatched = values.filter((value) => !present.has(value));
    return unmatched.length > 0
      ? `The filter on ${attribute} matches no position with ${listOf(unmatched)}. Values are matched exactly.`
      : [];
  });
  return partOf(
    book,
    book.holdings.filter((position) => passes(position, filters)),
    filters,
    warnings,
  );
}

/** The positions held on the date, by an attribute. A group that has wholly matured is named in the others' warnings. */
export function groupPositions(
  book: Book,
  attribute: PositionAttribute,
  date: CivilDate,
): { key: string | null; book: Book }[] {
  const groups = new Map<string | null, BookPosition[]>();
  for (const position of book.holdings.filter((held) => isHeldOn(held, date))) {
    const key = attributeOf(position, attribute);
    if (!groups.get(key)?.push(position)) groups.set(key, [position]);
  }
  const matured = [...groups]
    .filter(([, holdings]) => holdings.every((held) => hasMatured(held, date)))
    .map(([key]) => key);
  for (const key of matured) groups.delete(key);
  if (groups.size === 0 && matured.length > 0)
    refuse('MATURED', `Every position has matured by ${formatDate(date)}. Choose an earlier date.`, 'asOf');
  const warnings =
    matured.length > 0
      ? [`There is no ${attribute} group for ${listOf(matured)}, whose positions have all matured.`]
      : [];
  return [...groups].map(([key, holdings]) => ({
    key,
    book: partOf(book, holdings, [{ attribute, values: [key] }], warnings),
  }));
}
