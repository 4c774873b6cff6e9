import { amount, count, percent, type Block } from '@ballast/reports';
import { outcomeOf, valueOf, type Outcome } from '../../outcome';
import { applyScenarios, type ScenarioOutcome } from '../../stress/apply-scenarios';
import type { StressShock } from '../../stress/scenario';
import { worstWindows } from '../../stress/worst-windows';
import type { DailyReportRequest } from '../request';
import {
  attempted,
  omitted,
  ownWarnings,
  percentText,
  text,
  warned,
  type Part,
  type ReportSetting,
} from './part';

const WINDOWS = { days: 10, count: 3 };

const signed = (figure: string) => (figure.startsWith('-') ? figure.replace('-', '−') : `+${figure}`);
const shiftText = ({ tenor, shiftBp }: { tenor?: string; shiftBp: number }) =>
  `${signed(String(shiftBp))} bp${tenor ? ` at ${tenor}` : ''}`;

function shockText(shock: StressShock): string {
  const { parallel, twist, keyRate, spread, fx, price } = shock;
  const shifts = parallel ? [parallel] : twist ? [twist.short, twist.long] : keyRate?.shifts;
  const change = signed(percentText((fx ?? price)?.change ?? 0));
  const move = shifts
    ? `rates ${shifts.map(shiftText).join(', ')}`
    : spread
      ? `spreads ${shiftText(spread)}`
      : `${fx ? 'foreign currencies' : 'prices'} ${change}`;
  const [{ currency, curveId, seriesId, filter }] = Object.values(shock) as unknown as Record<
    string,
    unknown
  >[];
  const isAimed = (curveId ?? seriesId ?? filter) !== undefined;
  return `${isAimed ? 'selected ' : ''}${move}${typeof currency === 'string' ? ` (${currency})` : ''}`;
}

/** All in one pass over the book. If that fails for the sake of some, each is tried alone. */
function outcomesOf(request: DailyReportRequest): Outcome<ScenarioOutcome>[] {
  const all = outcomeOf(() => applyScenarios(request, request.scenarios));
  if ('value' in all || all.problems[0].code === 'TOO_LARGE') return valueOf(all).map((value) => ({ value }));
  return request.scenarios.map((scenario) => outcomeOf(() => applyScenarios(request, [scenario])[0]));
}

const shareOf = ({ summary }: ReportSetting, profit: number) =>
  summary.grossValue > 0 ? percent(profit / summary.grossValue) : null;

function scenarioBlocks(setting: ReportSetting): Block[] {
  const { request } = setting;
  if (request.scenarios.length === 0) return [text('No stress scenario is stored or given.')];
  const results = outcomesOf(request).map((outcome, i) => ({ outcome, ...request.scenarios[i] }));
  const computed = results
    .flatMap(({ outcome, ...scenario }) => ('value' in outcome ? { ...scenario, ...outcome.value } : []))
    .map((result) => ({ ...result, isIdle: result.reach.every(({ positionCount }) => positionCount === 0) }))
    .sort((a, b) => a.profit - b.profit);
  const reached = computed.filter(({ isIdle }) => !isIdle);
  const bars = reached.slice(0, setting.mostRows).map(({ name, profit }) => ({ label: name, value: profit }));
  return [
    ...(bars.length > 1 ? [{ kind: 'bars' as const, title: 'P&L by scenario', bars }] : []),
    {
      kind: 'table',
      title: 'Scenarios, worst first',
      headings: ['Scenario', 'Shocks', 'Version', 'P&L', '% of gross'],
      rows: computed.map(({ name, shocks, version, profit, isIdle }) => [
        name,
        shocks.map(shockText).join('; '),
        count(version),
        ...(isIdle ? ['Not exposed', null] : [amount(profit), shareOf(setting, profit)]),
      ]),
    },
    ...results.flatMap(({ name, outcome }) =>
      'problems' in outcome ? omitted(`Scenario "${name}"`, outcome) : [],
    ),
    warned([
      ...(request.hasMoreScenarios
        ? [
            `Only the first ${request.scenarios.length} stored scenarios are applied. Name those that you want.`,
          ]
        : []),
      ...computed.flatMap(({ name, warnings }) => {
        const own = ownWarnings(setting, warnings);
        return own.length > 0 ? `${name}. ${own.join(' ')}` : [];
      }),
    ]),
  ];
}

function historyBlocks(setting: ReportSetting): Block[] {
  const windows = worstWindows(setting.request, WINDOWS);
  return [
    {
      kind: 'table',
      title: `The worst ${WINDOWS.days}-day periods of the history, on today's book`,
      headings: ['From', 'To', 'P&L', '% of gross'],
      rows: windows.map(({ from, to, profit }) => [
        { date: from },
        { date: to },
        amount(profit),
        shareOf(setting, profit),
      ]),
    },
    warned(
      ownWarnings(
        setting,
        windows.flatMap(({ warnings }) => warnings),
      ),
    ),
  ];
}

export const stressPart = (setting: ReportSetting): Part => ({
  blocks: [
    ...attempted('Stress scenarios', () => scenarioBlocks(setting)),
    ...attempted('The worst periods', () => historyBlocks(setting)),
    text('Every position is revalued in full, with no passage of time. A negative P&L is a loss.'),
  ],
});
