import { refuse } from '@ballast/errors';

/** A day of the Gregorian calendar, with no time or zone: days since 1970-01-01. */
export type CivilDate = number & { readonly civilDate: unique symbol };

export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const FIRST_YEAR = 1800;
const LAST_YEAR = 2299;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
/** Days from 0000-03-01 to 1970-01-01. Years are counted from March, which puts the leap day last. */
const EPOCH_OFFSET = 719_468;

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysInMonth(year: number, month: number): number {
  return month === 2 && isLeapYear(year) ? 29 : MONTH_LENGTHS[month - 1];
}

function daysBeforeMarch(year: number): number {
  return 365 * year + (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);
}

/** The date of parts that are known to be valid. */
export function civilDate(year: number, month: number, day: number): CivilDate {
  const monthsFromMarch = month > 2 ? month - 3 : month + 9;
  const dayOfYear = (((153 * monthsFromMarch + 2) / 5) | 0) + day - 1;
  return (daysBeforeMarch(month > 2 ? year : year - 1) + dayOfYear - EPOCH_OFFSET) as CivilDate;
}

export function tryCivilDate(year: number, month: number, day: number): CivilDate | undefined {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists && year >= FIRST_YEAR && year <= LAST_YEAR ? civilDate(year, month, day) : undefined;
}

export function dateParts(date: CivilDate): DateParts {
  const days = date + EPOCH_OFFSET;
  let year = ((days + 2) / 365.2425) | 0;
  if (daysBeforeMarch(year) > days) year--;
  const dayOfYear = days - daysBeforeMarch(year);
  const monthsFromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * monthsFromMarch + 2) / 5) | 0) + 1;
  return monthsFromMarch < 10
    ? { year, month: monthsFromMarch + 3, day }
    : { year: year + 1, month: monthsFromMarch - 9, day };
}

/** Reads YYYY-MM-DD. */
export function parseDate(text: string): CivilDate {
  const match = /^(\d{4})-(\d{2})-(\d{2})$/.exec(text);
  if (!match) refuse('INVALID_VALUE', `"${text}" is not a date. Write it as YYYY-MM-DD.`);
  return (
    tryCivilDate(Number(match[1]), Number(match[2]), Number(match[3])) ??
    refuse('INVALID_VALUE', `${text} is not a day of the calendar from ${FIRST_YEAR} to ${LAST_YEAR}.`)
  );
}

export function formatDate(date: CivilDate): string {
  const { year, month, day } = dateParts(date);
  return `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}

export function addDays(date: CivilDate, days: number): CivilDate {
  return (date + days) as CivilDate;
}

/** Months since January of year 0. */
export function monthNumber({ year, month }: DateParts): number {
  return 12 * year + month - 1;
}

/** `day` of the given month number, or that month's last day if it is shorter. */
export function dayOfMonthNumber(months: number, day: number): CivilDate {
  const year = (months / 12) | 0;
  const month = months - 12 * year + 1;
  return civilDate(year, month, Math.min(day, daysInMonth(year, month)));
}

/** Keeps the day of the month, or takes the last day of a shorter month. */
export function addMonths(date: CivilDate, months: number): CivilDate {
  const parts = dateParts(date);
  return dayOfMonthNumber(monthNumber(parts) + months, parts.day);
}

export function isMonthEnd({ year, month, day }: DateParts): boolean {
  return day === daysInMonth(year, month);
}

/** 1 for Monday to 7 for Sunday. */
export function weekday(date: CivilDate): number {
  return ((((date + 3) % 7) + 7) % 7) + 1;
}

export function isWeekend(date: CivilDate): boolean {
  return weekday(date) > 5;
}
