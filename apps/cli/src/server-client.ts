// How a command reaches a running server.
import { InputError, refuse, type Problem } from '@ballast/errors';
import { Option, type Command } from 'commander';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataDirOption } from './flags';

export interface ServerOptions {
  readonly url: string;
  readonly dataDir: string;
}

interface Reply<Data> {
  readonly data?: Data | null;
  readonly errors?: {
    readonly message: string;
    readonly extensions?: { code?: string; userErrors?: Problem[] };
  }[];
}

export function addServerOptions(command: Command): Command {
  const url = new Option(
    '--url <address>',
    'the server. Its token is BALLAST_TOKEN, BALLAST_ADMIN_TOKEN or that of the data folder',
  );
  return command
    .addOption(url.env('BALLAST_URL').default('http://127.0.0.1:4000'))
    .addOption(dataDirOption());
}

export const isLoopback = (hostname: string): boolean =>
  ['127.0.0.1', 'localhost', '[::1]'].includes(hostname);

export const adminTokenFile = (dataDir: string): string => join(dataDir, 'admin-token');

/** A token is never a flag, which other users of the machine could read. The data folder's goes only to this machine. */
function tokenFor({ hostname }: URL, dataDir: string): string {
  const file = adminTokenFile(dataDir);
  return (
    process.env.BALLAST_TOKEN ||
    process.env.BALLAST_ADMIN_TOKEN ||
    (isLoopback(hostname) && existsSync(file)
      ? readFileSync(file, 'utf8').trim()
      : refuse('INVALID_VALUE', 'Set BALLAST_TOKEN to a token of the server.'))
  );
}

/** The data of one operation. What the server blames on the request is thrown as an InputError. */
export async function askServer<Data>(
  { url, dataDir }: ServerOptions,
  query: string,
  variables?: object,
): Promise<Data> {
  const address = `${url.replace(/(\/graphql)?\/?$/, '')}/graphql`;
  if (!/^https?:\/\//.test(address) || !URL.canParse(address))
    refuse('INVALID_VALUE', 'It must be an http or https address.', 'url');
  const headers = {
    'content-type': 'application/json',
    authorization: `Bearer ${tokenFor(new URL(address), dataDir)}`,
  };
  const response = await fetch(address, {
    method: 'POST',
    headers,
    body: JSON.stringify({ query, variables }),
    redirect: 'error',
  }).catch(() => refuse('NOT_FOUND', `No server answers at ${url}. Start one with "ballast serve".`, 'url'));
  const { data, errors = [] } = (await response
    .json()
    .catch(() => refuse('NOT_FOUND', `${url} is not a Ballast server.`, 'url'))) as Reply<Data>;
  if (data && errors.length === 0) return data;
  if (response.status === 429 || response.status === 503) throw new Error(errors.at(0)?.message);
  if (errors.length === 0 || errors.some(({ extensions }) => extensions?.code === 'INTERNAL_SERVER_ERROR'))
    throw new Error('The server failed. Its log has the cause.');
  throw new InputError(
    errors.flatMap(({ message, extensions }) => extensions?.userErrors ?? { code: 'INVALID_VALUE', message }),
  );
}

interface Connection<Node> {
  readonly nodes: Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string };
}

/** Every page of a list at the root. */
export async function everyNode<Node>(
  server: ServerOptions,
  list: string,
  fields: string,
  filter = '',
): Promise<Node[]> {
  const query = `query ($after: String) {
    page: ${list}(after: $after ${filter}) { nodes { ${fields} } pageInfo { hasNextPage endCursor } }
  }`;
  const nodes: Node[] = [];
  for (let after: string | undefined; ;) {
    const { page } = await askServer<{ page: Connection<Node> }>(server, query, { after });
    nodes.push(...page.nodes);
    if (!page.pageInfo.hasNextPage) return nodes;
    after = page.pageInfo.endCursor;
  }
}
