import { useApolloClient } from '@apollo/client/react';
import type { PropsWithChildren } from 'react';
import { label } from '../format/labels';
import { fromPercent } from '../format/numbers';
import { BacktestStartDocument, type BacktestSpecInput, type WindowScheme } from '../graph/generated';
import type { TabProps } from '../portfolio/tab';
import { MODEL_NAMES, modelInput } from '../risk/models';
import { WindowField } from '../risk/risk-fields';
import { Checkboxes, enumOptions, Field, Select } from '../ui/field';
import { Form } from '../ui/form';
import { Note } from '../ui/notices';
import { Panel } from '../ui/panel';
import { listOf, oneOf, type Values } from '../ui/use-settings';
import { useStartRun } from './use-start-run';

const SCHEMES: readonly WindowScheme[] = ['ROLLING', 'EXPANDING', 'HOLD_OUT'];
const LEVELS = ['95', '97.5', '99'].map((value) => ({ value, name: `${value}%` }));
const DAILY_SCENARIOS = 10_000;

const specOf = (values: Values): BacktestSpecInput => ({
  models: listOf(values.models).map((name) => ({
    name: label(name),
    model: modelInput(name, { scenarios: DAILY_SCENARIOS }),
  })),
  confidenceLevels: listOf(values.confidenceLevels).map(fromPercent),
  from: values.from || undefined,
  to: values.to || undefined,
  window: Number(values.window),
  scheme: oneOf(SCHEMES, values.scheme),
  refitDays: Number(values.refitDays),
});

export function BacktestForm({ portfolio, children }: PropsWithChildren<TabProps>) {
  const client = useApolloClient();
  const { run, ...state } = useStartRun(async (values: Values) => {
    const variables = { portfolioId: portfolio.id, spec: specOf(values) };
    return (await client.mutate({ mutation: BacktestStartDocument, variables })).data?.backtestStart;
  });
  return (
    <Panel title="Test VaR models against the history">
      <Form action="Start backtest" primary onSubmit={run} {...state}>
        {children}
        <hr />
        <Checkboxes
          name="models"
          label="Models"
          value="HISTORICAL,FILTERED_HISTORICAL,DELTA_NORMAL"
          options={enumOptions(MODEL_NAMES)}
        />
        <hr />
        <Checkboxes name="confidenceLevels" label="Confidence" value="99" options={LEVELS} />
        <hr />
        <Field name="from" label="First test day" type="date" optional />
        <Field name="to" label="Last test day" type="date" optional />
        <WindowField value="500" />
        <Select name="scheme" label="Window" value={SCHEMES[0]} options={enumOptions(SCHEMES)} />
        <Field name="refitDays" label="Refit every" unit="trading days" type="integer" value="1" />
        <hr />
      </Form>
      <Note>
        With no dates, every day that has enough history before it is tested. Monte Carlo and copula-GARCH
        draw 10,000 scenarios a day.
      </Note>
    </Panel>
  );
}
