import { MOST_SCENARIOS, QUERY_LIMITS } from '@ballast/engine';
import { LARGEST_PAGE_SIZE } from '@ballast/graph';
import { Refusal } from '../refusal';

/** What one request may ask for, whatever its transport. */
export interface GatewayLimits {
  /** A request's body, or a socket's message. */
  readonly bodyMegabytes: number;
  /** Names, values and punctuation in the text of a query. Variables do not count. */
  readonly queryTokens: number;
  /** With every fragment written out. */
  readonly fields: number;
  readonly depth: number;
  /** In the points of `weights.ts`. */
  readonly cost: number;
  readonly pageSize: number;
  readonly queryScenarios: number;
  readonly runScenarios: number;
  /** For each token or user, on each gateway. */
  readonly requestsPerMinute: number;
  /** With any other operations in flight on it. */
  readonly subscriptionsPerSocket: number;
}

/** The resolvers refuse more than these, field by field. A gateway can only lower them. */
export const CEILINGS = {
  pageSize: LARGEST_PAGE_SIZE,
  queryScenarios: QUERY_LIMITS.scenarios,
  runScenarios: MOST_SCENARIOS,
};

export const DEFAULT_LIMITS: GatewayLimits = {
  ...CEILINGS,
  bodyMegabytes: 64,
  queryTokens: 1_000_000,
  fields: 50_000,
  depth: 20,
  cost: 5_000_000,
  requestsPerMinute: 60_000,
  subscriptionsPerSocket: 1000,
};

export const bodyBytes = ({ bodyMegabytes }: GatewayLimits): number => bodyMegabytes * 2 ** 20;

export const counted = (count: number): string => Math.ceil(count).toLocaleString('en-US');

export const overLimit = (limit: keyof GatewayLimits, limits: GatewayLimits, message: string): Refusal =>
  new Refusal(400, 'LIMIT_EXCEEDED', message, { limit, maximum: limits[limit] });
