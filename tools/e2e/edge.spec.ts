import { buildGraphSchema } from '@ballast/graph';
import { getIntrospectionQuery } from 'graphql';
import { auditServer } from 'graphql-http';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { GraphClient } from '../harness/graph-client';
import { bareSocket, newToken, overSocket, post, signedInSocket, statusOf } from '../testing/edge';
import { AS_OF, importDemo, monteCarlo, scratchFolder, until } from '../testing/fixtures';
import { startInProcess } from '../testing/in-process';

const scratch = scratchFolder();
const FRIEND = 'https://risk.example.com';
let server, client, id;

beforeAll(async () => {
  mkdirSync(join(scratch.dir, 'console'));
  scratch.write('console/index.html', '<title>Console</title>');
  scratch.write('console/main.js', '// A comment.\n'.repeat(500));
  server = await startInProcess(scratch.dir, {
    allowedOrigins: [FRIEND],
    consoleDir: join(scratch.dir, 'console'),
  });
  client = server.client;
  id = (await importDemo(client, scratch)).portfolioId;
});
afterAll(async () => {
  await server.stop();
  scratch.remove();
});

const repeated = (count, text) => Array.from({ length: count }, (_, i) => text(i)).join(' ');
const linesOf = (requestId) =>
  server.logged.map((line) => JSON.parse(line)).filter((line) => line.requestId === requestId);

