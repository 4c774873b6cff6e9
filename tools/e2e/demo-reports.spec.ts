import * as xlsx from '@e965/xlsx';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBallast, startServer } from '../harness/command';
import { fileInput } from '../harness/graph-client';
import { backtest } from '../testing/backtests';
import { savePortfolio } from '../testing/desk';
import { AS_OF, scratchFolder } from '../testing/fixtures';

const scratch = scratchFolder();
const dataDir = join(scratch.dir, 'data');
let server, client, portfolios, india, sukuk, funds;

beforeAll(async () => {
  server = await startServer(dataDir, ['--demo']);
  ({ client } = server);
  const query =
    '{ portfolios { nodes { id name version curve { id } limits { name usage { status value utilisation } } } } }';
  portfolios = (await client.data(query)).portfolios.nodes;
  [, india, sukuk, , funds] = portfolios;
}, 120_000);

afterAll(async () => {
  await server.stop();
  scratch.remove();
});

const onPortfolio = async ({ id }, fields) =>
  (await client.data(`{ portfolio(id: "${id}") { ${fields} } }`)).portfolio;

const sheetsOf = (bytes) =>
  Object.fromEntries(
    Object.entries(xlsx.read(bytes).Sheets).map(([name, sheet]) => [
      name,
      xlsx.utils.sheet_to_json(sheet, { header: 1 }),
    ]),
  );

async function report(portfolio, args = '') {
  const { file } = await onPortfolio(
    portfolio,
    `file: dailyReport(asOf: "${AS_OF}" ${args}) { name contentType base64 omissions }`,
  );
  const bytes = Buffer.from(file.base64, 'base64');
  return { ...file, ...(args.includes('XLSX') ? { sheets: sheetsOf(bytes) } : { page: bytes.toString() }) };
}

/** The rows under a title, without its headings. */
function table(rows, title) {
  const rest = rows.slice(rows.findIndex(([first]) => String(first).startsWith(title)) + 2);
  const end = rest.findIndex(({ length }) => length === 0);
  return end < 0 ? rest : rest.slice(0, end);
}

const figure = (rows, label) => rows.find(([first]) => first === label)[1];

const TESTS = 'observations exceptionCount coverageTests { kupiec { pValue } }';

