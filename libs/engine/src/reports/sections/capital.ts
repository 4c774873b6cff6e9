import { isConfirmed } from '@ballast/regulation';
import { amount, count, decimal, NOT_COMPUTED, percent, type Block } from '@ballast/reports';
import { frtbCharge, standardisedCharge, type FrtbCharge, type StandardisedCharge } from '../../capital';
import { outcomeOf, valueOf } from '../../outcome';
import { inWords, omitted, ownWarnings, text, warned, type Part, type ReportSetting } from './part';

const RISK_CLASS_NAMES = {
  GIRR: 'Interest rate',
  CREDIT_SPREAD: 'Credit spread',
  EQUITY: 'Equity',
  FX: 'FX',
};
const CORRELATIONS = { LOW: 'low', MEDIUM: 'medium', HIGH: 'high' } as const;

function standardisedTable(charge: StandardisedCharge): Block {
  const { scaling } = charge;
  const line = (name: string, base: number, factor: number) => [name, decimal(factor), amount(factor * base)];
  return {
    kind: 'table',
    title: `Standardised charge, ${charge.method.toLowerCase()} method`,
    headings: ['Risk', 'Factor', 'Charge after factor'],
    rows: [
      line('Interest rate, general', charge.generalMarketRisk, scaling.interestRate),
      line('Interest rate, specific', charge.specificRisk.total, scaling.interestRate),
      line('Equity', charge.equity.total, scaling.equity),
      line('FX', charge.foreignExchange.total, scaling.foreignExchange),
    ],
    total: ['Total', null, amount(charge.total)],
    isHalf: true,
  };
}

function frtbTable({ delta, defaultRisk, total }: FrtbCharge): Block {
  const correlation = CORRELATIONS[delta.worstScenario];
  return {
    kind: 'table',
    title: `FRTB standardised charge, ${correlation} correlations`,
    headings: ['Risk', 'Charge'],
    rows: [
      ...delta.riskClasses.map(({ riskClass, charge }) => [
        `${RISK_CLASS_NAMES[riskClass]} delta`,
        amount(charge[correlation]),
      ]),
      ['Default risk', amount(defaultRisk.total)],
    ],
    total: ['Total', amount(total)],
    isHalf: true,
  };
}

function ladderTables({ ladders, specificRisk }: StandardisedCharge, isPage: boolean): Block[] {
  if (ladders.length === 0) return [];
  const summary: Block = {
    kind: 'table',
    title: 'General interest-rate risk, before the factor',
    headings: ['Currency', 'Net position', 'Vertical disallowance', 'Horizontal disallowance', 'Charge'],
    rows: ladders.map(({ currency, netPosition, verticalDisallowance, horizontalDisallowance, total }) => [
      currency,
      ...[netPosition, verticalDisallowance, horizontalDisallowance, total].map(amount),
    ]),
  };
  if (isPage) return [summary];
  return [
    summary,
    ...ladders.map(({ currency, bands }): Block => ({
      kind: 'table',
      title: `Weighted positions on the ${currency} ladder`,
      headings: ['Band', 'Zone', 'Long', 'Short', 'Vertical disallowance'],
      rows: bands.map(({ band, zone, long, short, disallowance }) => [
        count(band),
        count(zone),
        ...[long, short, disallowance].map(amount),
      ]),
    })),
    {
      kind: 'table',
      title: 'Specific risk, before the factor',
      headings: ['Rule', 'Rate', 'Gross position', 'Charge'],
      rows: specificRisk.lines.map((line) => [
        line.rule,
        percent(line.rate),
        amount(line.grossPosition),
        amount(line.charge),
      ]),
    },
  ];
}

export function capitalAlerts(charges: readonly (StandardisedCharge | FrtbCharge)[]) {
  return [
    charges.length > 0 &&
      charges.every(({ total }) => total === 0) &&
      'The capital charge is zero. Only the trading book and open FX positions bear one.',
    charges.some(({ assumptions }) => assumptions.length > 0) &&
      'The capital charge rests on assumptions about some positions, such as their sector or rating. Its section lists them.',
  ].flatMap((line) => (line ? [{ status: 'Check', tone: 'watch' as const, text: line }] : []));
}

export function capitalPart(setting: ReportSetting): Part {
  const { request, isPage } = setting;
  const regime = valueOf(request.regime);
  const rules = { ...request, regime, strict: false };
  const standardised = outcomeOf(() => standardisedCharge(rules, request.capital));
  const frtb = regime.parameters.girr ? outcomeOf(() => frtbCharge(rules)) : undefined;
  const charges = [standardised, frtb].flatMap((outcome) =>
    outcome && 'value' in outcome ? [outcome.value] : [],
  );
  const sources = new Map(
    charges.flatMap((charge) => charge.sources.map((source) => [source.group, source] as const)),
  );
  const named = `${regime.name}, version ${regime.version}`;
  const riskWeighted = (name: string, outcome?: typeof standardised | typeof frtb) =>
    outcome && 'value' in outcome ? [[name, amount(outcome.value.riskWeightedAssets)]] : [];
  const assets = [...riskWeighted('Standardised', standardised), ...riskWeighted('FRTB standardised', frtb)];
  const sourceTable: Block = {
    kind: 'table',
    title: 'Sources of the parameters',
    headings: ['Group', 'Confirmed', 'Evidence', 'Citation'],
    rows: [...sources.values()].map((source) => [
      source.group,
      isConfirmed(source) ? 'Yes' : 'No',
      inWords(source.evidence),
      source.citation,
    ]),
  };
  return {
    headlines: [
      {
        label: 'Standardised capital charge',
        value: 'value' in standardised ? amount(standardised.value.total) : NOT_COMPUTED,
        detail: named,
      },
    ],
    alerts: capitalAlerts(charges),
    blocks: [
      'value' in standardised
        ? standardisedTable(standardised.value)
        : omitted('The standardised charge', standardised),
      ...(frtb ? ['value' in frtb ? frtbTable(frtb.value) : omitted('The FRTB charge', frtb)] : []),
      ...(assets.length > 0
        ? [{ kind: 'table' as const, title: 'Risk-weighted assets', rows: assets, isHalf: true }]
        : []),
      ...('value' in standardised ? ladderTables(standardised.value, isPage) : []),
      text(
        `Regime: ${named}. Only the trading book is charged, apart from FX risk. No regulator has approved these figures.`,
        frtb
          ? 'The two charges are alternatives, and do not add up. The FRTB charge has no vega or curvature.'
          : 'The regime has no FRTB rules.',
      ),
      warned(
        ownWarnings(
          setting,
          charges.flatMap(({ warnings }) => warnings),
        ),
      ),
      ...(isPage ? [] : [sourceTable]),
    ],
  };
}