describe('GraphQL over HTTP', () => {
  it('passes every MUST of the graphql-http audit', async () => {
    const results = await auditServer({
      url: `${client.url}/graphql`,
      fetchFn: (url, init) =>
        fetch(url, { ...init, headers: { ...init?.headers, authorization: 'Bearer test-token' } }),
    });
    const musts = results.filter(({ name }) => name.startsWith('MUST'));
    expect(musts.length).toBeGreaterThan(10);
    expect(musts.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([]);
  });

  it('blames the client for any number of bad variables, as a socket does', async () => {
    const request = [
      'query ($values: [Float!]!) { sample(values: $values) { __typename } }',
      { values: Array(60).fill('x') },
    ];
    for (const { errors } of [await client.send(...request), await overSocket(client, ...request)])
      expect(new Set(errors.map(({ extensions }) => extensions.code))).toEqual(new Set(['BAD_USER_INPUT']));
  });

  it('sends a subscription to the socket', async () => {
    const response = await post(client, `subscription { limitEvents(portfolioId: "${id}") { sequence } }`);
    expect([response.status, (await response.json()).errors]).toMatchObject([
      400,
      [{ message: expect.stringMatching(/WebSocket/) }],
    ]);
  });

  it('refuses every root field with no token, on every transport', async () => {
    const schema = buildGraphSchema();
    const operations = ['query', 'mutation', 'subscription'].flatMap((kind) =>
      Object.keys(schema.getRootType(kind).getFields()).map((name) => `${kind} { ${name} }`),
    );
    expect(operations.length).toBeGreaterThan(60);
    const stranger = new GraphClient(client.url, '');
    for (const query of operations) {
      for (const path of ['/graphql', '/export/csv']) {
        const response = await post(stranger, query, { path });
        expect([response.status, await response.json()]).toEqual([
          401,
          { errors: [{ message: expect.any(String), extensions: { code: 'UNAUTHENTICATED' } }] },
        ]);
      }
      const { send, closed, messages } = await bareSocket(stranger);
      send({ type: 'connection_init' });
      send({ type: 'subscribe', id: '1', payload: { query } });
      expect([4401, 4403]).toContain(await closed);
      expect(messages).toEqual([]);
    }
  });
});

describe('the default limits', () => {
  const risk = (scenarios) =>
    `riskMeasure(spec: { asOf: "${AS_OF}", model: { monteCarlo: { scenarios: ${scenarios} } } }) { valueAtRisk }`;
  const inBook = (fields) => `{ portfolio(id: "none") { ${fields} } }`;
  const halving = repeated(30, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`);

  it.each([
    [
      'depth',
      'a cycle',
      inBook(`${`analysis(asOf: "${AS_OF}") { portfolio {`.repeat(10)} id ${'} }'.repeat(10)}`),
    ],
    ['depth', 'a value that would overflow the stack', `{ sample(values: ${'['.repeat(50_000)}) { count } }`],
    ['fields', 'fragments that double', `{ ...F0 } ${halving} fragment F30 on Query { __typename }`],
    ['cost', 'a list within itself', inBook(`${'limits { portfolio {'.repeat(3)} id ${'} }'.repeat(3)}`)],
    ['fields', 'one field many times', `{ ${'__typename '.repeat(5000)} }`],
    ['cost', 'aliases of a simulation', inBook(repeated(25, (i) => `a${i}: ${risk(1_000_000)}`))],
    [
      'cost',
      'pages of pages',
      '{ portfolios(first: 10000) { nodes { positions(first: 10000) { nodes { quantity } } } } }',
    ],
    [
      'cost',
      'a simulation of each position',
      inBook(`analysis(asOf: "${AS_OF}") { groups(by: IDENTIFIER) { ${risk(1_000_000)} } }`),
    ],
    [
      'cost',
      'a default value',
      'query ($n: Int = 10000) { portfolios(first: $n) { nodes { positions { nodes { quantity } } } } }',
    ],
  ])('refuse by %s %s, the same on every transport', async (limit, _what, query) => {
    const response = await post(client, query);
    const refusal = await response.json();
    expect([response.status, refusal]).toMatchObject([
      400,
      { errors: [{ extensions: { code: 'LIMIT_EXCEEDED', limit } }] },
    ]);
    expect(await overSocket(client, query)).toEqual(refusal);
    expect(await (await post(client, query, { path: '/export/csv' })).json()).toEqual(refusal);
  });

  it('weigh each representation of _entities', async () => {
    const query = `query ($all: [_Any!]!) { _entities(representations: $all) { ... on Portfolio { ${risk(1_000_000)} } } }`;
    const ask = (length) =>
      client.send(query, { all: Array(length).fill({ __typename: 'Portfolio', id: 'none' }) });
    expect((await ask(19)).errors).toBeUndefined();
    expect((await ask(20)).errors).toMatchObject([{ extensions: { limit: 'cost' } }]);
  });

  it('weigh variables, in a GET too', async () => {
    const query = `query ($spec: RiskSpecInput!) ${inBook(repeated(25, (i) => `a${i}: riskMeasure(spec: $spec) { valueAtRisk }`))}`;
    const get = (scenarios) =>
      fetch(
        `${client.url}/graphql?${new URLSearchParams({ query, variables: JSON.stringify({ spec: monteCarlo(scenarios) }) })}`,
        {
          headers: { authorization: 'Bearer test-token' },
        },
      );
    expect([(await get(100_000)).status, (await get(1_000_000)).status]).toEqual([200, 400]);
  });

  it.each([
    ['introspection', getIntrospectionQuery({ inputValueDeprecation: true, oneOf: true })],
    [
      'a full page, valued',
      inBook(
        `positions(first: 10000) { nodes { quantity bond { maturity curve { name } } valuation(asOf: "${AS_OF}") { marketValue keyRates { pvbp } payments { date } } } }`,
      ),
    ],
    [
      'every book with its positions',
      '{ portfolios { nodes { name positions { nodes { quantity bond { maturity } } } } } }',
    ],
    [
      'groups of groups, simulated',
      inBook(
        `analysis(asOf: "${AS_OF}") { groups(by: SECTOR) { groups(by: CURRENCY) { ${risk(100_000)} } } }`,
      ),
    ],
    [
      'ten models on 50 years',
      inBook(
        repeated(
          10,
          (i) =>
            `a${i}: riskMeasure(spec: { asOf: "${AS_OF}", window: 12600, model: { copulaGarch: {} } }) { valueAtRisk }`,
        ),
      ),
    ],
    [
      'a thousand calculations',
      `{ ${repeated(1000, (i) => `a${i}: portfolio(id: "none") { id name version }`)} }`,
    ],
  ])('admit %s', async (_what, query) => {
    expect((await client.send(query)).errors).toBeUndefined();
  });

  it('admit 100,000 positions as a variable', async () => {
    const positions = Array.from({ length: 100_000 }, (_, i) => ({
      issuer: `Issuer ${i}`,
      quantity: '1000000',
      instrumentId: id,
    }));
    const query =
      'query ($positions: [PositionInput!]!, $spec: RiskSpecInput!) { portfolio(id: "none") { incrementalRisk(positions: $positions, spec: $spec) { __typename } } }';
    expect(await client.send(query, { positions, spec: monteCarlo(1000) })).toEqual({
      data: { portfolio: null },
    });
  });

  it('close a socket that sends much before it has authenticated, but not after', async () => {
    const stranger = await bareSocket(client);
    stranger.socket.send('x'.repeat(100_000), { fin: false });
    expect(await stranger.closed).toBe(1009);
    expect(await overSocket(client, `{ __typename } #${'x'.repeat(100_000)}`)).toEqual({
      data: { __typename: 'Query' },
    });
  });
});

