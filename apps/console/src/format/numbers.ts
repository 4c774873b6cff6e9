// Numbers follow the browser's locale. Rupees are always grouped and scaled in lakh and crore.
export type Figure = number | null | undefined;

export const MISSING = '–';

const formats = new Map<string, Intl.NumberFormat>();

function formatOf(digits: number, locale = navigator.language): Intl.NumberFormat {
  const key = `${digits} ${locale}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat(locale, {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: 'negative',
    });
  formats.set(key, format);
  return format;
}

const localeOf = (currency: string) => (currency === 'INR' ? 'en-IN' : undefined);

export function number(value: Figure, digits = 0, locale?: string): string {
  return value == null ? MISSING : formatOf(digits, locale).format(value).replace('-', '−');
}

export const amount = (value: Figure, currency: string, digits = 0): string =>
  number(value, digits, localeOf(currency));

export const times = (value: Figure, factor: number): Figure => (value == null ? value : value * factor);

export const percent = (fraction: Figure, digits = 2): string =>
  fraction == null ? MISSING : `${number(100 * fraction, digits)}%`;

/** Moves the point without leaving a binary remainder: 99.9 is 0.999, not 0.9990000000000001. */
const shifted = (value: number, factor: number) => Number((value * factor).toPrecision(14));
export const fromPercent = (text: string): number => shifted(Number(text), 0.01);
const toPercent = (fraction: number): number => shifted(fraction, 100);

/** A confidence level, with as many decimals as it has. */
export const level = (fraction: number): string =>
  percent(fraction, String(toPercent(fraction)).split('.')[1]?.length ?? 0);

export const pValue = (value: Figure): string =>
  value != null && value < 0.001 ? `< ${number(0.001, 3)}` : number(value, 3);

/** For a parameter, whose size is not known in advance. */
export function significant(value: Figure): string {
  if (value == null) return MISSING;
  const notation = value !== 0 && Math.abs(value) < 1e-3 ? 'scientific' : 'standard';
  const digits = { minimumSignificantDigits: 4, maximumSignificantDigits: 4 };
  return value.toLocaleString(navigator.language, { notation, ...digits }).replaceAll('-', '−');
}

export const count = (value: number, noun: string): string =>
  `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

export const instant = (iso: string): string =>
  new Date(iso).toLocaleString(navigator.language, { dateStyle: 'medium', timeStyle: 'medium' });

const INDIAN_SCALES = { crore: 1e7, lakh: 1e5 };
const WESTERN_SCALES = { billion: 1e9, million: 1e6, thousand: 1e3 };

export interface Scale {
  readonly divisor: number;
  /** Such as "INR crore". */
  readonly unit: string;
}

/** The largest unit that leaves the largest of the amounts at 1 or more. */
export function scaleFor(amounts: readonly Figure[], currency: string): Scale {
  const largest = amounts.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const isIndian = (localeOf(currency) ?? navigator.language).endsWith('-IN');
  const scale = Object.entries(isIndian ? INDIAN_SCALES : WESTERN_SCALES).find(([, size]) => largest >= size);
  return scale ? { divisor: scale[1], unit: `${currency} ${scale[0]}` } : { divisor: 1, unit: currency };
}

/** A headline amount, such as 12.34 with the unit "INR crore". */
export function scaled(value: Figure, currency: string) {
  const { divisor, unit } = scaleFor([value], currency);
  return { value: amount(times(value, 1 / divisor), currency, 2), unit };
}
