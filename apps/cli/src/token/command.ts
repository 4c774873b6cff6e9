import { InputError, refuse, type Problem } from '@ballast/errors';
import { Option, type Command } from 'commander';
import { enumOption, wholeNumberParser } from '../flags';
import { table } from '../report-parts';
import { addServerOptions, askServer, everyNode, type ServerOptions } from '../server-client';
import { printable } from '../terminal';

interface Options extends ServerOptions {
  readonly json?: boolean;
}

interface CreateOptions extends Options {
  readonly name: string;
  readonly role: string;
  readonly team?: readonly string[];
  readonly days?: number;
}

interface Team {
  readonly id: string;
  readonly name: string;
}

interface Token {
  readonly id: string;
  readonly name: string;
  readonly role: string;
  readonly teams: readonly Team[];
  readonly expiresAt: string;
  readonly revokedAt: string | null;
}

const DAY_MS = 86_400_000;
const TOKEN_FIELDS = 'id name subject role teams { id name } createdAt expiresAt revokedAt';

export function addTokenCommands(program: Command): void {
  const tokens = program
    .command('token')
    .description("create, list and revoke a running server's API tokens");
  const command = (name: string, description: string) =>
    addServerOptions(tokens.command(name).description(description)).option('--json', 'print one JSON object');

  command('create', 'make a token, and print its secret this once')
    .requiredOption('--name <text>', 'whom or what it is for')
    .addOption(
      enumOption('--role <role>', 'what its holder may do', ['VIEWER', 'ANALYST', 'ADMIN'], 'VIEWER'),
    )
    .option('--team <name...>', "its holder's teams, by name or id")
    .addOption(
      new Option('--days <n>', 'until it expires, 90 if omitted').argParser(wholeNumberParser(1, 99_999)),
    )
    .action(create);
  command('list', 'list the tokens that work')
    .option('--all', 'with the expired and the revoked')
    .action(list);
  command('revoke', 'end a token, and close its sockets').argument('<id>', "the token's id").action(revoke);
}

async function create({ name, role, team = [], days, ...options }: CreateOptions): Promise<void> {
  const teams = team.length === 0 ? [] : await everyNode<Team>(options, 'teams', 'id name');
  const teamIds = team.map(
    (given) =>
      teams.find(({ id, name }) => given === id || given === name)?.id ??
      refuse('NOT_FOUND', `No team has the name or the id "${given}".`, 'team'),
  );
  const expiresAt = days === undefined ? undefined : new Date(Date.now() + days * DAY_MS);
  const { apiToken, secret } = await change(
    options,
    'mutation ($input: ApiTokenCreateInput!)',
    'apiTokenCreate(input: $input)',
    { input: { name, role, teamIds, expiresAt } },
    'secret',
  );
  if (options.json) return console.log(JSON.stringify({ ...apiToken, secret }));
  console.error(`Token ${apiToken.id} works until ${apiToken.expiresAt}. Its secret is shown only now.`);
  console.log(secret);
}

async function list({ all, ...options }: Options & { all?: boolean }): Promise<void> {
  const apiTokens = await everyNode<Token>(options, 'apiTokens', TOKEN_FIELDS, all ? '' : 'active: true');
  if (options.json) return console.log(JSON.stringify({ apiTokens }));
  const rows = apiTokens.map(({ id, name, role, teams, expiresAt, revokedAt }) => {
    const teamNames = teams.map((team) => team.name).join(', ');
    return [name, id, role.toLowerCase(), teamNames, expiresAt, revokedAt ?? ''] as const;
  });
  console.log(table([['Name', 'Id', 'Role', 'Teams', 'Expires', 'Revoked'], ...rows]).join('\n'));
}

async function revoke(id: string, options: Options): Promise<void> {
  const { apiToken } = await change(options, 'mutation ($id: ID!)', 'apiTokenRevoke(id: $id)', { id });
  console.log(options.json ? JSON.stringify(apiToken) : `Revoked "${printable(apiToken.name)}".`);
}

async function change(server: ServerOptions, header: string, field: string, variables: object, more = '') {
  const { payload } = await askServer<{
    payload: { apiToken: Token; secret?: string; userErrors: Problem[] };
  }>(
    server,
    `${header} { payload: ${field} { apiToken { ${TOKEN_FIELDS} } ${more} userErrors { code message } } }`,
    variables,
  );
  if (payload.userErrors.length > 0) throw new InputError(payload.userErrors);
  return payload;
}
