// A simulated market, and one of every kind of instrument. On TODAY the market is the one that QuantLib was given.
import { addDays, formatDate, isWeekend, parseDate } from '@ballast/dates';
import { RandomStream } from '@ballast/numerics';
import { fileInput } from '../harness/graph-client';

export const TODAY = '2025-03-14';
export const WINDOW = 120;
const TENORS = ['1Y', '5Y', '10Y', '30Y'];

/** Continuous zero rates. */
const CURVES = {
  eur: { currency: 'EUR', levels: [0.03, 0.034, 0.038, 0.04] },
  projection: { currency: 'EUR', levels: [0.033, 0.036, 0.041, 0.042] },
  usd: { currency: 'USD', levels: [0.045, 0.042, 0.044, 0.046] },
  real: { currency: 'EUR', role: 'REAL', levels: [0.01, 0.014, 0.018, 0.02] },
  spread: { currency: 'EUR', role: 'SPREAD', levels: [0.005, 0.01, 0.012, 0.015] },
};

const SERIES = {
  fx: { role: 'FX', currency: 'USD', baseCurrency: 'EUR', levels: [1.09] },
  share: { role: 'PRICE', currency: 'USD', levels: [52.5] },
  nav: { role: 'PRICE', currency: 'EUR', levels: [1.25] },
};

/** Weekdays, newest first. */
export const DATES = Array.from({ length: 200 }, (_, age) => addDays(parseDate(TODAY), -age)).filter(
  (date) => !isWeekend(date),
);

/** For each curve and series, a row of levels for each date. */
export const PATHS = Object.fromEntries(
  Object.entries({ ...CURVES, ...SERIES }).map(([name, { levels }], stream) => {
    const random = new RandomStream(3, stream);
    const rows = [levels];
    while (rows.length < DATES.length) {
      const common = random.nextNormal();
      rows.push(
        rows
          .at(-1)
          .map((level) =>
            name in CURVES
              ? level + 5e-4 * common + 2e-4 * random.nextNormal()
              : level * Math.exp(0.01 * common),
          ),
      );
    }
    return [name, rows];
  }),
);

const csv = (header, rows) => ({
  ...fileInput(
    'simulated.csv',
    [`Date,${header}`, ...rows.map((row, i) => `${formatDate(DATES[i])},${row}`)].join('\n'),
  ),
  rateUnit: 'FRACTION',
});

export async function importSeries(client, input) {
  const query =
    'mutation ($input: SeriesImportInput!) { payload: seriesImport(input: $input) { series { id } userErrors { code message field } } }';
  return (await client.data(query, { input })).payload;
}

/** Returns the id of each curve and series. */
export async function importDeskMarket(client) {
  const ids = {};
  for (const [name, { currency, role }] of Object.entries(CURVES)) {
    ids[name] = (
      await client.importCurve({
        name,
        currency,
        role,
        form: 'ZERO_RATES',
        simulated: true,
        file: csv(TENORS, PATHS[name]),
      })
    ).curve.id;
  }
  const series = [
    ...Object.entries(SERIES).map(([name, { role, currency, baseCurrency }]) => ({
      name,
      role,
      currency,
      baseCurrency,
      file: csv('Close', PATHS[name]),
    })),
    {
      name: 'fixings',
      role: 'FIXING',
      currency: 'EUR',
      file: csv(
        'Rate',
        DATES.map((date) => (date === DATES[0] ? '' : 0.03 + 1e-5 * (date - 20_000))),
      ),
    },
    {
      name: 'cpi',
      role: 'PRICE_INDEX',
      currency: 'EUR',
      file: fileInput('cpi.csv', 'Month,Index\n2024-12,315.605\n2025-01,317.671'),
    },
  ];
  for (const input of series)
    ids[input.name] = (await importSeries(client, { ...input, simulated: true })).series.id;
  return ids;
}

export const BULLET = { convention: 'ICMA', couponRate: 0.045, maturity: '2034-05-15' };

