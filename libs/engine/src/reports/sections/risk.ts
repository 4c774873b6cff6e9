import { formatDate } from '@ballast/dates';
import { sumOf } from '@ballast/regulation';
import { amount, count, percent, probability, type Block } from '@ballast/reports';
import type { Contribution, RiskMeasure } from '../../risk/risk-measure';
import type { PooledMeasures } from '../request';
import {
  droppedDateTable,
  facts,
  inWords,
  largestFirst,
  NOT_GIVEN,
  ownWarnings,
  percentText,
  text,
  warned,
  type Part,
  type ReportSetting,
} from './part';
import { valueOf } from '../../outcome';

const CHARTED = 8;
const ROWS_ON_PAGE = 10;

export const modelName = (kind: string): string => inWords(kind).replace(/garch/i, 'GARCH');

/** Each setting under its own name. A matrix is named, not listed. */
function settingsOf(value: unknown, name = ''): string[] {
  if (value == null) return [];
  if (Array.isArray(value))
    return [`${name} ${value.some((item) => typeof item === 'object') ? 'as given' : value.join('/')}`];
  if (typeof value !== 'object') return [`${name} ${value as string}`];
  return Object.entries(value).flatMap(([key, item]) =>
    settingsOf(
      item,
      key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`),
    ),
  );
}

export function modelText({ model, settings }: Pick<RiskMeasure['method'], 'model' | 'settings'>): string {
  const listed = settingsOf(settings);
  return modelName(model) + (listed.length > 0 ? ` (${listed.join(', ')})` : '');
}

function contributionBlocks({ contributions, valueAtRisk }: RiskMeasure, setting: ReportSetting): Block[] {
  const { isPage, mostRows } = setting;
  const nameOf = ({ key }: Contribution) => key ?? NOT_GIVEN;
  const known = contributions.filter(({ rows }) => rows.some(({ key }) => key !== null));
  const charts = known
    .filter(({ by }) => by !== 'RISK_FACTOR')
    .map(({ by, rows }): Block => {
      const largest = rows.toSorted((a, b) => Math.abs(b.valueAtRisk) - Math.abs(a.valueAtRisk));
      const bars = largest.slice(0, CHARTED).map((row) => ({ label: nameOf(row), value: row.valueAtRisk }));
      return { kind: 'bars', title: `Largest components of VaR, by ${by.toLowerCase()}`, bars, isHalf: true };
    });
  const tables = known
    .filter(({ by }) => !isPage || by !== 'ISSUER')
    .map(({ by, rows }): Block => ({
      kind: 'table',
      title: `Contributions by ${inWords(by).toLowerCase()}`,
      headings: [inWords(by), 'Component VaR', '% of VaR', 'Component ES'],
      ...largestFirst(
        rows,
        isPage ? ROWS_ON_PAGE : mostRows,
        (row) => row.valueAtRisk,
        (row) => [nameOf(row)],
        (group) => {
          const component = sumOf(group, (row) => row.valueAtRisk);
          const share = valueAtRisk === 0 ? null : component / valueAtRisk;
          return [amount(component), percent(share), amount(sumOf(group, (row) => row.expectedShortfall))];
        },
      ),
    }));
  return [...charts, ...tables];
}

function distributionBlock(
  { histogram, valueAtRisk, expectedShortfall }: RiskMeasure,
  isPage: boolean,
): Block {
  const title = 'Distribution of P&L';
  if (!histogram || histogram.length < 3) return text('The model gives no distribution of P&L.');
  const marks = [
    { label: 'ES', value: expectedShortfall },
    { label: 'VaR', value: valueAtRisk },
  ];
  if (isPage) return { kind: 'histogram', title, bins: histogram, marks, isHalf: true };
  const rows = histogram.map((bin) => [amount(bin.lower), amount(bin.upper), probability(bin.probability)]);
  return { kind: 'table', title, headings: ['From', 'To', 'Probability'], rows };
}

function methodLines({ method, horizonDays }: RiskMeasure): string[] {
  const { window, windowStart, windowEnd, riskFactors, droppedDates, horizonRule } = method;
  return [
    `Model: ${modelText(method)}, on ${window} daily changes of ${riskFactors.length} risk factors, from ${formatDate(windowStart)} to ${formatDate(windowEnd)}.`,
    horizonDays > 1 && `Rule for the ${horizonDays}-day horizon: ${inWords(horizonRule).toLowerCase()}.`,
    droppedDates.length > 0 && `Dates passed over in that window: ${droppedDates.length}.`,
    'VaR and ES are positive for a loss. Components add up to the whole, and a negative one is a hedge.',
  ].filter((line) => line !== false);
}

export function riskPart(setting: ReportSetting, measures: PooledMeasures): Part {
  const risk = valueOf(measures.risk);
  const { valueAtRisk, expectedShortfall, valueAtRiskInterval: interval, method } = risk;
  const level = `${risk.horizonDays}-day ${percentText(risk.confidence)}`;
  const detail = `${modelName(method.model)}, ${method.window} days`;
  const headlines = [
    { label: `VaR, ${level}`, value: amount(valueAtRisk), detail },
    { label: `ES, ${level}`, value: amount(expectedShortfall), detail },
  ];
  return {
    headlines,
    blocks: [
      facts('The whole book', [
        ...headlines.map(({ label, value }) => [label, value] as const),
        ...(interval
          ? ([
              ['95% interval of VaR, from', amount(interval.lower)],
              ['95% interval of VaR, to', amount(interval.upper)],
            ] as const)
          : []),
        ...(method.scenarios === null ? [] : [['Scenarios', count(method.scenarios)] as const]),
        ...risk.worstScenarios.map(
          ({ date, loss }, i) =>
            [
              `Worst loss ${i + 1}${date === null ? '' : `, on the moves of ${formatDate(date)}`}`,
              amount(loss),
            ] as const,
        ),
      ]),
      distributionBlock(risk, setting.isPage),
      text(...methodLines(risk)),
      ...contributionBlocks(risk, setting),
      ...droppedDateTable(setting, method.droppedDates),
      warned(ownWarnings(setting, risk.warnings)),
    ],
  };
}