describe('lowered limits', () => {
  let tight;
  beforeAll(async () => {
    const limits = {
      bodyMegabytes: 1,
      queryTokens: 100,
      pageSize: 1000,
      queryScenarios: 100_000,
      runScenarios: 200_000,
      subscriptionsPerSocket: 2,
    };
    tight = (await server.addGateway({ limits })).client;
  });
  const MEASURE =
    'query ($spec: RiskSpecInput!) { portfolio(id: "none") { riskMeasure(spec: $spec) { valueAtRisk } } }';
  const START =
    'mutation ($spec: RiskSpecInput!) { simulationStart(portfolioId: "none", spec: $spec) { run { id } } }';

  it.each([
    ['pageSize', 1000, 'query ($n: Int) { runs(first: $n) { nodes { id } } }', (n) => ({ n })],
    ['queryScenarios', 100_000, MEASURE, (n) => ({ spec: monteCarlo(n) })],
    ['runScenarios', 200_000, START, (n) => ({ spec: monteCarlo(n) })],
  ])('admit a %s of %i and no more', async (limit, maximum, query, variablesOf) => {
    for (const send of [(...args) => tight.send(...args), (...args) => overSocket(tight, ...args)]) {
      expect((await send(query, variablesOf(maximum))).errors).toBeUndefined();
      expect((await send(query, variablesOf(maximum + 1))).errors).toMatchObject([
        { extensions: { limit, maximum } },
      ]);
    }
  });

  it('refuse a long query and a large body', async () => {
    const long = `{ sample(values: [${'1 '.repeat(100)}]) { __typename } }`;
    expect((await tight.send(long)).errors).toMatchObject([{ extensions: { limit: 'queryTokens' } }]);
    const large = `{ __typename } #${'x'.repeat(2 ** 20)}`;
    expect((await post(tight, large)).status).toBe(413);
    expect(await overSocket(tight, large)).toEqual({ closed: 1009 });
  });

  it("count a socket's subscriptions, and free the place of one that ends", async () => {
    const { send, messages, socket } = await signedInSocket(tight);
    const query = `subscription { limitEvents(portfolioId: "${id}") { sequence } }`;
    for (const id of ['a', 'b', 'c']) send({ type: 'subscribe', id, payload: { query } });
    await until(() => messages.length === 1);
    send({ type: 'complete', id: 'a' });
    send({ type: 'subscribe', id: 'd', payload: { query: '{ __typename }' } });
    await until(() => messages.length === 3);
    expect(messages).toMatchObject([
      { id: 'c', type: 'error', payload: [{ extensions: { limit: 'subscriptionsPerSocket' } }] },
      { id: 'd', type: 'next' },
      { id: 'd', type: 'complete' },
    ]);
    socket.close();
  });

  it("count each token's requests over both transports together", async () => {
    const slow = (await server.addGateway({ limits: { requestsPerMinute: 3 } })).client;
    const busy = new GraphClient(slow.url, (await newToken(client)).client.token);
    expect(await statusOf(busy)).toBe(200);
    const { send, messages, socket } = await signedInSocket(busy);
    expect(await statusOf(busy)).toBe(200);

    const response = await post(busy, '{ __typename }');
    expect(response.status).toBe(429);
    expect(Number(response.headers.get('retry-after'))).toBeGreaterThan(0);
    send({ type: 'subscribe', id: 'a', payload: { query: '{ __typename }' } });
    await until(() => messages.length > 0);
    expect(messages).toMatchObject([{ type: 'error', payload: [{ extensions: { code: 'RATE_LIMITED' } }] }]);
    expect(await overSocket(busy, '{ __typename }')).toEqual({ closed: 1013 });
    expect(await statusOf(slow)).toBe(200);
    socket.close();
  });
});

