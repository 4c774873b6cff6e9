import { RankedBars } from '../charts/bars';
import { groupLabel, label } from '../format/labels';
import { number } from '../format/numbers';
import { StressTestsDocument } from '../graph/generated';
import type { BookProps } from '../portfolio/tab';
import { AsOfField, ATTRIBUTES } from '../risk/risk-fields';
import { Checkboxes, enumOptions, Field, recordOptions, Select } from '../ui/field';
import { Columns } from '../ui/panel';
import { Result } from '../ui/result';
import { Table } from '../ui/table';
import { listOf, oneOf, useSettings } from '../ui/use-settings';

const TICKED_AT_FIRST = 12;
const MOST_GROUPS = 200;

export const shareOfValue = ({ profit, marketValue }: { profit: number; marketValue: number }) =>
  marketValue === 0 ? null : profit / Math.abs(marketValue);

const parallelShift = (shiftBp: number) => ({
  scenario: {
    name: `All rates ${shiftBp > 0 ? '+' : '−'}${Math.abs(shiftBp)} bp`,
    shocks: [{ parallel: { shiftBp } }],
  },
});

export function ScenarioTests({
  id,
  currency,
  asOf,
  stored,
}: BookProps & { stored: readonly { id: string; name: string }[] }) {
  const [settings, change] = useSettings({
    scenarios: stored
      .slice(0, TICKED_AT_FIRST)
      .map(({ id }) => id)
      .join(),
    shiftBp: stored.length > 0 ? '' : '100',
    attribute: 'INSTRUMENT_KIND',
  });
  const [by, shiftBp] = [oneOf(ATTRIBUTES, settings.attribute), Number(settings.shiftBp)];
  const scenarios = [
    ...listOf(settings.scenarios).map((id) => ({ id })),
    ...(shiftBp ? [shiftBp, -shiftBp].map(parallelShift) : []),
  ];
  const fields = (
    <>
      {stored.length > 0 && (
        <>
          <Checkboxes
            name="scenarios"
            label="Stored scenarios"
            value={settings.scenarios}
            options={recordOptions(stored)}
          />
          <hr />
        </>
      )}
      <AsOfField value={asOf} />
      <Field
        name="shiftBp"
        label="Also shift all rates by ±"
        unit="bp"
        type="number"
        optional
        value={settings.shiftBp}
      />
      <Select name="attribute" label="Split the worst by" value={by} options={enumOptions(ATTRIBUTES)} />
    </>
  );
  return (
    <Result
      title="Stress scenarios"
      query={StressTestsDocument}
      variables={{ id, asOf, scenarios, by }}
      form={{ children: fields, onSubmit: change }}
    >
      {({ portfolio }) => {
        const tests = portfolio?.analysis.stressTests?.toSorted((a, b) => a.profit - b.profit);
        if (!tests?.length) return null;
        const groups = tests[0].byAttribute.toSorted((a, b) => a.profit - b.profit);
        const cut =
          groups.length > MOST_GROUPS ? ` (the worst ${MOST_GROUPS} of ${number(groups.length)})` : '';
        return (
          <>
            <Columns>
              <RankedBars
                title="By full revaluation, worst first"
                measure="P&L"
                currency={currency}
                bars={tests.map(({ name, profit }) => ({ name, value: profit }))}
              />
              <Table
                rows={tests}
                columns={(c) => [
                  c.text('Scenario', ({ name }) => name),
                  c.amount('P&L', currency, ({ profit }) => profit),
                  c.percent('Of net value', shareOfValue),
                ]}
              />
            </Columns>
            <Table
              long
              caption={`Where the P&L of “${tests[0].name}” arises${cut}`}
              rows={groups.slice(0, MOST_GROUPS)}
              columns={(c) => [
                c.text(label(by), ({ key }) => groupLabel(by, key)),
                c.number('Positions', (group) => group.positionCount),
                c.amount('Market value', currency, (group) => group.marketValue),
                c.amount('P&L', currency, (group) => group.profit),
              ]}
            />
          </>
        );
      }}
    </Result>
  );
}
