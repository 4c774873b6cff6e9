import { Link } from 'wouter';
import { plainAxis } from '../charts/chart';
import { Lines } from '../charts/lines';
import { riskBasis } from '../format/labels';
import { amount, number, times, type Figure } from '../format/numbers';
import {
  PortfolioComparisonDocument,
  type PortfolioComparisonQuery,
  type PortfolioLabelsFragment,
} from '../graph/generated';
import { RiskFields, useRiskSettings } from '../risk/risk-fields';
import { Checkboxes, recordOptions } from '../ui/field';
import { Empty } from '../ui/notices';
import { Page, Pending } from '../ui/page';
import { Result } from '../ui/result';
import { Table } from '../ui/table';
import { listOf, useSettings } from '../ui/use-settings';
import { usePortfolios } from './use-portfolios';

type Book = NonNullable<PortfolioComparisonQuery['portfolioComparison']>[number];

const SHOWN_AT_FIRST = 4;

const money = (pick: (book: Book) => Figure) => (book: Book) =>
  `${amount(pick(book), book.portfolio.currency)} ${book.portfolio.currency}`;

const riskShare = (loss: Figure, { sensitivities }: Book) =>
  number(sensitivities?.grossValue ? times(loss, 100 / sensitivities.grossValue) : null, 3);

const measuresAt = (basis: string): [string, (book: Book) => string][] => [
  ['Positions', (book) => number(book.sensitivities?.positionCount)],
  ['Market value', money((book) => book.sensitivities?.marketValue)],
  ['Yield of fixed-rate bonds (%)', (book) => number(times(book.sensitivities?.yield, 100), 2)],
  ['Effective duration (years)', (book) => number(book.sensitivities?.effectiveDuration, 2)],
  ['Spread duration (years)', (book) => number(book.sensitivities?.spreadDuration, 2)],
  ['Effective convexity (years²)', (book) => number(book.sensitivities?.effectiveConvexity, 1)],
  ['PVBP', money((book) => book.sensitivities?.pvbp)],
  [`VaR, ${basis}`, money((book) => book.riskMeasure?.valueAtRisk)],
  [`ES, ${basis}`, money((book) => book.riskMeasure?.expectedShortfall)],
  ['VaR (% of gross value)', (book) => riskShare(book.riskMeasure?.valueAtRisk, book)],
  ['ES (% of gross value)', (book) => riskShare(book.riskMeasure?.expectedShortfall, book)],
];

function KeyRateProfiles({ books }: { books: readonly Book[] }) {
  const tenors = [...new Set(books.flatMap(({ keyRates }) => keyRates?.map(({ tenor }) => tenor) ?? []))];
  const lines = books.flatMap(({ portfolio, keyRates }) =>
    [...new Set(keyRates?.map(({ currency }) => currency))].map((currency) => ({
      name: currency === portfolio.currency ? portfolio.name : `${portfolio.name}, ${currency} rates`,
      points: (keyRates ?? [])
        .filter((rate) => rate.currency === currency)
        .map(({ tenor, duration }) => [tenor, duration] as const),
    })),
  );
  if (lines.length === 0) return null;
  const x = { ...plainAxis('Key tenor'), type: 'point', domain: tenors } as const;
  return <Lines title="Key-rate durations" x={x} y="Duration (years)" lines={lines} />;
}

function Comparison({ portfolios }: { portfolios: readonly PortfolioLabelsFragment[] }) {
  const dated = portfolios.filter(({ latestDate }) => latestDate !== null);
  const [{ ids: chosen }] = useSettings({
    ids: dated
      .slice(0, SHOWN_AT_FIRST)
      .map(({ id }) => id)
      .join(),
  });
  const ids = listOf(chosen);
  const dates = dated.filter(({ id }) => ids.includes(id)).map(({ latestDate }) => latestDate);
  const { settings, change, spec } = useRiskSettings(dates.sort().at(0));
  const fields = (
    <>
      <Checkboxes name="ids" label="Portfolios" value={chosen} options={recordOptions(portfolios)} />
      <hr />
      <RiskFields settings={settings} />
    </>
  );
  return (
    <Result
      title="Side by side"
      query={PortfolioComparisonDocument}
      variables={{ ids, asOf: spec.asOf, spec }}
      form={{ children: fields, onSubmit: change }}
    >
      {({ portfolioComparison: books }) =>
        books?.length ? (
          <>
            <Table
              rows={measuresAt(riskBasis(spec))}
              columns={(c) => [
                c.text('Measure', ([name]) => <span className="whole">{name}</span>),
                ...books.map((book) => c.figure(book.portfolio.name, ([, read]) => read(book))),
              ]}
            />
            <KeyRateProfiles books={books} />
          </>
        ) : (
          books && <Empty>Tick the portfolios to compare.</Empty>
        )
      }
    </Result>
  );
}

export default function ComparisonPage() {
  const answer = usePortfolios();
  if (!answer.data?.isComplete) return <Pending answer={answer} what="portfolio" />;
  return (
    <Page title="Compare portfolios" actions={<Link href="/">All portfolios</Link>}>
      <Comparison portfolios={answer.data.nodes} />
    </Page>
  );
}
