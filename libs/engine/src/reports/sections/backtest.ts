import { formatDate } from '@ballast/dates';
import {
  amount,
  count,
  decimal,
  probability,
  type Block,
  type Status,
  type TestedDay,
} from '@ballast/reports';
import type { BacktestResult } from '../../backtest';
import type { PooledMeasures, TestedForecasts } from '../request';
import {
  droppedDateTable,
  facts,
  inWords,
  ownWarnings,
  percentText,
  text,
  warned,
  type Part,
  type ReportSetting,
} from './part';
import { modelText } from './risk';
import { valueOf } from '../../outcome';

const ZONE_TONES = { GREEN: 'good', AMBER: 'watch', RED: 'bad' } as const;
const VERDICT_TONES = { PASSED: 'good', DOUBTFUL: 'watch', INCONCLUSIVE: 'watch', REJECTED: 'bad' } as const;

const zoneOf = ({ zone }: BacktestResult['trafficLight']): Status => ({
  status: `${inWords(zone)} zone`,
  tone: ZONE_TONES[zone],
});

/** A stored run may not be the test that the reader takes it for. */
function mismatches(
  { request }: ReportSetting,
  { backtest, run }: TestedForecasts,
  { risk }: PooledMeasures,
) {
  if (!run) return [];
  const [result] = backtest.results;
  const termsOf = (
    model: BacktestResult | Parameters<typeof modelText>[0],
    window: number,
    confidence: number,
  ) => `${modelText(model)} ${window} ${confidence}`;
  return [
    backtest.lastDate !== request.asOf &&
      `The backtest ends on ${formatDate(backtest.lastDate)}, not on the report's date.`,
    run.portfolioVersion !== request.portfolio.version &&
      `The backtest is of version ${run.portfolioVersion} of the portfolio, not version ${request.portfolio.version}.`,
    backtest.method.horizonDays > 1 &&
      `The backtest is of ${backtest.method.horizonDays}-day VaR, not one-day.`,
    backtest.method.filter.length > 0 && 'The backtest is of a filtered part of the portfolio.',
    'value' in risk &&
      termsOf(result, result.window, result.confidence) !==
        termsOf(risk.value.method, risk.value.method.window, risk.value.confidence) &&
      "The backtest's model, window or confidence is not that of the report's VaR.",
  ].filter((line) => line !== false);
}

function dayTable(days: readonly TestedDay[], { isPage, mostRows }: ReportSetting): Block[] {
  const exceptions = days.filter(({ isException }) => isException);
  const listed = isPage ? exceptions.slice(-mostRows) : days;
  const rows = listed.map(({ date, profit, valueAtRisk, isException }) => [
    { date },
    amount(profit),
    amount(valueAtRisk) ?? 'No forecast',
    ...(isPage ? [] : [isException ? 'Exception' : null]),
  ]);
  const kept = listed.length < exceptions.length ? `The last ${listed.length} exceptions` : 'Exceptions';
  const title = isPage ? `${kept} in the chart` : `The last ${days.length} observations`;
  const headings = ['Date', 'P&L', 'VaR', ...(isPage ? [] : ['Result'])];
  return rows.length > 0 ? [{ kind: 'table', title, headings, rows, isHalf: true }] : [];
}

export function backtestPart(setting: ReportSetting, measures: PooledMeasures): Part {
  const tested = valueOf(measures.backtest);
  const { backtest, run } = tested;
  const { method, firstDate, lastDate } = backtest;
  const [result] = backtest.results;
  const { coverageTests, verdict } = result;
  const light = result.recentTrafficLight ?? result.trafficLight;
  const days = tested.days.map(({ date, profit, forecasts: [forecast] }) => ({ date, profit, ...forecast }));
  const counted = `${light.exceptionCount} ${light.exceptionCount === 1 ? 'exception' : 'exceptions'} in ${light.observations} observations`;
  const zone = zoneOf(light);
  const outcome = { status: inWords(verdict.outcome), tone: VERDICT_TONES[verdict.outcome] };
  const pValue = (test: { pValue: number } | null) => probability(test?.pValue) ?? 'Not testable';
  const cautions = mismatches(setting, tested, measures);
  const book =
    method.asOf === null
      ? 'the positions held each day'
      : `the positions of ${formatDate(method.asOf)}, held fixed`;
  return {
    headlines: [{ label: 'Backtest', value: zone, detail: counted }],
    alerts: [
      ...(zone.tone === 'good' ? [] : [{ ...zone, text: `The backtest has ${counted}.` }]),
      ...(outcome.tone === 'good' ? [] : [{ ...outcome, text: `Backtest: ${verdict.summary}` }]),
      ...cautions.map((line) => ({ status: 'Check', tone: 'watch' as const, text: line })),
    ],
    blocks: [
      { kind: 'backtest', title: 'Hypothetical P&L against VaR', days },
      facts('Tests', [
        ['Observations', count(result.observations)],
        ['Exceptions', count(result.exceptionCount)],
        ['Expected exceptions', decimal(result.expectedExceptions)],
        [`Traffic light, last ${light.observations}`, zone],
        ['Kupiec, p-value', pValue(coverageTests.kupiec)],
        ['Independence, p-value', pValue(coverageTests.independence)],
        ['Conditional coverage, p-value', pValue(coverageTests.conditionalCoverage)],
        ...(result.actual
          ? [['Exceptions on actual P&L', count(result.actual.exceptionCount)] as const]
          : []),
        [`Verdict at ${percentText(method.significance)}`, outcome],
      ]),
      ...dayTable(days, setting),
      text(
        verdict.summary,
        `Model: ${modelText(result)}, ${method.horizonDays}-day ${percentText(result.confidence)}, with a ${inWords(method.scheme).toLowerCase()} window of ${result.window} changes. It is tested from ${formatDate(firstDate)} to ${formatDate(lastDate)} on ${book}.`,
        ...(run ? [`This is the first result of the run ${run.id}.`] : []),
      ),
      ...droppedDateTable(setting, method.droppedDates),
      warned(ownWarnings(setting, [...cautions, ...backtest.warnings, ...result.warnings])),
    ],
  };
}
