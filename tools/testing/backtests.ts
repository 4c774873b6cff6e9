import { collect } from '../harness/graph-client';

const DAY_FIELDS =
  'date forecastDate marketValue profit actualProfit forecasts { valueAtRisk expectedShortfall isException failure }';

export async function startBacktest(client, id, spec) {
  const query = `mutation ($id: ID!, $spec: BacktestSpecInput!) {
    payload: backtestStart(portfolioId: $id, spec: $spec) { run { id } userErrors { code message field } }
  }`;
  return (await client.data(query, { id, spec })).payload;
}

/** Runs a backtest to its end. Returns the fields of its result, with its days and its events. */
export async function backtest(client, portfolioId, spec, fields = 'observations') {
  const { run, userErrors } = await startBacktest(client, portfolioId, spec);
  expect(userErrors).toEqual([]);
  const events = await collect(
    client.events(run.id, 'status progress backtest { date observations exceptionCounts }'),
  );
  const query = `query ($id: ID!) {
    run(id: $id) { errors { message } ... on BacktestRun { backtest { ${fields} } days { nodes { ${DAY_FIELDS} } } } }
  }`;
  const done = (await client.data(query, { id: run.id })).run;
  expect(done.errors).toEqual([]);
  return { ...done.backtest, id: run.id, days: done.days.nodes, events };
}
