import { DEFAULT_SERVICE_LIMITS } from '@ballast/analysis';
import { InputError, refuse } from '@ballast/errors';
import { DEFAULT_DRAIN, DEFAULT_LIMITS, type GatewayLimits, type OidcConfig } from '@ballast/gateway';
import { z } from 'zod';
import { isLoopback } from '../server-client';

const BILLION = 1e9;
/** With public keys only: a JWKS holds no shared secret. */
const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
] as const;
const LOG_LEVELS = ['debug', 'info', 'warn', 'error'] as const;

function wholeNumber(least: number, most: number) {
  const isValid = (text: string) => /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most;
  return z.string().refine(isValid, `must be a whole number from ${least} to ${most}`).transform(Number);
}

const limit = (name: keyof GatewayLimits, least: number, most = DEFAULT_LIMITS[name]) =>
  wholeNumber(least, most).default(DEFAULT_LIMITS[name]);

const listOf = (isValid: (item: string) => boolean, message: string) =>
  z
    .string()
    .transform((text) => text.split(',').map((item) => item.trim()))
    .refine((items) => items.every(isValid), message);

const isOrigin = (text: string) =>
  /^https?:[^*]+$/.test(text) && URL.canParse(text) && new URL(text).origin === text;

/** Whoever can alter the keys on their way can sign in as anyone. */
function isSafeAddress(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname } = new URL(text);
  return protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname));
}

/** Every variable that `serve` and `worker` read. No message quotes a value, which may be a secret. */
export const VARIABLES = {
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgresql://')
    .optional(),
  BALLAST_ADMIN_TOKEN: z
    .string()
    .regex(/^[!-~]+$/, 'must be printable ASCII with no spaces')
    .optional(),
  BALLAST_ALLOWED_ORIGINS: listOf(
    isOrigin,
    'must be origins such as https://risk.example.com, with commas between',
  ).default([]),
  BALLAST_LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('info'),
  BALLAST_METRICS_PORT: wholeNumber(0, 65_535).optional(),
  BALLAST_METRICS_HOST: z.string().default('127.0.0.1'),
  BALLAST_DRAIN_DELAY_SECONDS: wholeNumber(0, 3600).default(DEFAULT_DRAIN.delaySeconds),
  BALLAST_DRAIN_TIMEOUT_SECONDS: wholeNumber(1, 3600).default(DEFAULT_DRAIN.timeoutSeconds),

  BALLAST_OIDC_ISSUER: z.string().optional(),
  BALLAST_OIDC_AUDIENCE: z.string().optional(),
  BALLAST_OIDC_JWKS_URL: z
    .string()
    .refine(isSafeAddress, 'must be an https address, or http on this machine')
    .optional(),
  BALLAST_OIDC_ALGORITHMS: listOf(
    (name) => ALGORITHMS.some((known) => known === name),
    `must be some of ${ALGORITHMS.join(', ')}`,
  ).default(['RS256', 'ES256']),
  BALLAST_OIDC_ROLE_CLAIM: z.string().default('roles'),
  BALLAST_OIDC_ROLE_PREFIX: z.string().default(''),
  BALLAST_OIDC_TEAMS_CLAIM: z.string().default('teams'),

  // A string of JavaScript holds just under 512 MB.
  BALLAST_MAX_BODY_MB: limit('bodyMegabytes', 1, 500),
  BALLAST_MAX_QUERY_TOKENS: limit('queryTokens', 1, BILLION),
  BALLAST_MAX_FIELDS: limit('fields', 1, BILLION),
  BALLAST_MAX_DEPTH: limit('depth', 1, 200),
  BALLAST_MAX_COST: limit('cost', 1, 1000 * BILLION),
  // These cannot go below what a request gets when it names no number.
  BALLAST_MAX_PAGE_SIZE: limit('pageSize', 1000),
  BALLAST_MAX_QUERY_SCENARIOS: limit('queryScenarios', 100_000),
  BALLAST_MAX_RUN_SCENARIOS: limit('runScenarios', 100_000),
  BALLAST_MAX_REQUESTS_PER_MINUTE: limit('requestsPerMinute', 1, BILLION),
  BALLAST_MAX_SUBSCRIPTIONS_PER_SOCKET: limit('subscriptionsPerSocket', 1, BILLION),
  BALLAST_MAX_QUEUED_RUNS_PER_TEAM: wholeNumber(1, BILLION).default(DEFAULT_SERVICE_LIMITS.queuedRunsPerTeam),
};

