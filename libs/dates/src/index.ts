export {
  addBusinessDays,
  adjustDate,
  calendarWarnings,
  type BusinessDayRule,
  type Calendar,
} from './calendar';
export { calendarsOf, type CalendarChoice, type MarketCalendar } from './calendars/choice';
export {
  addDays,
  addMonths,
  civilDate,
  dateParts,
  formatDate,
  isLeapYear,
  isMonthEnd,
  isWeekend,
  parseDate,
  tryCivilDate,
  type CivilDate,
} from './civil-date';
export { daysBetween, isThirty360, yearFraction, type DayCount } from './day-count';
export {
  accrualYears,
  couponSchedule,
  gridDate,
  periodsOnGrid,
  type AccrualDayCount,
  type CouponSchedule,
} from './schedule';
export { addTenor, formatTenor, parseTenor, requireTenor, tenorYears, type Tenor } from './tenor';
