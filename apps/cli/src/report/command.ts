import { parseDate } from '@ballast/dates';
import { RISK_DEFAULTS } from '@ballast/engine';
import { atField, refuse, rethrowWith } from '@ballast/errors';
import { Option, type Command } from 'commander';
import { statSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { nameFlags } from '../files';
import { enumOption, numberOption, wholeNumberParser } from '../flags';
import { addServerOptions, askServer, type ServerOptions } from '../server-client';
import { printWarnings } from '../terminal';
import { findPortfolioId } from './portfolio';

const FORMATS = ['HTML', 'XLSX'];
/** Each with its own defaults. The graph takes every model and setting. */
const MODELS = [
  'historical',
  'filteredHistorical',
  'deltaNormal',
  'deltaGamma',
  'studentT',
  'monteCarlo',
  'garch',
  'copulaGarch',
  'extremeValue',
];
const LARGEST_INT = 2 ** 31 - 1;

interface ReportOptions extends ServerOptions {
  readonly portfolio: string;
  readonly asOf: string;
  readonly out: string;
  readonly format?: string;
  readonly model: string;
  readonly confidence: number;
  readonly horizonDays: number;
  readonly window: number;
  readonly backtestRunId?: string;
  readonly scenario?: string[];
  readonly regime?: string;
  readonly ladderMethod?: string;
  readonly openPositionLimit?: number;
  readonly strict?: boolean;
}

interface Reply {
  readonly portfolio: { dailyReport: { name: string; base64: string; omissions: string[] } };
}

const ARGUMENTS = {
  asOf: 'Date!',
  format: 'ReportFormat!',
  model: 'VarModelInput',
  confidence: 'Float!',
  horizonDays: 'Int!',
  window: 'Int!',
  backtestRunId: 'ID',
  scenarios: '[StressScenarioReferenceInput!]',
  regime: 'RegimeChoiceInput',
  ladderMethod: 'LadderMethod',
  openPositionLimit: 'Float',
};

const listed = (write: (name: string, type: string) => string) =>
  Object.entries(ARGUMENTS)
    .map(([name, type]) => write(name, type))
    .join(', ');

const QUERY = `query DailyReport($id: ID!, ${listed((name, type) => `$${name}: ${type}`)}) {
  portfolio(id: $id) { dailyReport(${listed((name) => `${name}: $${name}`)}) { name base64 omissions } }
}`;

export function addReportCommands(program: Command): void {
  const days = (flags: string, description: string, fallback: number) =>
    new Option(flags, description).argParser(wholeNumberParser(1, LARGEST_INT)).default(fallback);
  const command = program
    .command('report')
    .description("write a portfolio's daily risk report, from a running server")
    .requiredOption('--portfolio <name>', 'its name or its id')
    .requiredOption('--as-of <date>', 'the valuation date, YYYY-MM-DD')
    .requiredOption('--out <path>', 'a .html or .xlsx file, or a folder to write one in')
    .addOption(enumOption('--format <name>', "if omitted, by --out's extension, or else html", FORMATS))
    .addOption(enumOption('--model <name>', 'the VaR model', MODELS, 'historical'))
    .addOption(
      numberOption('--confidence <fraction>', 'of VaR, ES and the backtest').default(
        RISK_DEFAULTS.confidence,
      ),
    )
    .addOption(days('--horizon-days <n>', 'of VaR and ES', RISK_DEFAULTS.horizonDays))
    .addOption(days('--window <n>', 'daily changes of history', RISK_DEFAULTS.window))
    .option('--backtest-run-id <id>', 'a finished backtest to show')
    .option('--scenario <names...>', 'stored stress scenarios; the first ones stored if omitted')
    .option('--regime <name>', 'the capital rules; BASEL_III if omitted')
    .addOption(enumOption('--ladder-method <name>', 'for the standardised charge', ['MATURITY', 'DURATION']))
    .addOption(numberOption('--open-position-limit <amount>', 'of FX, if the regime charges it'))
    .option('--strict', 'write nothing and fail, if any part cannot be computed')
    .action((options: ReportOptions) => writeReport(options).catch(nameFlags));
  addServerOptions(command);
}

function destinationOf({ out, format }: ReportOptions): { isFolder: boolean; format: string } {
  let isFolder = false;
  try {
    isFolder = statSync(out).isDirectory();
  } catch {
    // It is a new file. If it cannot be written, the write will say why.
  }
  const extension = extname(out).toUpperCase();
  const implied = isFolder ? undefined : FORMATS.find((name) => extension === `.${name}`);
  if (format && implied && format !== implied)
    refuse('INVALID_VALUE', `It is ${format.toLowerCase()}, but --out ends in ${extname(out)}.`, 'format');
  if (!isFolder && !implied && !format)
    refuse(
      'INVALID_VALUE',
      'Name a folder that exists or a file that ends in .html or .xlsx, or give --format.',
      'out',
    );
  return { isFolder, format: format ?? implied ?? 'HTML' };
}

/** The fault of a regime's or a scenario's name is that of its own flag. */
function blameFlags(error: unknown): never {
  const flagOf = (field: string) => (field === 'scenarios' ? 'scenario' : field);
  return rethrowWith(error, (problem) => ({ ...problem, field: problem.field?.slice(0, 1).map(flagOf) }));
}

async function writeReport(options: ReportOptions): Promise<void> {
  const {
    out,
    asOf,
    confidence,
    horizonDays,
    window,
    backtestRunId,
    regime,
    ladderMethod,
    openPositionLimit,
  } = options;
  atField('asOf', () => parseDate(asOf));
  const { isFolder, format } = destinationOf(options);
  const { portfolio } = await askServer<Reply>(options, QUERY, {
    id: await findPortfolioId(options, options.portfolio),
    ...{ asOf, format, confidence, horizonDays, window, backtestRunId, ladderMethod, openPositionLimit },
    model: { [options.model]: {} },
    scenarios: options.scenario?.map((name) => ({ name })),
    regime: regime === undefined ? undefined : { name: regime },
  }).catch(blameFlags);
  const { name, base64, omissions } = portfolio.dailyReport;
  if (options.strict && omissions.length > 0) refuse('NO_SOLUTION', omissions.join(' '), 'strict');
  // The name comes from the server, and must not lead out of the folder.
  const path = isFolder ? join(out, name.replace(/[^\w.-]/g, '-')) : out;
  try {
    writeFileSync(path, Buffer.from(base64, 'base64'));
  } catch (error) {
    refuse('INVALID_VALUE', `Cannot write ${path}: ${(error as Error).message}`, 'out');
  }
  printWarnings(omissions);
  console.log(path);
}