describe('an origin', () => {
  it("is let in if it is listed or the gateway's own", async () => {
    for (const origin of [FRIEND, client.url]) {
      expect((await post(client, '{ __typename }', { origin })).status).toBe(200);
      (await signedInSocket(client, { origin })).socket.close();
    }
    const headers = {
      origin: FRIEND,
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'authorization',
    };
    const preflight = await fetch(`${client.url}/graphql`, { method: 'OPTIONS', headers });
    expect(Object.fromEntries(preflight.headers)).toMatchObject({
      'access-control-allow-origin': FRIEND,
      'access-control-allow-headers': 'authorization',
    });
  });

  it.each([`${FRIEND}.example.net`, 'http://risk.example.com', 'null'])(
    'of %s is refused',
    async (origin) => {
      const response = await post(client, '{ __typename }', { origin });
      expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([403, null]);
      await expect(bareSocket(client, { origin })).rejects.toThrow('403');
    },
  );
});

describe('a download', () => {
  it('is the result as a file, named after its operation', async () => {
    const query = 'query Books { portfolios { nodes { name currency } } }';
    const csv = await post(client, query, { path: '/export/csv' });
    expect(csv.headers.get('content-disposition')).toMatch(/^attachment; filename="?Books.csv"?$/);
    expect(await csv.text()).toContain('demo,USD');
    const workbook = await post(client, query, { path: '/export/xlsx' });
    expect(workbook.headers.get('content-type')).toContain('spreadsheetml');
    expect(await workbook.text()).toMatch(/^PK/);
  });

  it('refuses a mutation, a result with errors, and what the role may not read', async () => {
    const path = '/export/csv';
    const mutation = 'mutation { apiTokenCreate(input: { name: "by export", role: ADMIN }) { secret } }';
    expect((await post(client, mutation, { path })).status).toBe(400);
    expect(await server.services.db.apiToken.count({ where: { name: 'by export' } })).toBe(0);
    const partial = await post(
      client,
      `{ portfolio(id: "${id}") { name riskMeasure(spec: { asOf: "1990-01-02", model: { historical: {} } }) { valueAtRisk } } }`,
      { path },
    );
    expect([partial.status, await partial.json()]).toMatchObject([
      400,
      { errors: [{ extensions: { code: 'BAD_USER_INPUT' } }] },
    ]);
    const viewer = (await newToken(client)).client;
    expect((await post(viewer, '{ apiTokens { nodes { name } } }', { path })).status).toBe(403);
    expect(await (await post(viewer, '{ portfolios { nodes { name } } }', { path })).text()).not.toContain(
      'demo',
    );
  });
});

describe('the console', () => {
  it('is served at any of its paths, compressed, and may run no inline script', async () => {
    const page = await fetch(`${client.url}/portfolios/${id}`);
    expect(await page.text()).toBe('<title>Console</title>');
    expect(page.headers.get('content-security-policy')).toContain("script-src 'self';");
    expect((await fetch(`${client.url}/main.js`)).headers.get('content-encoding')).toBe('gzip');
    expect((await fetch(`${client.url}/missing.js`)).status).toBe(404);
    const malformed = await fetch(`${client.url}/%zz`);
    expect([malformed.status, await malformed.text()]).toEqual([
      400,
      expect.not.stringMatching(/node_modules| at /),
    ]);
  });

  it('gives way to GraphiQL if it was not built', async () => {
    const { url } = await server.addGateway();
    expect((await fetch(url, { redirect: 'manual' })).headers.get('location')).toBe('graphiql/');
  });
});