describe('the demo', () => {
  it('is labelled, and has limits in each state', async () => {
    const { curves } = await client.data('{ curves { nodes { name simulated } } }');
    expect(portfolios).toHaveLength(5);
    for (const { name, simulated = true } of [...portfolios, ...curves.nodes])
      expect([name, simulated]).toEqual([expect.stringContaining('(simulated)'), true]);
    const statuses = portfolios.flatMap(({ limits }) => limits.map(({ usage }) => usage.status));
    expect(new Set(statuses)).toEqual(new Set(['WITHIN', 'WARNING', 'BREACHED']));
  });

  it('has a swap that hedges, a stress spell, and all that the capital rules need', async () => {
    const { analysis } = await onPortfolio(
      india,
      `analysis(asOf: "${AS_OF}") {
        riskMeasure(spec: { asOf: "${AS_OF}", model: { historical: {} }, contributionsBy: [INSTRUMENT_KIND] }) {
          contributions { rows { key valueAtRisk } }
        }
        worstWindows(days: 10, count: 1) { from }
        standardisedCharge(regime: { name: "RBI" }, strict: true) { total }
        frtbCharge(regime: { name: "BASEL_III" }, strict: true) { total }
        economicValueRisk(regime: { name: "RBI" }, strict: true, tier1Capital: 1e10) { warnings }
        durationGapReport(regime: { name: "RBI" }, strict: true, equity: 1e10) { warnings }
      }`,
    );
    expect(
      analysis.riskMeasure.contributions[0].rows.find(({ key }) => key === 'SWAP').valueAtRisk,
    ).toBeLessThan(0);
    expect(analysis.worstWindows[0].from).toMatch(/^2022-0[56]/);
  });

  it('has a history on which the fitted models agree roughly with the historical one', async () => {
    const measure = async (model) =>
      (await client.riskMeasure(funds.id, { asOf: AS_OF, model, window: 1000 })).valueAtRisk;
    const historical = await measure({ historical: {} });
    for (const model of [
      { garch: {} },
      { copulaGarch: { scenarios: 5000 } },
      { studentT: {} },
      { extremeValue: {} },
    ])
      expect(Math.abs(Math.log((await measure(model)) / historical))).toBeLessThan(Math.log(2));
  });

  it('gives every book a whole report', async () => {
    for (const portfolio of portfolios) {
      const { omissions, page } = await report(portfolio);
      expect(omissions).toEqual([]);
      expect(page).toContain('Simulated data.');
      expect(page).not.toMatch(/NaN|undefined|<script|https?:|url\(|\b(src|href)=/);
    }
  });
});

describe('the daily report', () => {
  it("has the graph's own figures, to the last digit", async () => {
    const options = 'confidence: 0.975, horizonDays: 10, window: 400, model: { historical: { decay: 0.99 } }';
    const { sheets, contentType } = await report(india, `format: XLSX, ${options}`);
    const { analysis } = await onPortfolio(
      india,
      `analysis(asOf: "${AS_OF}") {
        sensitivities { marketValue pvbp effectiveDuration }
        keyRates { tenor pvbp }
        riskMeasure(spec: { asOf: "${AS_OF}", ${options}, contributionsBy: [POSITION] }) {
          valueAtRisk expectedShortfall contributions { rows { key marketValue valueAtRisk expectedShortfall } }
        }
        stressTests(scenarios: [{ name: "Demo: capital flight" }]) { profit }
        worstWindows(days: 10, count: 3) { profit }
        standardisedCharge(regime: { name: "BASEL_III" }) { total }
        frtbCharge(regime: { name: "BASEL_III" }) { total }
      }`,
    );
    const { sensitivities, riskMeasure: risk } = analysis;
    expect(contentType).toContain('spreadsheetml');
    expect(
      ['Market value', 'PVBP', 'VaR, 10-day 97.5%', 'ES, 10-day 97.5%'].map((label) =>
        figure(sheets.Summary, label),
      ),
    ).toEqual([sensitivities.marketValue, sensitivities.pvbp, risk.valueAtRisk, risk.expectedShortfall]);
    expect(figure(sheets.Sensitivities, 'Effective duration, years')).toBe(sensitivities.effectiveDuration);
    expect(table(sheets.Sensitivities, 'Key-rate').slice(0, -1)).toEqual(
      analysis.keyRates.map(({ tenor, pvbp }) => [tenor, pvbp]),
    );
    const [positions, components] = [
      table(sheets.Valuation, 'Positions'),
      table(sheets['Value at risk'], 'Contributions by position'),
    ];
    expect(positions).toHaveLength(18);
    for (const { key, marketValue, valueAtRisk, expectedShortfall } of risk.contributions[0].rows) {
      expect(positions.find(([identifier]) => identifier === key)[4]).toBe(marketValue);
      expect(components).toContainEqual([
        key,
        valueAtRisk,
        valueAtRisk / risk.valueAtRisk,
        expectedShortfall,
      ]);
    }
    expect(table(sheets['Stress tests'], 'Scenarios')[0][3]).toBe(analysis.stressTests[0].profit);
    expect(table(sheets['Stress tests'], 'The worst').map((row) => row[2])).toEqual(
      analysis.worstWindows.map(({ profit }) => profit),
    );
    for (const [title, { total }] of [
      ['Standardised charge', analysis.standardisedCharge],
      ['FRTB', analysis.frtbCharge],
    ]) {
      const charges = table(sheets.Capital, title).map((row) => row.at(-1));
      expect(charges.pop()).toBe(total);
      expect(charges.reduce((a, b) => a + b) / total).toBeCloseTo(1, 12);
    }
    expect(
      table(sheets.Limits, 'Use of').map((row) => [row[0], row[2], row[4], row[5].toUpperCase()]),
    ).toEqual(india.limits.map(({ name, usage }) => [name, usage.value, usage.utilisation, usage.status]));

    // The last 250 weekdays.
    const run = await backtest(
      client,
      india.id,
      {
        from: '2025-01-16',
        window: 400,
        confidenceLevels: [0.975],
        models: [{ model: { historical: { decay: 0.99 } } }],
      },
      TESTS,
    );
    expect(
      ['Observations', 'Exceptions', 'Kupiec, p-value'].map((label) => figure(sheets.Backtest, label)),
    ).toEqual([250, run.exceptionCount, run.coverageTests.kupiec.pValue]);
    expect(
      table(sheets.Backtest, 'The last 250').filter(([, profit, limit]) => -profit > limit),
    ).toHaveLength(run.exceptionCount);
  });

  it('shows a stored backtest, and says how it differs from the report', async () => {
    const run = await backtest(
      client,
      funds.id,
      { from: '2025-09-01', to: '2025-11-28', models: [{ model: { deltaNormal: {} } }] },
      TESTS,
    );
    const { sheets } = await report(funds, `format: XLSX, backtestRunId: "${run.id}"`);
    expect(figure(sheets.Backtest, 'Observations')).toBe(run.observations);
    expect(sheets.Summary.join()).toMatch(/ends on 2025-11-28[^]*not that of the report's VaR/);
    expect(table(sheets['Stress tests'], 'Scenarios')[1][3]).toBe('Not exposed');
    await expect(report(india, `backtestRunId: "${run.id}"`)).rejects.toThrow(
      'No backtest of this portfolio',
    );
  });

  it('says why a section is missing, and keeps the others', async () => {
    const { sheets, omissions } = await report(
      sukuk,
      'format: XLSX, window: 5000, regime: { name: "RBI" }, ladderMethod: MATURITY',
    );
    expect(omissions).toEqual([
      expect.stringMatching(/^Value at risk: not computed\..*5000/),
      expect.stringContaining('no VaR to test'),
      expect.stringContaining('allows only the DURATION method'),
    ]);
    for (const label of ['Value at risk', 'Backtest', 'Standardised capital charge'])
      expect(figure(sheets.Summary, label)).toBe('Not computed');
    expect(figure(sheets.Summary, 'Market value')).toBeGreaterThan(4e8);
    expect(sheets.Summary.join()).toContain('Breached: The limit "Largest corporate issuer"');
    expect(table(sheets['Stress tests'], 'Scenarios')).toHaveLength(5);
  });

  it('bounds its backtest, and shortens it to the history', async () => {
    expect((await report(funds, 'model: { monteCarlo: { scenarios: 1000 } }')).omissions).toEqual([
      expect.stringContaining('runs no backtest with this model'),
    ]);
    // 1,300 days hold 1,299 changes.
    expect(figure((await report(funds, 'format: XLSX, window: 1200')).sheets.Backtest, 'Observations')).toBe(
      99,
    );
  });

  it('leaves out only the scenario that fails, and the backtest of a callable bond', async () => {
    const terms = { convention: 'ICMA', couponRate: 0.05 };
    const hullWhite = { meanReversion: 0.03, volatility: 0.01 };
    const calls = [{ date: '2027-05-15', price: 100 }];
    const positions = [
      { perpetual: { ...terms, couponDate: '2025-05-15' } },
      { fixedRate: { ...terms, maturity: '2028-05-15', calls, hullWhite } },
    ].map((own, i) => ({
      instrument: { identifier: `B${i}`, currency: 'USD', curveId: portfolios[0].curve.id, terms: own },
      quantity: '1000.25',
    }));
    const { portfolio } = await savePortfolio(client, { name: 'Options', currency: 'USD', positions });
    const scenarios = [-500, 100].map(
      (bp) => `{ scenario: { name: "${bp}", shocks: [{ parallel: { shiftBp: ${bp} } }] } }`,
    );
    const { omissions, sheets } = await report(
      portfolio,
      `format: XLSX, window: 100, scenarios: [${scenarios}]`,
    );
    expect(omissions).toEqual([
      expect.stringContaining('callable'),
      expect.stringMatching(/^Scenario "-500".*perpetual/),
    ]);
    expect(table(sheets.Valuation, 'Positions')[0][3]).toBe(1000.25);
    expect(table(sheets['Stress tests'], 'Scenarios')).toEqual([
      ['100', 'rates +100 bp', undefined, expect.any(Number), expect.any(Number)],
    ]);
  });

  it("keeps users' text as text, and lists what is left out", async () => {
    const name = '=1+1 <script>alert("x")</script> ../é';
    const holdings =
      'id,coupon,maturity,face,issuer\n<img src=x>,5,2030-01-15,1000,=A1\nOLD,5,2020-01-15,1000,';
    const { portfolio } = await client.importPortfolio({
      name,
      curveId: portfolios[0].curve.id,
      file: fileInput('book.csv', holdings),
    });
    const file = await report(portfolio);
    expect(file.name).toBe('risk-report-1-1-script-alert-x-script-e-2025-12-31.html');
    expect(file.page).not.toMatch(/<script|<img/);
    expect(file.page).toMatch(/&#60;img src=x&#62;[^]*It matured on 2020-01-15/);
    expect(file.page).toContain('leaves out 1 of 2 positions');
    expect(
      table(
        (await report(portfolio, 'format: XLSX')).sheets['Value at risk'],
        'Contributions by issuer',
      )[0][0],
    ).toBe('=A1');
  });

  it.each([
    ['asOf: "2031-01-06"', '2031-01-06'],
    [`asOf: "${AS_OF}", confidence: 99`, 'Did you mean 0.99'],
    [`asOf: "${AS_OF}", regime: { name: "MARS" }`, 'No regime is named'],
    [`asOf: "${AS_OF}", scenarios: [{ name: "none" }]`, 'No stress scenario'],
  ])('refuses %s', async (args, message) => {
    await expect(onPortfolio(india, `dailyReport(${args}) { name }`)).rejects.toThrow(message);
  });
});

describe('ballast report', () => {
  const run = (portfolio, ...flags) =>
    runBallast(
      [
        'report',
        '--url',
        client.url,
        '--data-dir',
        dataDir,
        '--as-of',
        AS_OF,
        '--portfolio',
        portfolio,
        ...flags,
      ],
      { BALLAST_TOKEN: '' },
    );

  it('writes a page into a folder, or a workbook by its extension', () => {
    const page = join(scratch.dir, 'risk-report-demo-islamic-equity-funds-simulated-2025-12-31.html');
    expect(run(funds.name, '--out', scratch.dir)).toMatchObject({
      status: 0,
      stdout: `${page}\n`,
      stderr: '',
    });
    expect(readFileSync(page, 'utf8')).toContain(`<h1>${funds.name}</h1>`);

    const out = join(scratch.dir, 'funds.xlsx');
    const flags = ['--out', out, '--model', 'student-t', '--scenario', 'Demo: capital flight'];
    expect(run(funds.id, ...flags, '--strict')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--strict: Backtest'),
    });
    expect(existsSync(out)).toBe(false);
    expect(run(funds.id, ...flags)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('warning: Backtest'),
    });
    expect(table(sheetsOf(readFileSync(out))['Stress tests'], 'Scenarios')).toHaveLength(1);
  });

  it('names the flag at fault', () => {
    const out = ['--out', join(scratch.dir, 'a.html')];
    expect(run('Nobody', ...out).stderr).toContain('--portfolio: No portfolio');
    expect(run(funds.id, ...out, '--format', 'xlsx').stderr).toContain('--format: ');
    expect(run(funds.id, ...out, '--regime', 'MARS').stderr).toContain('--regime: No regime');
  });
});