const ENVIRONMENT = z.object(VARIABLES);

export type Config = ReturnType<typeof readConfig>;

/** An empty variable counts as unset. Every fault is reported at once. */
export function readConfig(environment: NodeJS.ProcessEnv) {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const { data: set, error } = ENVIRONMENT.safeParse(given);
  // A misspelt limit or claim would otherwise leave its default in force.
  const unknown = Object.keys(given).filter(
    (name) => /^BALLAST_(MAX|OIDC|DRAIN|METRICS|LOG|ALLOWED)_/.test(name) && !(name in VARIABLES),
  );
  const faults = [
    ...(error?.issues ?? []).map(({ path, message }) => `${String(path[0])} ${message}.`),
    ...unknown.map((name) => `${name} is not a setting of Ballast.`),
  ];
  if (set === undefined || faults.length > 0)
    throw new InputError(faults.map((message) => ({ code: 'INVALID_VALUE', message })));

  const port = set.BALLAST_METRICS_PORT;
  return {
    databaseUrl: set.DATABASE_URL,
    adminToken: set.BALLAST_ADMIN_TOKEN,
    logLevel: set.BALLAST_LOG_LEVEL,
    serviceLimits: { queuedRunsPerTeam: set.BALLAST_MAX_QUEUED_RUNS_PER_TEAM },
    gateway: {
      allowedOrigins: set.BALLAST_ALLOWED_ORIGINS,
      monitor: port === undefined ? undefined : { host: set.BALLAST_METRICS_HOST, port },
      drain: {
        delaySeconds: set.BALLAST_DRAIN_DELAY_SECONDS,
        timeoutSeconds: set.BALLAST_DRAIN_TIMEOUT_SECONDS,
      },
      oidc: Object.keys(given).some((name) => name.startsWith('BALLAST_OIDC_')) ? oidcOf(set) : undefined,
      limits: {
        bodyMegabytes: set.BALLAST_MAX_BODY_MB,
        queryTokens: set.BALLAST_MAX_QUERY_TOKENS,
        fields: set.BALLAST_MAX_FIELDS,
        depth: set.BALLAST_MAX_DEPTH,
        cost: set.BALLAST_MAX_COST,
        pageSize: set.BALLAST_MAX_PAGE_SIZE,
        queryScenarios: set.BALLAST_MAX_QUERY_SCENARIOS,
        runScenarios: set.BALLAST_MAX_RUN_SCENARIOS,
        requestsPerMinute: set.BALLAST_MAX_REQUESTS_PER_MINUTE,
        subscriptionsPerSocket: set.BALLAST_MAX_SUBSCRIPTIONS_PER_SOCKET,
      } satisfies GatewayLimits,
    },
  };
}

function oidcOf(set: z.infer<typeof ENVIRONMENT>): OidcConfig {
  const needed = (name: `BALLAST_OIDC_${'ISSUER' | 'AUDIENCE' | 'JWKS_URL'}`) =>
    set[name] ?? refuse('INVALID_VALUE', `${name} is needed when any BALLAST_OIDC_ variable is set.`);
  return {
    issuer: needed('BALLAST_OIDC_ISSUER'),
    audience: needed('BALLAST_OIDC_AUDIENCE'),
    jwksUrl: needed('BALLAST_OIDC_JWKS_URL'),
    algorithms: set.BALLAST_OIDC_ALGORITHMS,
    roleClaim: set.BALLAST_OIDC_ROLE_CLAIM,
    rolePrefix: set.BALLAST_OIDC_ROLE_PREFIX,
    teamsClaim: set.BALLAST_OIDC_TEAMS_CLAIM,
  };
}
