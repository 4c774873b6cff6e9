import type { TestResult } from '@ballast/time-series';
import type { ForecastTests } from './forecast-tests';

export interface Verdict {
  readonly outcome: 'PASSED' | 'DOUBTFUL' | 'REJECTED' | 'INCONCLUSIVE';
  readonly summary: string;
}

/** With fewer exceptions expected, a model could be badly wrong and still pass. */
const FEWEST_EXPECTED = 2;

const figure = (value: number): string => String(Number(value.toFixed(1)));

/** Kupiec's test and conditional coverage can reject a model. The other tests can only cast doubt. */
export function verdictOn(tests: Omit<ForecastTests, 'verdict'>, significance: number): Verdict {
  const { observations, exceptionCount, expectedExceptions, daysWithoutForecast, coverageTests } = tests;
  if (daysWithoutForecast === observations)
    return {
      outcome: 'REJECTED',
      summary: 'The model could not be fitted on any day, so it gave no forecast.',
    };

  const fails = (test?: TestResult | null) => test != null && test.pValue < significance;
  const isMiscounted = fails(coverageTests.kupiec);
  const isClustered = fails(coverageTests.independence);
  const isRejected = isMiscounted || fails(coverageTests.conditionalCoverage);
  const faults = [
    isMiscounted &&
      (exceptionCount > expectedExceptions
        ? 'That is too many: the model understates risk.'
        : 'That is too few: the model overstates risk.'),
    isClustered && 'One exception changes the chance of another the next day.',
    isRejected &&
      !isMiscounted &&
      !isClustered &&
      'Taken together, their number and their timing do not fit the model.',
    !isRejected &&
      !isClustered &&
      (fails(tests.dynamicQuantile) || fails(tests.timeBetweenFailures)) &&
      'Their timing is not random: they bunch, or come when VaR is unusual.',
    fails(tests.shortfallTests?.minimallyBiased) && 'Losses in the tail were larger than ES said.',
  ].filter((fault) => fault !== false);

  const isShort = expectedExceptions < FEWEST_EXPECTED;
  const outcome = isRejected
    ? 'REJECTED'
    : faults.length > 0
      ? 'DOUBTFUL'
      : isShort
        ? 'INCONCLUSIVE'
        : 'PASSED';
  const sentences = [
    `${exceptionCount} of ${observations} observations ${exceptionCount === 1 ? 'was an exception' : 'were exceptions'}, against ${figure(expectedExceptions)} expected.`,
    daysWithoutForecast > 0 && `That counts ${daysWithoutForecast} on which the model gave no forecast.`,
    ...faults,
    outcome === 'INCONCLUSIVE' && 'The sample is too short to tell a good model from a bad one.',
    outcome === 'PASSED' &&
      (coverageTests.independence
        ? 'Their number and timing fit the model.'
        : 'Their number fits the model. Their timing cannot be tested.'),
  ];
  return { outcome, summary: sentences.filter(Boolean).join(' ') };
}