describe('an operator', () => {
  it('finds a request and its run in the log, and the queue in the metrics', async () => {
    const query =
      'mutation Start($id: ID!, $spec: RiskSpecInput!) { simulationStart(portfolioId: $id, spec: $spec) { userErrors { code } } }';
    const response = await post(
      client,
      { query, variables: { id, spec: monteCarlo(1000) } },
      { 'x-request-id': 'trace-1' },
    );
    expect(response.headers.get('x-request-id')).toBe('trace-1');
    await until(() => linesOf('trace-1').length === 2);
    expect(linesOf('trace-1')).toMatchObject([
      { runId: (await server.services.db.run.findFirst()).id, mutation: 'simulationStart' },
      { status: 200, subject: 'admin', operation: 'mutation', operationName: 'Start' },
    ]);

    const { socket } = await signedInSocket(client);
    expect((await fetch(`${client.url}/metrics`)).status).toBe(401);
    const headers = { authorization: `Bearer ${(await newToken(client)).client.token}` };
    const metrics = await (await fetch(`${client.url}/metrics`, { headers })).text();
    for (const line of [
      /^ballast_runs{status="QUEUED"} 1$/m,
      /^ballast_sockets 1$/m,
      /^ballast_requests_total{route="graphql",operation="mutation",status="200"} [1-9]/m,
      /^ballast_request_duration_seconds_count{route="graphql",operation="mutation"} [1-9]/m,
      /^nodejs_eventloop_lag_p99_seconds \d/m,
    ])
      expect(metrics).toMatch(line);
    socket.close();
  });

  it('finds the cause of a fault under the id that the client got, and no secret with it', async () => {
    const secret = (await newToken(client)).client.token;
    const fault = Object.assign(
      new Error(`SELECT failed on postgresql://app:hunter2@db/risk for ${secret}`),
      { client: { password: 'hunter2' } },
    );
    const run = jest.spyOn(server.services.compute, 'run').mockRejectedValue(fault);
    const query = `{ portfolio(id: "${id}") { analysis(asOf: "${AS_OF}") { sensitivities { pvbp } } } }`;
    const replies = [
      await client.send(query),
      await overSocket(client, query),
      await (await post(client, query, { path: '/export/csv' })).json(),
    ];
    run.mockRestore();
    for (const reply of replies) {
      expect(JSON.stringify(reply)).not.toContain('SELECT');
      const [{ err }] = linesOf(reply.errors[0].extensions.requestId).filter((line) => line.err);
      expect(err.message).toBe('SELECT failed on postgresql://app:[hidden]@db/risk for [hidden]');
    }
    expect(server.logged.join()).not.toMatch(/hunter2|ballast_[\w-]{43}|test-token/);
  });

  it.each([
    ['Invalid', 'query Invalid { nothing }', 400],
    ['Failing', 'query Failing { portfolios(first: -1) { nodes { id } } }', 200],
  ])("finds the codes of a socket's %s operation in its one line of the log", async (_, query, status) => {
    const before = server.logged.length;
    const { errors } = await overSocket(client, query);
    const lines = server.logged.slice(before).map((line) => JSON.parse(line));
    expect(lines.filter(({ route }) => route === 'socket')).toMatchObject([
      { status, errors: [errors[0].extensions.code] },
    ]);
  });

  it('sees a drain fail readiness, finish requests on both transports, and send sockets away', async () => {
    const gateway = await server.addGateway({ drain: { delaySeconds: 1, timeoutSeconds: 30 } });
    const { compute } = server.services;
    const realRun = compute.run.bind(compute);
    let release;
    const held = new Promise((resolve) => (release = resolve));
    const run = jest.spyOn(compute, 'run').mockImplementation((...args) => held.then(() => realRun(...args)));
    const query = `{ portfolio(id: "${id}") { analysis(asOf: "${AS_OF}") { sensitivities { pvbp } } } }`;
    const replies = Promise.all([gateway.client.send(query), overSocket(gateway.client, query)]);
    const idle = await signedInSocket(gateway.client);
    await until(() => run.mock.calls.length === 2);

    const closed = gateway.close();
    const probes = await Promise.all(['readyz', 'healthz'].map((path) => fetch(`${gateway.url}/${path}`)));
    expect(probes.map(({ status }) => status)).toEqual([503, 200]);
    expect(await idle.closed).toBe(1001);
    release();
    const answer = { data: { portfolio: { analysis: { sensitivities: { pvbp: expect.any(Number) } } } } };
    expect(await replies).toEqual([answer, answer]);
    await closed;
    run.mockRestore();
  });
});