/** As `InstrumentInput`s, by identifier. */
export function deskInstruments(ids) {
  const calendar = { markets: ['TARGET'] };
  const term = (projectionCurveId) => ({ fixingLagDays: 2, fixingSeriesId: ids.fixings, projectionCurveId });
  const floating = (paymentsPerYear, rate, index) => ({ paymentsPerYear, rate, index, dayCount: 'ACT_360' });
  const fiveYears = { start: '2024-11-20', maturity: '2029-11-20', calendar };
  const forward = (start, maturity) => ({
    start,
    maturity,
    calendar,
    dayCount: 'ACT_360',
    index: term(ids.projection),
  });
  const withOptions = (rights) => ({
    fixedRate: {
      ...BULLET,
      dayCount: 'THIRTY_360_BOND_BASIS',
      hullWhite: { meanReversion: 0.03, volatility: 0.01 },
      ...rights,
    },
  });
  const floater = {
    floatingRate: {
      ...fiveYears,
      margin: 0.008,
      couponsPerYear: 4,
      dayCount: 'ACT_360',
      index: term(ids.projection),
    },
  };
  const sixYears = { convention: 'ICMA', maturity: '2030-05-15' };

  const onEuroCurve = {
    bullet: { fixedRate: BULLET },
    adjusted: { fixedRate: { ...BULLET, paymentRule: 'FOLLOWING' } },
    isda: { fixedRate: { ...BULLET, dayCount: 'ACT_ACT_ISDA' } },
    actual360: { fixedRate: { ...BULLET, dayCount: 'ACT_360' } },
    zero: { bill: { convention: 'ICMA', maturity: '2032-09-20' } },
    stepUp: {
      fixedRate: {
        ...sixYears,
        couponRate: 0.03,
        couponSteps: [
          { date: '2026-05-15', rate: 0.04 },
          { date: '2028-05-15', rate: 0.055 },
        ],
      },
    },
    amortising: {
      fixedRate: {
        ...sixYears,
        couponRate: 0.05,
        amortisation: [
          { date: '2024-11-15', amount: 20 },
          { date: '2026-11-15', amount: 30 },
          { date: '2028-11-15', amount: 25 },
        ],
      },
    },
    perpetual: { perpetual: { convention: 'ICMA', couponRate: 0.06, couponDate: '2024-05-15' } },
    sukuk: {
      sukuk: {
        convention: 'MALAYSIA_CORPORATE',
        structure: 'MUSHARAKA',
        profitRate: 0.043,
        maturity: '2031-10-08',
      },
    },
    floater,
    callable: withOptions({ calls: [{ date: '2027-05-15', price: 101, onLaterCoupons: true }] }),
    putable: withOptions({ puts: [{ date: '2029-05-15', price: 100 }] }),
    putAndCall: withOptions({
      puts: [{ date: '2027-05-15', price: 100 }],
      calls: [{ date: '2030-05-15', price: 100 }],
    }),
    swap: {
      swap: {
        ...fiveYears,
        maturity: '2034-11-20',
        pay: { rate: 0.035, paymentsPerYear: 1, dayCount: 'THIRTY_360_BOND_BASIS' },
        receive: floating(2, 0, term(ids.projection)),
      },
    },
    overnight: {
      swap: {
        start: '2025-01-06',
        maturity: '2030-01-06',
        calendar,
        paymentLagDays: 2,
        receive: floating(1, 0.032),
        pay: floating(1, 0, { style: 'OVERNIGHT', fixingSeriesId: ids.fixings }),
      },
    },
    basis: {
      swap: { ...fiveYears, pay: floating(4, 0.002, term()), receive: floating(2, 0, term(ids.projection)) },
    },
    crossCurrency: {
      swap: {
        ...fiveYears,
        receive: floating(4, -0.001, term()),
        pay: { ...floating(2, 0.044), currency: 'USD', notionalRatio: 1.08, discountCurveId: ids.usd },
      },
    },
    fra: { fra: { ...forward('2025-09-17', '2026-03-17'), fixedRate: 0.03 } },
    rateFuture: { rateFuture: { ...forward('2026-03-18', '2026-06-18'), contractSize: 1e6 } },
    bondFuture: {
      bondFuture: { maturity: '2025-09-10', deliverable: BULLET, conversionFactor: 0.9, contractSize: 1e5 },
    },
  };
  const instruments = {
    ...Object.fromEntries(
      Object.entries(onEuroCurve).map(([name, terms]) => [name, { terms, curveId: ids.eur }]),
    ),
    credit: { terms: onEuroCurve.bullet, curveId: ids.eur, spreadCurveId: ids.spread },
    creditFloater: { terms: floater, curveId: ids.eur, spreadCurveId: ids.spread },
    dollarBond: { terms: onEuroCurve.bullet, curveId: ids.usd, currency: 'USD' },
    linker: {
      terms: {
        inflationIndexed: {
          convention: 'US_TREASURY',
          couponRate: 0.01125,
          maturity: '2033-01-15',
          indexSeriesId: ids.cpi,
          baseIndex: 300,
        },
      },
      curveId: ids.real,
    },
    cash: { terms: { cash: true }, currency: 'USD' },
    equity: { terms: { equity: { priceSeriesId: ids.share } }, currency: 'USD' },
    fund: { terms: { fund: { priceSeriesId: ids.nav } }, shariahCompliant: true },
  };
  return Object.fromEntries(
    Object.entries(instruments).map(([identifier, instrument]) => [
      identifier,
      { identifier, currency: 'EUR', ...instrument },
    ]),
  );
}

export async function savePortfolio(client, input) {
  const query =
    'mutation ($input: PortfolioSaveInput!) { payload: portfolioSave(input: $input) { portfolio { id version } userErrors { code message field } } }';
  return (await client.data(query, { input: { currency: 'EUR', ...input } })).payload;
}
