import { composeServices } from '@apollo/composition';
import { isIsin } from '@ballast/ingest';
import { startWorker } from '@ballast/worker';
import { parse } from 'graphql';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { ROOT } from '../run-tool';
import { bond, mutate } from '../schema/testing/operations';
import { AS_OF, importDemo, scratchFolder } from '../testing/fixtures';
import { startInProcess } from '../testing/in-process';

const scratch = scratchFolder();
let server, worker, client, demo;

const node = async (...args) => {
  const env = { ...process.env, BALLAST_URL: client.url, BALLAST_TOKEN: client.token };
  return (await promisify(execFile)(process.execPath, args, { cwd: ROOT, env })).stdout;
};

const entities = (representations) =>
  client.send(
    `query ($representations: [_Any!]!) { _entities(representations: $representations) {
      __typename ... on Portfolio { name } ... on Bond { id couponRate } ... on Run { kind } } }`,
    { representations },
  );

beforeAll(async () => {
  server = await startInProcess(scratch.dir);
  worker = await startWorker(server.services, server.databaseUrl);
  client = server.client;
  demo = await importDemo(client, scratch);
});

afterAll(async () => {
  await worker.stop();
  await server.stop();
  scratch.remove();
});

it('composes, with its three entities', async () => {
  const { sdl } = (await client.data('{ _service { sdl } }'))._service;
  expect(
    composeServices([{ name: 'ballast', url: client.url, typeDefs: parse(sdl) }]).errors,
  ).toBeUndefined();
  expect(sdl).toContain('type Bond @key(fields: "id") @key(fields: "isin")');
  expect(sdl).toContain('type Portfolio @key(fields: "id")');
  expect(sdl).toContain('interface Run @key(fields: "id")');
});

it('runs the typed client, which is checked against the schema and follows a run to its result', async () => {
  await node('examples/typed-client/build.mjs');
  await node('node_modules/typescript/bin/tsc', '-p', 'examples/typed-client');
  const output = await node('examples/typed-client/dist/client.mjs');
  const spec = { asOf: AS_OF, model: { monteCarlo: { scenarios: 100_000, seed: 1 } } };
  const { valueAtRisk } = await client.riskMeasure(demo.portfolioId, spec);
  expect(output).toMatch(/^1 QUEUED 0%\n[^]* SUCCEEDED 100%\n/);
  expect(output).toContain(`demo on ${AS_OF}: VaR ${valueAtRisk},`);
}, 120_000);

it('runs the federation example, which joins both ways', async () => {
  const { run } = await client.startSimulation(demo.portfolioId, { asOf: AS_OF, model: { deltaNormal: {} } });
  const { portfolio, runs, watchList } = JSON.parse(await node('examples/federation/main.mjs'));
  expect(portfolio.reviewPath).toMatch(/^\/reviews\/[\da-f-]{36}$/);
  expect(portfolio.positions.nodes.map(({ bond }) => bond.creditOpinion?.outlook)).toEqual([
    'STABLE',
    'NEGATIVE',
    undefined,
  ]);
  expect(runs.nodes).toMatchObject([{ signOffPath: `/sign-offs/${run.id}` }]);
  // At par on a coupon date, a bond yields its coupon.
  expect(watchList).toEqual([
    { outlook: 'NEGATIVE', bond: { isin: 'XS0000000025', analytics: { yield: expect.closeTo(0.07, 12) } } },
  ]);
});

it('finds entities in order, with null for the unknown and an error for only the malformed', async () => {
  const { run } = await client.startSimulation(demo.portfolioId, { asOf: AS_OF, model: { deltaNormal: {} } });
  const { data, errors } = await entities([
    { __typename: 'Run', id: run.id },
    { __typename: 'BacktestRun', id: run.id },
    { __typename: 'Portfolio', id: 'unknown' },
    { __typename: 'Team', id: run.id },
    { __typename: 'Bond', isin: 'a\0b' },
    { __typename: 'Portfolio', id: demo.portfolioId },
  ]);
  expect(data._entities).toEqual([
    { __typename: 'SimulationRun', kind: 'SIMULATION' },
    ...new Array(4).fill(null),
    { __typename: 'Portfolio', name: 'demo' },
  ]);
  expect(errors).toMatchObject([{ path: ['_entities', 3], extensions: { code: 'BAD_USER_INPUT' } }]);
});

it('chooses no bond for an ISIN whose bonds disagree, until the wrong one is archived', async () => {
  const key = [{ __typename: 'Bond', isin: 'XS0000000033' }];
  const create = async (couponRate) =>
    (
      await mutate(
        client,
        'instrumentCreate',
        { instrument: bond(key[0].isin, couponRate) },
        'instrument { id }',
      )
    ).instrument;
  const [right, wrong] = [await create(0.05), await create(0.005)];
  expect((await entities(key)).errors[0].message).toMatch(/different terms/);
  await mutate(client, 'instrumentArchive', wrong);
  expect((await entities(key)).data._entities).toMatchObject([{ ...right, couponRate: 0.05 }]);
});

it('knows an ISIN by its check digit', () => {
  // Those of Apple, of Treasury Corporation of Victoria and of BAE Systems.
  for (const isin of ['US0378331005', 'AU0000XVGZA3', 'GB0002634946']) {
    const valid = [...'0123456789'].filter((digit) => isIsin(isin.slice(0, -1) + digit));
    expect(valid).toEqual([isin.at(-1)]);
  }
});
